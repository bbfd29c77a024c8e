using GridPlan.Solvers.Portfolios.Branching;
using GridPlan.Solvers.Portfolios.Packing;

namespace GridPlan.Solvers.Portfolios.Methods;

/// <summary>Frees some counts of the best plan, holds the rest, and solves that small program; then again with others.</summary>
internal sealed class NeighbourhoodSearch(PortfolioSearch search, Neighbourhoods neighbourhoods, int seed)
{
    private const long WorkPerNeighbourhood = 8_000_000;
    private const int FewestVariables = 8;
    private const int MostVariables = 300;

    private readonly Random _random = new(seed);
    private readonly PortfolioBranchAndBound _tree = new(search.Control);

    /// <summary>By kind. Each grows while its programs are solved in full, and shrinks when they are not.</summary>
    private readonly double[] _sizes = Array.ConvertAll(Enum.GetValues<NeighbourhoodKind>(), _ => 40.0);

    /// <returns>A plan better than the start, or null.</returns>
    public int[]? Improve(Incumbent start, (int[] Lower, int[] Upper) bounds, long allowance)
    {
        var plan = new WorkingPlan(search.Problem, start.Counts);
        var improved = false;
        while (allowance > 0 && !search.Control.CheckInterrupted())
        {
            var kind = _random.Next(5) switch
            {
                0 => NeighbourhoodKind.AllYears,
                1 => NeighbourhoodKind.SomeActions,
                _ => NeighbourhoodKind.SomeYears,
            };
            ref var size = ref _sizes[(int)kind];
            var chosen = neighbourhoods.Draw(kind, (int)size, plan, bounds, _random);
            var core = new PackingCore(search.Problem, plan.Counts, plan.Slacks, chosen, bounds);
            _tree.Start(core, PackingProblem.AboveRounding(plan.Value));
            var setUpWork = 100L * (plan.Counts.Length + 3000);
            allowance -= setUpWork + _tree.Advance(WorkPerNeighbourhood);
            size = Math.Clamp(_tree.IsFinished ? Math.Min(size, chosen.Count) * 1.05 + 1 : size * 0.9, FewestVariables, MostVariables);
            if (_tree.Best is not { } better)
                continue;
            foreach (var variable in chosen)
                plan.Add(variable, better[variable] - plan.Counts[variable]);
            improved = true;
        }

        return improved ? plan.Counts : null;
    }
}
