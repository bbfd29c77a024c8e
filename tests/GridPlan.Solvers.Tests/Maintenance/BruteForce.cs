using GridPlan.Model.Maintenance;

namespace GridPlan.Solvers.Tests.Maintenance;

/// <summary>The model's equations in decimal arithmetic, in which short decimal inputs meet a limit exactly or not at all.</summary>
internal static class BruteForce
{
    /// <summary>The least cost of any schedule within the limits; null if there is none.</summary>
    public static double? Optimum(MaintenanceProblem problem)
    {
        var patterns = problem
            .Equipment.Select(piece => Patterns(problem, piece).Select(levels => Of(problem, piece, levels)).ToList())
            .ToList();
        var limits = Limits(problem);
        var least = double.PositiveInfinity;
        Extend(0, Base(problem));
        return double.IsFinite(least) ? least : null;

        // Nothing is negative, so a part of a schedule that breaks a limit or costs too much cannot be mended by the rest.
        void Extend(int piece, Outcome sum)
        {
            if (!Fits(problem, sum, limits))
                return;
            if (piece == patterns.Count)
            {
                least = sum.Cost;
                return;
            }

            foreach (var pattern in patterns[piece].Where(pattern => sum.Cost + pattern.Cost < least))
                Extend(piece + 1, sum.Plus(pattern));
        }
    }

    public static Outcome Of(MaintenanceProblem problem, IEnumerable<IEnumerable<string>> schedule) =>
        problem
            .Equipment.Zip(schedule, (piece, ids) =>
                Of(problem, piece, [.. ids.Select(id => problem.LevelsOf(piece).Single(level => level.Id == id))])
            )
            .Aggregate(Base(problem), (sum, outcome) => sum.Plus(outcome));

    public static bool Fits(MaintenanceProblem problem, Outcome outcome) => Fits(problem, outcome, Limits(problem));

    public static IEnumerable<MaintenanceLevel[]> Patterns(MaintenanceProblem problem, MaintenancePiece piece) =>
        Enumerable
            .Range(0, problem.Terms.Years)
            .Aggregate<int, IEnumerable<MaintenanceLevel[]>>(
                [
                    [],
                ],
                (patterns, _) =>
                    patterns.SelectMany(start => problem.LevelsOf(piece).Select(level => (MaintenanceLevel[])[.. start, level]))
            );

    private static bool Fits(MaintenanceProblem problem, Outcome outcome, decimal[] limits) =>
        Enumerable
            .Range(0, limits.Length)
            .All(year => outcome.Interruptions[year] <= limits[year] && !(outcome.Spending[year] > (decimal?)problem.Terms.Budgets?[year]));

    /// <summary>In customer interruptions, which takes no division.</summary>
    private static decimal[] Limits(MaintenanceProblem problem)
    {
        if (problem.Terms.SaifiLimits is { } given)
            return [.. given.Select(limit => (decimal)limit * (decimal)problem.Terms.TotalCustomers)];
        var least = Always(levels => levels.MinBy(level => level.Multiplier));
        var greatest = Always(levels => levels.MaxBy(level => level.Multiplier));
        return [.. least.Zip(greatest, (low, high) => low + (high - low) * (decimal)problem.Terms.Beta)];

        decimal[] Always(Func<IReadOnlyList<MaintenanceLevel>, MaintenanceLevel> choose) =>
            Of(
                problem,
                problem.Equipment.Select(piece => Enumerable.Repeat(choose(problem.LevelsOf(piece)).Id, problem.Terms.Years))
            ).Interruptions;
    }

    private static Outcome Base(MaintenanceProblem problem)
    {
        var interruptions = problem.Sections.Sum(section => (decimal)section.BaseFailureRate * (decimal)section.CustomersInterrupted);
        return new(0, [.. Enumerable.Repeat(interruptions, problem.Terms.Years)], new decimal[problem.Terms.Years]);
    }

    private static Outcome Of(MaintenanceProblem problem, MaintenancePiece piece, MaintenanceLevel[] levels)
    {
        var (rate, cost, interruptions) = ((decimal)piece.FailureRate, 0.0, new decimal[levels.Length]);
        foreach (var (year, level) in levels.Index())
        {
            rate *= (decimal)level.Multiplier;
            cost += (level.Cost + (double)rate * piece.CorrectiveCost) / Math.Pow(1 + problem.Terms.DiscountRate, year + 1);
            interruptions[year] = rate * (decimal)problem.SectionOf(piece).CustomersInterrupted;
        }

        return new(cost, interruptions, [.. levels.Select(level => (decimal)level.Cost)]);
    }

    internal sealed record Outcome(double Cost, decimal[] Interruptions, decimal[] Spending)
    {
        public Outcome Plus(Outcome other) =>
            new(
                Cost + other.Cost,
                [.. Interruptions.Zip(other.Interruptions, decimal.Add)],
                [.. Spending.Zip(other.Spending, decimal.Add)]
            );
    }
}
