using GridPlan.Solvers.Switching.Scoring;

namespace GridPlan.Solvers.Switching.Heuristics;

/// <summary>Iterated sample construction with path relinking, from the set that the placement has at the start.</summary>
internal sealed class RelinkingSearch(SwitchSearch search, Placement placement, Construction construction, Random random)
{
    private readonly SwapNeighbourhood _swaps = new(search, placement);
    private SwitchSet _guide = placement.Snapshot();

    /// <summary>One iteration of algorithm 4.9. The best set so far is the guide.</summary>
    public void Step()
    {
        Rebuild();
        var relinked = Relink(_guide.Switches);
        placement.Reset(relinked.Switches);
        if (relinked.Beats(_guide))
            _guide = relinked;
    }

    /// <summary>Algorithm 4.10: replaces some switches by sample construction, on places that had none.</summary>
    public void Rebuild()
    {
        var previous = placement.Snapshot().Switches;
        var count = Math.Min(search.Problem.Study.Rebuild ?? int.MaxValue, previous.Length);
        foreach (var place in Construction.Draw(previous.ToArray(), count, random))
            placement.Toggle(place);
        construction.Complete(SwitchConstruction.Sample, barred: previous);
        search.Board.Offer(placement);
    }

    /// <summary>Algorithm 4.11: the best set on a greedy path that stops one move short of the guide.</summary>
    public SwitchSet Relink(int[] guide)
    {
        var best = placement.Snapshot();
        var from = best.Switches.Except(guide).ToList();
        var to = guide.Except(best.Switches).ToList();
        while (to.Count > 1 && _swaps.Find([.. from], [.. to], double.PositiveInfinity) is { Exists: true } swap)
        {
            _swaps.Apply(swap);
            search.Board.Offer(placement);
            from.Remove(swap.From);
            to.Remove(swap.To);
            if (swap.Value < best.Value)
                best = placement.Snapshot();
        }

        return best;
    }
}
