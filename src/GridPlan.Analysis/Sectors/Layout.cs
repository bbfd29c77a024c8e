using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Sectors;

/// <summary>
/// A radial network in depth-first order. A <em>position</em> stands for a bus and the line that feeds it, and all that lies below
/// position p is the run from p up to <see cref="End"/>[p]. Arrays go by position unless they say otherwise.
/// An <em>area</em> is a run that contains the interruptions of its own faults: a source with all its feeders, or, where every
/// feeder of a source starts with a clearing device that never fails, each feeder and the source bus apart.
/// </summary>
internal sealed class Layout
{
    private readonly Topology _topology;

    // Built on first use, as a what-if's indices under connectivity restoration need none of them.
    private LineKeys? _keys;
    private int[]? _areaOf;
    private int[]? _source;
    private int[]? _feeder;

    public Layout(Network network)
    {
        var topology = _topology = network.Topology;
        topology.RequireRadial();
        var forest = topology.Forest;
        Bus = Supplied(forest.Bus);
        PositionOfBus = forest.PositionOfBus;
        Line = Supplied(forest.Line);
        Parent = Supplied(forest.Parent);
        End = Supplied(forest.End);
        var furtherInParallel = forest.Parallels.Where(group => topology.IsSupplied(group.Key)).Sum(group => group.Value.Length - 1);
        ClosedLineCount = Bus.Length - topology.Sources.Length + furtherInParallel;
        AreaStart = FindAreaStarts(network);
        TieEnds = TieEnd.ListAll(topology);
        FirstTieEndOfArea = new int[AreaStart.Length];
        for (int area = 0, end = 0; area < AreaStart.Length; area++)
        {
            while (end < TieEnds.Length && TieEnds[end].Position < AreaStart[area])
                end++;
            FirstTieEndOfArea[area] = end;
        }

        int[] Supplied(int[] byPosition) => forest.SuppliedCount == byPosition.Length ? byPosition : byPosition[..forest.SuppliedCount];
    }

    public int[] Bus { get; }

    /// <summary>By bus. That of a bus on an island, which is left out, lies past the last.</summary>
    public int[] PositionOfBus { get; }

    /// <summary>The line that feeds the bus, or that stands for several in parallel; -1 at a source.</summary>
    public int[] Line { get; }

    public int[] Parent { get; }

    public int[] End { get; }

    /// <summary>The position of the source.</summary>
    public int[] Source => _source ??= FindSources();

    /// <summary>The line by which the feeder leaves its source, or -1 at a source.</summary>
    public int[] Feeder => _feeder ??= FindFeeders();

    public int[] AreaOf => _areaOf ??= FindAreas();

    /// <summary>By area, with one more entry that ends the last.</summary>
    public int[] AreaStart { get; }

    public int ClosedLineCount { get; }

    public int AreaCount => AreaStart.Length - 1;

    /// <summary>Both ends of every tie, in order of position.</summary>
    public TieEnd[] TieEnds { get; }

    /// <summary>By area, with one more entry that ends the last.</summary>
    public int[] FirstTieEndOfArea { get; }

    /// <summary>The layout of another network: this one, if that has the same topology and its devices make the same areas.</summary>
    public Layout For(Network network) =>
        network.Topology == _topology && FindAreaStarts(network).AsSpan().SequenceEqual(AreaStart) ? this : new(network);

    /// <summary>Where an earlier layout has the bus at a position, if it was there and the same line fed it; or -1.</summary>
    public int FindPositionIn(Layout earlier, int position, NetworkDifference difference)
    {
        if (difference.Buses.Shift.OldOf(Bus[position]) is not (>= 0 and var bus))
            return -1;
        var found = earlier.PositionOfBus[bus];
        return found < earlier.Bus.Length && earlier.Line[found] == difference.Lines.Shift.OldOf(Line[position]) ? found : -1;
    }

    /// <summary>The area of an earlier layout that is the same as one of this, in which no bus was touched; or -1.</summary>
    public int FindAreaIn(Layout earlier, int area, NetworkDifference difference)
    {
        // Each bus has the lines that it had, so all below the first bus is as it was, provided that the same line feeds it.
        if (FindPositionIn(earlier, AreaStart[area], difference) is not (>= 0 and var start))
            return -1;
        var found = earlier.AreaOf[start];
        return earlier.AreaStart[found] == start && earlier.SizeOf(found) == SizeOf(area) ? found : -1;
    }

    /// <summary>All the lines that feed the bus, rising.</summary>
    public ReadOnlySpan<int> LinesAt(int position) =>
        Line[position] < 0 ? [] : _topology.ParallelGroupOf(Line[position]) ?? Line.AsSpan(position, 1);

    public int SizeOf(int area) => AreaStart[area + 1] - AreaStart[area];

    /// <summary>As <see cref="AreaOf"/>, for a few positions.</summary>
    public int SearchArea(int position) => Array.BinarySearch(AreaStart, position) is var found && found >= 0 ? found : ~found - 1;

    public int AreaOfBus(int bus) => AreaOf[PositionOfBus[bus]];

    public LineKeys Keys(Network network) => _keys ??= new LineKeys(network, this);

    /// <summary>The positions where the feeders of a source start.</summary>
    public IEnumerable<int> FeederHeads(int source)
    {
        for (var head = source + 1; head < End[source]; head = End[head])
            yield return head;
    }

    public IEnumerable<int> Sources()
    {
        for (var source = 0; source < End.Length; source = End[source])
            yield return source;
    }

    private int[] FindAreaStarts(Network network)
    {
        var starts = new List<int>();
        foreach (var source in Sources())
        {
            starts.Add(source);
            // The literature's electrical restoration sheds load by source, so there a source stays whole.
            // So it does where a feeder's first device may fail to clear.
            if (network.Assumptions is { Conventions: Conventions.Literature } or { ProtectionSuccess: < 1 })
                continue;
            if (FeederHeads(source).All(head => Devices.Of(network, Line[head]).Upper.Kind.Clears()))
                starts.AddRange(FeederHeads(source));
        }

        return [.. starts, Bus.Length];
    }

    private int[] FindAreas()
    {
        var areas = new int[Bus.Length];
        for (var area = 0; area < AreaCount; area++)
            areas.AsSpan(AreaStart[area], SizeOf(area)).Fill(area);
        return areas;
    }

    private int[] FindSources()
    {
        var sources = new int[Bus.Length];
        foreach (var source in Sources())
            sources.AsSpan(source..End[source]).Fill(source);
        return sources;
    }

    private int[] FindFeeders()
    {
        var feeders = new int[Bus.Length];
        foreach (var source in Sources())
        {
            feeders[source] = -1;
            foreach (var head in FeederHeads(source))
                feeders.AsSpan(head..End[head]).Fill(Line[head]);
        }

        return feeders;
    }
}
