using GridPlan.Analysis.Sectors;
using GridPlan.Model.Networks;

namespace GridPlan.Solvers.Switching.Scoring;

/// <summary>
/// A compiled network as nodes in depth-first order, so that the subtree of node v is the run from v up to <c>End[v]</c> and every device
/// lies just above a node. A position of the <see cref="Layout"/> is one node, or two if a device parts its line from its bus, and each
/// of the layout's areas is a circuit. A place for a switch is a node, meaning the upper end of its line, or <see cref="NodeCount"/>
/// plus the number of a tie.
/// </summary>
internal sealed class FaultTree
{
    public FaultTree(CompiledNetwork compiled)
    {
        var layout = compiled.Layout;
        FirstNode = new int[layout.Bus.Length + 1];
        for (var position = 0; position < layout.Bus.Length; position++)
            FirstNode[position + 1] = FirstNode[position] + (compiled.SegmentAt(position).Lower == Device.None ? 1 : 2);

        var count = FirstNode[^1];
        Parent = new int[count];
        End = new int[count];
        Position = new int[count];
        Line = new int[count];
        CircuitOf = new int[count];
        DeviceAbove = new Device[count];
        SectorTop = new int[count];
        foreach (var area in compiled.Areas)
            AddNodes(layout, area);
        for (var node = 0; node < count; node++)
            SectorTop[node] = DeviceAbove[node] != Device.None || Parent[node] < 0 ? node : SectorTop[Parent[node]];
        CircuitRoot = Array.ConvertAll(compiled.Areas, area => FirstNode[area.Start]);

        var ends = layout.TieEnds;
        EndNode = Array.ConvertAll(ends, end => NodeOfBus(end.Position));
        EndMate = Array.ConvertAll(ends, end => end.Twin);
        FirstEnd = layout.FirstTieEndOfArea;
        TieLine = new int[ends.Length / 2];
        TieEnd = new int[ends.Length / 2];
        EndTie = new int[ends.Length];
        for (int end = 0, tie = 0; end < ends.Length; end++)
        {
            if (EndMate[end] > end)
                (TieLine[tie], TieEnd[tie], EndTie[end], EndTie[EndMate[end]]) = (ends[end].Line, end, tie, tie++);
        }
    }

    public int NodeCount => Parent.Length;

    /// <summary>Nodes and ties together, whether or not a switch may go there.</summary>
    public int PlaceCount => NodeCount + TieLine.Length;

    public int CircuitCount => CircuitRoot.Length;

    /// <summary>By position, and one more: the node of its line.</summary>
    public int[] FirstNode { get; }

    /// <summary>By node; -1 for the root of a circuit.</summary>
    public int[] Parent { get; }

    public int[] End { get; }

    public int[] Position { get; }

    /// <summary>By node: the index of its line in the network, or -1.</summary>
    public int[] Line { get; }

    public Device[] DeviceAbove { get; }

    /// <summary>By node: the top of its sector among the existing devices.</summary>
    public int[] SectorTop { get; }

    public int[] CircuitOf { get; }

    public int[] CircuitRoot { get; }

    /// <summary>By tie: the index of its line in the network.</summary>
    public int[] TieLine { get; }

    /// <summary>By tie: the first of its ends.</summary>
    public int[] TieEnd { get; }

    /// <summary>By tie end. Ends are numbered in the order of their nodes.</summary>
    public int[] EndNode { get; }

    public int[] EndTie { get; }

    /// <summary>By tie end: the other end of its tie.</summary>
    public int[] EndMate { get; }

    /// <summary>By circuit, and one more: its first tie end.</summary>
    public int[] FirstEnd { get; }

    public int NodeOfBus(int position) => FirstNode[position + 1] - 1;

    public bool IsTie(int place) => place >= NodeCount;

    public int LineOf(int place) => IsTie(place) ? TieLine[place - NodeCount] : Line[place];

    /// <summary>The circuits at the two ends of a place; the same one twice for a line, or for a tie within a circuit.</summary>
    public (int First, int Second) CircuitsOf(int place)
    {
        if (!IsTie(place))
            return (CircuitOf[place], CircuitOf[place]);
        var end = TieEnd[place - NodeCount];
        return (CircuitOf[EndNode[end]], CircuitOf[EndNode[EndMate[end]]]);
    }

    /// <summary>Turns each node's own value into the sum over its subtree.</summary>
    public double[] SumBelow(double[] values)
    {
        for (var node = values.Length - 1; node > 0; node--)
        {
            if (Parent[node] >= 0)
                values[Parent[node]] += values[node];
        }

        return values;
    }

    private void AddNodes(Layout layout, Area area)
    {
        var areaEnd = area.Start + area.Segments.Length;
        for (var position = area.Start; position < areaEnd; position++)
        {
            ref readonly var segment = ref area.Segments[position - area.Start];
            var (first, end) = (FirstNode[position], FirstNode[Math.Min(layout.End[position], areaEnd)]);
            Parent[first] = position == area.Start ? -1 : NodeOfBus(layout.Parent[position]);
            (Line[first], DeviceAbove[first]) = (layout.Line[position], segment.Upper);
            if (segment.Lower != Device.None)
                (Parent[first + 1], Line[first + 1], DeviceAbove[first + 1]) = (first, -1, segment.Lower);
            for (var node = first; node < FirstNode[position + 1]; node++)
                (End[node], Position[node], CircuitOf[node]) = (end, position, area.Index);
        }
    }
}
