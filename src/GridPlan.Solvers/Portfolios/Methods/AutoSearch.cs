using GridPlan.Solvers.Portfolios.Packing;

namespace GridPlan.Solvers.Portfolios.Methods;

/// <summary>
/// Works in rounds. In each, a <see cref="GapSweep"/> and several neighbourhood searches do a fixed amount of work side by side from
/// the same best plan, and their finds are then taken in a fixed order, so the result does not depend on the number of threads.
/// </summary>
internal sealed class AutoSearch
{
    private const long LaneWork = 20_000_000;
    private const int LeastLanes = 3;
    private const int FirstScipRound = 32;
    private const int ScipNodesPerRound = 10;

    private readonly PortfolioSearch _search;
    private readonly PackingRelaxation _relaxation;
    private readonly GapSweep _sweep;
    private readonly NeighbourhoodSearch[] _lanes;

    public AutoSearch(PortfolioSearch search, PackingRelaxation relaxation)
    {
        _search = search;
        _relaxation = relaxation;
        _sweep = new(search, relaxation);
        var neighbourhoods = new Neighbourhoods(search.Model.Formulation, relaxation);
        var seeds = new Random(search.Control.Options.Seed);
        var lanes = search.Control.Options.IterationLimit is null ? Math.Max(LeastLanes, search.Control.Threads - 1) : LeastLanes;
        _lanes = [.. Enumerable.Range(0, lanes).Select(_ => new NeighbourhoodSearch(search, neighbourhoods, seeds.Next()))];
    }

    public void Run()
    {
        // An easy portfolio is settled before the first round.
        _sweep.Advance(_search.Best!, LaneWork / 4);
        TakeFromSweep();

        // SCIP's cuts and presolve prove what branching alone cannot, such as portfolios that fall into many independent parts.
        var (scipRound, hadGivenUp) = ((long)FirstScipRound, false);
        while (!_search.CheckStop())
        {
            RunRound(_search.Control.Threads);
            var rounds = _search.Control.Iterations;
            if (_search.CheckStop() || (rounds < scipRound && _sweep.HasGivenUp == hadGivenUp))
                continue;
            hadGivenUp = _sweep.HasGivenUp;
            GiveScipATurn(rounds);
            scipRound = (hadGivenUp ? 2 : 4) * _search.Control.Iterations;
        }
    }

    private void GiveScipATurn(long rounds)
    {
        var (control, exact) = (_search.Control, new ExactSearch(_search));
        if (control.Options.IterationLimit is not null)
        {
            exact.Run(new() { NodeLimit = ScipNodesPerRound * Math.Max(FirstScipRound, rounds) });
            return;
        }

        var seconds = _sweep.HasGivenUp ? Math.Max(2, 2 * control.Seconds) : Math.Max(0.5, control.Seconds / 2);
        using var abandon = new CancellationTokenSource();
        var scip = Task.Factory.StartNew(
            () => exact.Run(new() { Seconds = seconds, Abandon = abandon.Token }),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            if (control.Threads == 1)
                scip.Wait(CancellationToken.None);
            while (!scip.IsCompleted && !_search.CheckStop())
                RunRound(control.Threads - 1);
        }
        finally
        {
            abandon.Cancel();
            scip.GetAwaiter().GetResult();
        }
    }

    private void TakeFromSweep()
    {
        if (_sweep.Best is { } swept)
            _search.Offer(swept);
        _search.LowerBound(_sweep.Bound);
    }

    private void RunRound(int threads)
    {
        var start = _search.Best!;
        var bounds = _relaxation.BoundsToBeat(start.Value, _search.Problem);
        var finds = new int[]?[_lanes.Length];
        Action[] tasks =
        [
            () => _sweep.Advance(start, LeastLanes * LaneWork),
            .. _lanes.Select((lane, index) => (Action)(() => finds[index] = lane.Improve(start, bounds, LaneWork))),
        ];
        Parallel.Invoke(new() { MaxDegreeOfParallelism = threads }, tasks);

        TakeFromSweep();
        foreach (var found in finds.OfType<int[]>())
        {
            // Changes to different years often fit together.
            _search.Offer([.. _search.Best!.Counts.Select((count, variable) => count + found[variable] - start.Counts[variable])]);
            _search.Offer(found);
        }

        _search.Control.CountIterations();
        _search.Report();
    }
}
