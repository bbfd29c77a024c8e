using GridPlan.Model.Maintenance;

namespace GridPlan.Solvers.Maintenance;

/// <summary>Works out a schedule's costs and SAIFI from the problem as the user gave it, and refuses one that breaks a limit.</summary>
internal static class MaintenanceChecker
{
    /// <summary>
    /// In binary, 0.01 + 0.02 exceeds 0.03. A total within this share of its limit differs from it by such rounding alone,
    /// and is reported as the limit.
    /// </summary>
    public const double Rounding = 1e-14;

    /// <param name="problem">The problem.</param>
    /// <param name="limits">The SAIFI limit of each year.</param>
    /// <param name="levelOf">By piece and year from 0, the position of the chosen level among the piece's levels.</param>
    public static MaintenancePlan Check(MaintenanceProblem problem, double[] limits, Func<int, int, int> levelOf)
    {
        var terms = problem.Terms;
        var years = Enumerable.Range(0, terms.Years).Select(_ => new YearTally()).ToArray();
        foreach (var section in problem.Sections)
        {
            foreach (var year in years)
                year.Saifi.Add(section.BaseFailureRate * (section.CustomersInterrupted / terms.TotalCustomers));
        }

        var costs = new ScheduleCosts(terms.Years, terms.DiscountRate);
        var schedule = problem
            .Equipment.Select((piece, index) => Tally(problem, piece, year => levelOf(index, year), years, costs))
            .ToArray();
        var summaries = years
            .Select(
                (year, index) =>
                    new MaintenanceYear
                    {
                        Year = index + 1,
                        PreventiveCost = Within(costs.Preventive(index), terms.Budgets?[index] ?? double.PositiveInfinity, "budget", index),
                        CorrectiveCost = costs.Corrective(index),
                        Budget = terms.Budgets?[index],
                        Work = year.Work,
                    }
            )
            .ToArray();
        var preventive = costs.Present(year => summaries[year].PreventiveCost);
        var corrective = costs.Present(costs.Corrective);
        return new MaintenancePlan
        {
            Cost = preventive + corrective,
            PreventiveCost = preventive,
            CorrectiveCost = corrective,
            Saifi = [.. years.Select((year, index) => Within(year.Saifi.Value, limits[index], "SAIFI limit", index))],
            SaifiLimits = [.. limits],
            Schedule = schedule,
            Years = summaries,
        };
    }

    private static EquipmentSchedule Tally(
        MaintenanceProblem problem,
        MaintenancePiece piece,
        Func<int, int> levelOf,
        YearTally[] years,
        ScheduleCosts costs
    )
    {
        var levels = problem.LevelsOf(piece);
        var neglect = levels.Max(level => level.Multiplier);
        var share = problem.SectionOf(piece).CustomersInterrupted / problem.Terms.TotalCustomers;
        var rate = piece.FailureRate;
        var ids = new string[years.Length];
        for (var year = 0; year < years.Length; year++)
        {
            var level = levels[levelOf(year)];
            rate *= level.Multiplier;
            ids[year] = level.Id;
            years[year].Saifi.Add(rate * share);
            costs.Add(year, level.Cost, rate, piece.CorrectiveCost);
            if (level.Cost > 0 || level.Multiplier < neglect)
                years[year]
                    .Work.Add(
                        new()
                        {
                            Equipment = piece.Id,
                            Section = piece.Section,
                            Level = level.Id,
                            Cost = level.Cost,
                        }
                    );
        }

        return new() { Equipment = piece.Id, Levels = ids };
    }

    private static double Within(double value, double limit, string name, int year) =>
        value <= limit * (1 + Rounding)
            ? Math.Min(value, limit)
            : throw new InvalidOperationException($"The solver's schedule gives {value} in year {year + 1}, above the {name} of {limit}.");

    private sealed class YearTally
    {
        public CompensatedSum Saifi;

        public List<MaintenanceJob> Work { get; } = [];
    }
}
