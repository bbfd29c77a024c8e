using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Sectors;

/// <summary>The effective data of one area of a <see cref="Layout"/>. Immutable, so networks that differ elsewhere share it.</summary>
internal sealed class Area
{
    private readonly Dictionary<int, LineFailure[]> _parallelFailures = [];

    /// <param name="compiled">Its network, layout and failures are read.</param>
    /// <param name="index">Of the area in the layout.</param>
    /// <param name="segments">Never written again.</param>
    public Area(CompiledNetwork compiled, int index, Segment[] segments)
    {
        var (network, layout) = (compiled.Network, compiled.Layout);
        var assumptions = network.Assumptions;
        Layout = layout;
        Index = index;
        Start = layout.AreaStart[index];
        CurveCount = assumptions.DamageCurves.Count;
        SwitchesSpanLines = assumptions.Conventions == Conventions.Literature;
        Segments = segments;
        for (var offset = 0; offset < segments.Length; offset++)
        {
            ref readonly var segment = ref segments[offset];
            if (segment.IsParallel)
            {
                var interrupting = layout.LinesAt(Start + offset).ToArray().Where(compiled.Interrupts);
                _parallelFailures[offset] = [.. interrupting.Select(compiled.FailureOf)];
            }

            foreach (ref readonly var failure in FailuresAt(offset))
                FailureRate += failure.Rate + failure.TemporaryRate;
            if (CurveCount > 0 && segment.Curve < 0 && segment.Load.Kw > 0)
                BusesWithoutCurve++;
        }

        FirstTieEnd = layout.FirstTieEndOfArea[index];
        var ends = layout.TieEnds[FirstTieEnd..layout.FirstTieEndOfArea[index + 1]];
        TieEndsBefore = new int[segments.Length + 1];
        foreach (var end in ends)
            TieEndsBefore[end.Position - Start + 1]++;
        for (var offset = 1; offset < TieEndsBefore.Length; offset++)
            TieEndsBefore[offset] += TieEndsBefore[offset - 1];
        TieHours = Array.ConvertAll(ends, end => Devices.HoursToClose(network.Lines[end.Line], assumptions));
        if (assumptions.AutomationSuccess < 1)
            TieHoursByHand = Array.ConvertAll(ends, end => Devices.HoursToCloseByHand(network.Lines[end.Line], assumptions));
        Tree = new SectorTree(this);
    }

    /// <summary>An area that edits elsewhere have moved to other positions.</summary>
    public Area(Area origin, Layout layout, int index)
    {
        Layout = layout;
        Index = index;
        Start = layout.AreaStart[index];
        FirstTieEnd = layout.FirstTieEndOfArea[index];
        CurveCount = origin.CurveCount;
        SwitchesSpanLines = origin.SwitchesSpanLines;
        Segments = origin.Segments;
        _parallelFailures = origin._parallelFailures;
        FailureRate = origin.FailureRate;
        BusesWithoutCurve = origin.BusesWithoutCurve;
        TieEndsBefore = origin.TieEndsBefore;
        TieHours = origin.TieHours;
        TieHoursByHand = origin.TieHoursByHand;
        Tree = new SectorTree(origin.Tree, this);
    }

    public Layout Layout { get; }

    public int Index { get; }

    /// <summary>The first position.</summary>
    public int Start { get; }

    /// <summary>By position less <see cref="Start"/>.</summary>
    public Segment[] Segments { get; }

    public int FirstTieEnd { get; }

    /// <summary>By position less <see cref="Start"/>, and one more: how many of the area's tie ends stand before it.</summary>
    public int[] TieEndsBefore { get; }

    /// <summary>By tie end less <see cref="FirstTieEnd"/>: how long the tie takes to close; infinite if it has no device.</summary>
    public double[] TieHours { get; }

    /// <summary>The same when automation fails, also for a tie that is yet to get a switch. Empty if it never does.</summary>
    public double[] TieHoursByHand { get; } = [];

    public bool SwitchesSpanLines { get; }

    public int CurveCount { get; }

    /// <summary>Counted only if the network has damage curves.</summary>
    public int BusesWithoutCurve { get; }

    /// <summary>Of all its lines together, temporary faults included, but for those whose faults interrupt nobody.</summary>
    public double FailureRate { get; }

    /// <summary>The sectors that the network's own devices make. Never rebuilt.</summary>
    public SectorTree Tree { get; }

    /// <summary>The failures that interrupt supply, of the lines at a position less <see cref="Start"/>, in the lines' order.</summary>
    public ReadOnlySpan<LineFailure> FailuresAt(int offset) =>
        Segments[offset].IsParallel ? _parallelFailures[offset] : new ReadOnlySpan<LineFailure>(in Segments[offset].Failure);
}
