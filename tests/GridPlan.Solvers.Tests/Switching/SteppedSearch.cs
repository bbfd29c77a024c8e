using GridPlan.Model.Networks;
using GridPlan.Solvers.Search;
using GridPlan.Solvers.Switching;
using GridPlan.Solvers.Switching.Generation;
using GridPlan.Solvers.Switching.Heuristics;
using GridPlan.Solvers.Switching.Scoring;

namespace GridPlan.Solvers.Tests.Switching;

/// <summary>A search as the solver sets it up, for a test to take step by step and hold against every swap.</summary>
internal sealed class SteppedSearch
{
    /// <summary>In kWh a year.</summary>
    public const double Rounding = 1e-6;

    /// <summary>Its many ties give it many local optima.</summary>
    private static readonly Network Meshed = NetworkGenerator.Generate(new() { Buses = 70, Ties = 30, Seed = 3 });

    private readonly Placement _scratch;

    public SteppedSearch(SwitchStudy study, SwitchConstruction start, int seed = 1)
    {
        var control = new SearchControl(new() { Seed = seed }, null, SwitchCases.Cancellation);
        Search = new(new SwitchProblem(Meshed, study), control);
        Placement = Search.Placement();
        Random = Search.RandomFor(0);
        Construction = new(Search, Placement, Random);
        Construction.Complete(start, takesIdle: true);
        Search.Board.Offer(Placement);
        Swaps = new(Search, Placement, Construction, Random);
        Relinking = new(Search, Placement, Construction, Random);
        _scratch = Search.Problem.NewPlacement(() => false);
    }

    public SwitchSearch Search { get; }

    public Placement Placement { get; }

    public Random Random { get; }

    public Construction Construction { get; }

    public SwapSearch Swaps { get; }

    public RelinkingSearch Relinking { get; }

    public int[] Switches => Placement.Snapshot().Switches;

    public int[] FreePlaces => [.. Search.Problem.Places.Except(Switches)];

    public double Value => Placement.Value;

    public double ValueOf(int[] switches)
    {
        _scratch.Reset(switches);
        return _scratch.Value;
    }

    public List<Swap> EverySwap() => EverySwap(Switches, Switches, FreePlaces);

    public List<Swap> EverySwap(int[] switches, int[] removable, int[] addable) =>
        [
            .. from removed in removable
            from added in addable
            select new Swap(removed, added, ValueOf([.. switches.Except([removed]), added])),
        ];

    /// <summary>The solver, left to itself, comes to the best set that these steps came to, in as many iterations.</summary>
    public void AssertSolverAgrees(long iterations)
    {
        var plan = SwitchCases.Solve(Meshed, Search.Problem.Study, Search.Control.Options);

        Assert.Equal(Search.Problem.Objective.IndexOf(Search.Best.Value), plan.Value, Rounding);
        Assert.Equal((StopReason.Completed, iterations), (plan.StopReason, plan.Iterations));
    }
}
