using GridPlan.Cli.Options;
using GridPlan.Cli.Output;
using GridPlan.Model;
using GridPlan.Solvers.Portfolios;

namespace GridPlan.Cli.Commands.Portfolios;

/// <summary>Prints a portfolio's results for a person to read.</summary>
internal sealed class PortfolioTables(Terminal terminal)
{
    private const int ActionPricesShown = 10;

    public void Print(PortfolioPlan plan)
    {
        var quality = plan.Optimal ? "proven optimal" : $"at most {100 * plan.Gap:G3}% below the optimum (bound {Amount(plan.Bound)})";
        terminal.Line($"NPV {Amount(plan.Npv)}, {quality}. Method {plan.Method}, {plan.Seconds:0.00} s.");
        terminal.Table(
            "Executions (actions that never run are left out)",
            ["Action", .. YearHeaders(plan.Years), "Total"],
            plan.Actions.Where(action => action.Counts.Sum() > 0)
                .Select(action => (string[])[action.Action, .. action.Counts.Select(count => $"{count:N0}"), $"{action.Counts.Sum():N0}"])
        );
        PrintYears(plan.Years);
        if (plan.Binding.Count > 0)
            PrintPrices(plan.Binding);
        if (plan.BudgetCurve.Count > 0)
            PrintCurve(plan.BudgetCurve);
        if (plan.Planned is not { } planned)
            return;

        var difference = planned.Npv - plan.Npv;
        var comparison = $"{Amount(Math.Abs(difference))} {(difference > 0 ? "more" : "less")}";
        terminal.Line($"The planned counts have an NPV of {Amount(planned.Npv)}: {comparison}.");
        PrintViolations(planned);
    }

    public void Print(PortfolioEvaluation evaluation)
    {
        terminal.Line($"The planned counts have an NPV of {Amount(evaluation.Npv)}.");
        PrintViolations(evaluation);
        PrintYears(evaluation.Years);
    }

    private static string Amount(double? value) =>
        value switch
        {
            null => "none",
            not 0 and > -1 and < 1 => $"{value:G3}",
            _ => $"{value:N2}",
        };

    private static IEnumerable<string> YearHeaders(IReadOnlyList<PortfolioYearResult> years) => years.Select(year => $"Year {year.Year}");

    private void PrintYears(IReadOnlyList<PortfolioYearResult> years)
    {
        terminal.Table(
            "By year",
            ["", .. YearHeaders(years)],
            [
                Row("Energy recovered", year => year.Energy),
                Row("  goal", year => year.Goal),
                .. years[0]
                    .Budgets.SelectMany(
                        (use, resource) =>
                            new[]
                            {
                                Row($"Spent on {use.Resource}", year => year.Budgets[resource].Used),
                                Row("  budget", year => year.Budgets[resource].Budget),
                            }
                    ),
                Row("Revenue", year => year.Revenue),
                Row("Cost", year => year.Cost),
                Row("Cash flow", year => year.CashFlow),
                Row("  discounted", year => year.DiscountedCashFlow),
            ]
        );

        string[] Row(string name, Func<PortfolioYearResult, double> figure) => [name, .. years.Select(year => Amount(figure(year)))];
    }

    private void PrintPrices(IReadOnlyList<PortfolioConstraint> binding)
    {
        var shown = binding.Take(binding.Count(constraint => constraint.Action is null) + ActionPricesShown).ToList();
        terminal.Table(
            "What one more unit is worth (LP prices: they hold for fractional counts, and are a guide for whole ones)",
            ["Constraint", "In this plan", "LP price"],
            shown.Select(constraint => new[] { KebabCase.Of(constraint.Kind), constraint.Description, Amount(constraint.LpPrice) }),
            textColumns: 2
        );
        if (shown.Count < binding.Count)
            terminal.Line($"--json lists {binding.Count - shown.Count} more, on actions.");
    }

    private void PrintCurve(IReadOnlyList<BudgetCurvePoint> curve) =>
        terminal.Table(
            "NPV by budget",
            ["Factor", "NPV", "Bound", "Optimal"],
            curve.Select(point =>
                new[] { $"{point.Factor}", Amount(point.Npv), Amount(point.Bound), point.Optimal ? "yes" : "not proven" }
            ),
            textColumns: 0
        );

    private void PrintViolations(PortfolioEvaluation evaluation)
    {
        terminal.Line(evaluation.Feasible ? "They keep every constraint." : "They are not allowed, because they break these constraints:");
        foreach (var violation in evaluation.Violations)
            terminal.Line($"  {violation.Description}");
    }
}
