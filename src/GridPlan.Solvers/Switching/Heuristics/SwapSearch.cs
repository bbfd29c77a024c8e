using GridPlan.Solvers.Switching.Scoring;

namespace GridPlan.Solvers.Switching.Heuristics;

/// <summary>The steps of the thesis's local searches. Each moves one switch, and returns whether it found a move.</summary>
internal sealed class SwapSearch(SwitchSearch search, Placement placement, Construction construction, Random random)
{
    private readonly SwapNeighbourhood _swaps = new(search, placement);

    /// <summary>By place: the first tabu step that may move a switch there again.</summary>
    private long[]? _tabuUntil;

    private long _tabuSteps;
    private double _leastValueOfTabuSteps = double.PositiveInfinity;

    private double ValueToBeat => placement.Value - search.Tolerance;

    /// <summary>Algorithm 4.4: the first swap that gains, or the one that gains most.</summary>
    public bool Improve(bool takeFirst)
    {
        var goodEnough = takeFirst ? ValueToBeat : double.NegativeInfinity;
        return Take(_swaps.Find(placement.Switches.ToArray(), search.Problem.Places, ValueToBeat, goodEnough));
    }

    /// <summary>Algorithm 4.7: the swap that gains most between a sample of the switches and a sample of the free places.</summary>
    public bool ImproveBySample()
    {
        var from = Sample(placement.Switches.ToArray());
        var to = Sample(construction.FreePlaces(double.PositiveInfinity));
        return Take(_swaps.Find(from, to, ValueToBeat));
    }

    /// <summary>
    /// Algorithm 4.5: the first swap that beats every set so far, or else the best one, even at a loss, to a place not lately left.
    /// </summary>
    public bool MoveWithTabu()
    {
        var tabuUntil = _tabuUntil ??= new long[search.Problem.Tree.PlaceCount];
        _leastValueOfTabuSteps = Math.Min(_leastValueOfTabuSteps, placement.Value);
        var swap = _swaps.Find(
            placement.Switches.ToArray(),
            search.Problem.Places,
            ceiling: double.PositiveInfinity,
            goodEnough: _leastValueOfTabuSteps - search.Tolerance,
            isTabu: place => tabuUntil[place] > _tabuSteps
        );
        if (!Take(swap))
            return false;
        _tabuSteps++;
        tabuUntil[swap.From] = _tabuSteps + search.Problem.Study.TabuTenure;
        return true;
    }

    private Span<int> Sample(Span<int> places) =>
        Construction.Draw(places, Construction.SampleSize(search.Problem.Study.Beta, places.Length), random);

    private bool Take(Swap swap)
    {
        if (!swap.Exists)
            return false;
        _swaps.Apply(swap);

        // A move to a cheaper place can free enough of a budget for another switch.
        if (search.Problem.BudgetBinds)
            construction.Complete(SwitchConstruction.Greedy);
        search.Board.Offer(placement);
        return true;
    }
}
