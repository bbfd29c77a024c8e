namespace GridPlan.Model.Networks;

/// <summary>The trees of an earlier forest that an edit left alone, and that so need only be renumbered.</summary>
internal sealed class KeptTrees
{
    private readonly int[] _roots;
    private readonly HashSet<int> _touchedRoots;

    /// <param name="origin">A forest with loops in its islands at most.</param>
    /// <param name="buses">From the earlier network to the edited one.</param>
    /// <param name="lines">Likewise.</param>
    /// <param name="touchedBuses">By their old indexes. Their trees are not kept, and nor is any island.</param>
    public KeptTrees(TopologyForest origin, Renumbering buses, Renumbering lines, IEnumerable<int> touchedBuses)
    {
        Origin = origin;
        Buses = buses;
        Lines = lines;
        _roots = [.. origin.Roots()];
        _touchedRoots = [.. touchedBuses.Select(RootAbove), .. _roots.Where(root => root >= origin.SuppliedCount)];
    }

    public TopologyForest Origin { get; }

    public Renumbering Buses { get; }

    public Renumbering Lines { get; }

    /// <summary>Where the tree of a source starts in the earlier forest, or -1 if it must be grown.</summary>
    public int RootOf(int source)
    {
        var position = Buses.OldOf(source) is >= 0 and var old ? Origin.PositionOfBus[old] : -1;
        return position >= 0 && Origin.Parent[position] < 0 && !_touchedRoots.Contains(position) ? position : -1;
    }

    /// <summary>The lines that remain of the trees that are not kept, by their new indexes.</summary>
    public RowSet LinesOfOtherTrees(int lineCount)
    {
        var lines = new RowSet(lineCount);
        foreach (var root in _touchedRoots)
            lines.Add(Origin.Line.AsSpan((root + 1)..Origin.End[root]), Lines);
        foreach (var (_, parallel) in Origin.Parallels.Where(group => _touchedRoots.Contains(RootAbove(group.Key))))
            lines.Add(parallel, Lines);
        return lines.Add([.. Origin.LoopLines], Lines);
    }

    /// <summary>The <see cref="TopologyForest.Parallels"/> of the trees that are kept, by their new indexes.</summary>
    public IEnumerable<(int Bus, int[] Lines)> Parallels() =>
        Origin
            .Parallels.Where(group => !_touchedRoots.Contains(RootAbove(group.Key)))
            .Select(group => (Buses.NewOf(group.Key), Array.ConvertAll(group.Value, Lines.NewOf)));

    private int RootAbove(int oldBus)
    {
        var found = Array.BinarySearch(_roots, Origin.PositionOfBus[oldBus]);
        return _roots[found >= 0 ? found : ~found - 1];
    }
}
