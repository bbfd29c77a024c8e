namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>What is certain so far.</summary>
internal sealed class Pairing(MatchGraph before, MatchGraph after)
{
    public PairingSide Old { get; } = new(before);

    public PairingSide New { get; } = new(after);

    /// <summary>Lines that are one line still, as arms that point the same way.</summary>
    public List<IndexPair> Arms { get; } = [];

    /// <summary>Lines that were split or joined, as runs of arms from the same start.</summary>
    public List<(int[] Old, int[] New)> Runs { get; } = [];

    public bool AreFree(IndexPair buses) => Old.IsFree(buses.Old) && New.IsFree(buses.New);

    public bool TryPair(IndexPair buses)
    {
        if (!AreFree(buses))
            return false;
        Old.Partner[buses.Old] = buses.New;
        New.Partner[buses.New] = buses.Old;
        return true;
    }

    public void Unpair(IndexPair buses) => Old.Partner[buses.Old] = New.Partner[buses.New] = PairingSide.Free;

    public bool TryLink(ReadOnlySpan<int> old, ReadOnlySpan<int> current)
    {
        if (!Old.CanTake(old) || !New.CanTake(current))
            return false;
        Old.Take(old);
        New.Take(current);
        Record(old, current);
        return true;
    }

    /// <summary>For lines that have been taken already.</summary>
    public void Record(ReadOnlySpan<int> old, ReadOnlySpan<int> current)
    {
        if (old.Length == 1 && current.Length == 1)
            Arms.Add(new(old[0], current[0]));
        else
            Runs.Add((old.ToArray(), current.ToArray()));
    }
}

/// <summary>What is certain of one of the two networks.</summary>
internal sealed class PairingSide(MatchGraph graph)
{
    public const int Free = -1;

    /// <summary>The bus is certainly not in the other network.</summary>
    public const int Alone = -2;

    public MatchGraph Graph => graph;

    /// <summary>By bus: the other network's, <see cref="Free"/> or <see cref="Alone"/>.</summary>
    public int[] Partner { get; } = MatchGraph.Filled(graph.Buses.Length, Free);

    /// <summary>By line.</summary>
    public bool[] Taken { get; } = new bool[graph.Lines.Length];

    public bool IsFree(int bus) => Partner[bus] == Free;

    public int FreeArmCount(int bus)
    {
        var count = 0;
        foreach (var arm in graph.ArmsAt(bus))
            count += Taken[arm / 2] ? 0 : 1;
        return count;
    }

    public bool CanTake(ReadOnlySpan<int> run)
    {
        for (var i = 0; i < run.Length; i++)
        {
            if (Taken[run[i] / 2] || (i > 0 && Partner[graph.Tail(run[i])] >= 0))
                return false;
        }

        return true;
    }

    public void Take(ReadOnlySpan<int> run)
    {
        for (var i = 0; i < run.Length; i++)
        {
            Taken[run[i] / 2] = true;
            if (i > 0)
                Partner[graph.Tail(run[i])] = Alone;
        }
    }
}
