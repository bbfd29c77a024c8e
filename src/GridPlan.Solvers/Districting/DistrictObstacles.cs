using GridPlan.Model;
using GridPlan.Solvers.Districting.Enumeration;

namespace GridPlan.Solvers.Districting;

/// <summary>Says why a study has no plan.</summary>
internal static class DistrictObstacles
{
    private const double ToleranceStep = 1e-7;

    /// <summary>Refuses the studies that can be seen to have no plan without a search.</summary>
    public static void ThrowIfEvident(DistrictProblem problem)
    {
        var groups = problem.Together.Islands();
        var reason = TooManyIslands(problem) ?? Contradiction(problem, groups) ?? TooHeavy(problem, groups) ?? UnevenIslands(problem);
        if (reason is not null)
            throw new InfeasibleException(reason);
    }

    /// <summary>After enumeration has found no plan: whether rules or tolerance are to blame, and which tolerance would do.</summary>
    public static InfeasibleException Proven(DistrictProblem problem, Func<ExactEnumeration, bool> shouldStop)
    {
        var rules = $"No {problem.Count} contiguous districts keep the buses together and apart as asked. Drop a rule or change the count.";
        if (problem.Study.Tolerance is not { } asked)
            return new(rules);

        // Each front holds a plan of some tolerance; asking for just less than that, until nothing is left, finds the least.
        double? attained = null;
        while (true)
        {
            var relaxed = new DistrictProblem(problem.Network, problem.Study with { Tolerance = Tighter(attained), Layers = 1 });
            var (layers, complete) = new ExactEnumeration(relaxed, shouldStop).Run();
            var plans = layers.All.ToList();
            if (plans.Count > 0)
                attained = plans.Min(plan => problem.ToleranceOf(plan.Item));
            if (complete && attained is null)
                return new(rules);
            if (complete && plans.Count > 0 && Tighter(attained) > asked)
                continue;

            var remedy = attained switch
            {
                null => "Raise the tolerance or change the count.",
                > 1 when complete => "No tolerance up to 1 can be met: leave it out or change the count.",
                _ when complete => $"The least attainable tolerance is {RoundUp(attained.Value)}.",
                _ => $"The closest plan found needs a tolerance of {RoundUp(attained.Value)}.",
            };
            return new(
                $"No plan{(problem.HasRules ? " that keeps the rules" : "")} has all {problem.Count} districts within "
                    + $"a tolerance of {asked} of the mean. {remedy}"
            );
        }
    }

    /// <summary>After a search that found no plan, and proved nothing.</summary>
    public static InfeasibleException Unproven(DistrictProblem problem, int[] closest)
    {
        var broken = problem
            .Together.Links.Where(pair => closest[pair.A] != closest[pair.B])
            .Concat(problem.Apart.Links.Where(pair => closest[pair.A] == closest[pair.B]))
            .ToList();
        var fault = broken is [var (a, b), ..]
            ? $"breaks the rule on buses {Name(problem, [a, b])}{(broken.Count > 1 ? $" and on {broken.Count - 1} more pairs" : "")}"
            : $"needs a tolerance of {RoundUp(problem.ToleranceOf(closest))}";
        return new(
            $"The search found no plan that meets the study, though it has not proven that there is none. The closest {fault}. "
                + "Relax the study or search for longer."
        );
    }

    private static double? Tighter(double? tolerance) => tolerance is { } value ? Math.Min(1, value - ToleranceStep) : null;

    private static string? TooManyIslands(DistrictProblem problem) =>
        problem.Islands.Length <= problem.Count
            ? null
            : $"The grid falls into {problem.Islands.Length:N0} islands even with its ties, and no district can span two, so {problem.Count} "
                + $"cannot cover it. The islands are those of buses {Name(problem, problem.Islands.Select(island => island[0]))}. "
                + $"Ask for at least {problem.Islands.Length:N0} districts, or add the missing lines.";

    private static string? Contradiction(DistrictProblem problem, int[][] groups)
    {
        foreach (var (a, b) in problem.Together.Links.Where(pair => problem.IslandOf[pair.A] != problem.IslandOf[pair.B]))
            return $"Buses {Name(problem, [a, b])} must share a district, but no path joins them. Drop the rule or add the missing lines.";

        var groupOf = new int[problem.BusCount];
        foreach (var group in groups)
            foreach (var bus in group)
                groupOf[bus] = group[0];
        foreach (var (a, b) in problem.Apart.Links.Where(pair => groupOf[pair.A] == groupOf[pair.B]))
            return $"Buses {Name(problem, [a, b])} must be both together and apart. Drop one of the rules.";

        foreach (var group in problem.Study.Apart.Where(group => group.Count > problem.Count))
            return $"The buses {DistrictValidation.Name(group)} must be apart, which takes at least {group.Count} districts.";

        return groups.Length < problem.Count
            ? $"The buses that must be together leave room for at most {groups.Length} districts, not {problem.Count}."
            : null;
    }

    private static string? TooHeavy(DistrictProblem problem, int[][] groups)
    {
        var heaviest = groups.MaxBy(group => problem.WeightOf(group))!;
        var weight = problem.WeightOf(heaviest);
        if (weight <= problem.Heaviest)
            return null;

        var subject = heaviest.Length == 1 ? $"Bus {Name(problem, heaviest)} alone has" : $"Buses {Name(problem, heaviest)} together have";
        var needed = weight / problem.Mean - 1;
        return $"{subject} a {KebabCase.Of(problem.Study.Balance)} total of {weight:G6}, against a mean of {problem.Mean:G6} "
            + $"per district, so a tolerance of {problem.Study.Tolerance} cannot be met. "
            + (needed <= 1 ? $"It takes at least {RoundUp(needed)}, or fewer districts." : "Leave it out, or ask for fewer districts.");
    }

    private static string? UnevenIslands(DistrictProblem problem)
    {
        var islands = problem
            .Islands.Select(buses => (Buses: buses, Range: problem.DistrictRange(problem.WeightOf(buses), buses.Length)))
            .ToList();
        var tolerance =
            $"within a tolerance of {problem.Study.Tolerance} of the mean, {problem.Mean:G6}. Raise the tolerance or change the count.";
        foreach (var (buses, _) in islands.Where(island => island.Range.Fewest > island.Range.Most))
        {
            return $"The island of bus {Name(problem, [buses[0]])} has a {KebabCase.Of(problem.Study.Balance)} total of "
                + $"{problem.WeightOf(buses):G6}, which no whole number of districts can share {tolerance}";
        }

        return islands.Sum(island => island.Range.Fewest) > problem.Count || islands.Sum(island => island.Range.Most) < problem.Count
            ? $"The {islands.Count} islands cannot share out {problem.Count} districts so that each is {tolerance}"
            : null;
    }

    private static string Name(DistrictProblem problem, IEnumerable<int> buses) =>
        DistrictValidation.Name([.. buses.Select(bus => problem.Network.Buses[bus].Id)]);

    /// <summary>Upwards, so that the printed value works when it is typed back in.</summary>
    private static string RoundUp(double tolerance) => $"{Math.Ceiling(tolerance * 1e4 - 1e-6) / 1e4:0.####}";
}
