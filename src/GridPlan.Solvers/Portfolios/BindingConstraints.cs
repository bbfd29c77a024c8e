using GridPlan.Solvers.Portfolios.Packing;
using static GridPlan.Solvers.Portfolios.PortfolioConstraintKind;

namespace GridPlan.Solvers.Portfolios;

/// <summary>Puts the relaxation's prices on the constraints that a plan is measured against.</summary>
internal sealed class BindingConstraints(Formulation formulation, PackingRelaxation relaxation)
{
    private const int MostOnActions = 200;

    private readonly Dictionary<RowKey, double> _rowPrices = formulation
        .Keys.Zip(relaxation.Prices)
        .Where(row => row.Second > 0)
        .ToDictionary();

    public List<PortfolioConstraint> Of(PortfolioChecker plan)
    {
        var binding = plan.Constraints()
            .Select(constraint => (Constraint: constraint, Price: PriceOf(constraint)))
            .Where(priced => priced.Price != 0)
            .ToLookup(priced => priced.Constraint.Action is null);
        return
        [
            .. binding[true]
                .Concat(binding[false].OrderByDescending(priced => Math.Abs(priced.Price)).Take(MostOnActions))
                .Select(priced => PortfolioChecker.Describe(priced.Constraint with { LpPrice = priced.Price })),
        ];
    }

    private double PriceOf(PortfolioConstraint constraint)
    {
        var portfolio = formulation.Portfolio;
        var key = new RowKey(
            constraint.Kind,
            constraint.Year - 1 ?? 0,
            constraint.Resource is null ? 0 : portfolio.Resources.IndexOf(constraint.Resource),
            constraint.Action is null ? 0 : portfolio.IndexOfAction(constraint.Action),
            constraint.Prerequisite is null ? 0 : portfolio.IndexOfAction(constraint.Prerequisite)
        );
        if (key.Kind is not (YearlyMarket or Fixed))
            return _rowPrices.GetValueOrDefault(key);

        var variable = formulation.VariableOf(key.Action, key.Year);
        if (relaxation.IsIndifferentTo(variable))
            return 0;
        if (key.Kind == Fixed)
            return relaxation.ReducedValue[variable];
        return portfolio.Actions[key.Action].Fixed?[key.Year] is null ? Math.Max(0, relaxation.ReducedValue[variable]) : 0;
    }
}
