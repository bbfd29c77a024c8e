using System.Buffers;
using System.Numerics;
using GridPlan.Model.Elements;

namespace GridPlan.Model.Networks;

/// <summary>
/// The trees of a <see cref="Topology"/> in depth-first order: those of the sources, then the islands. A <em>position</em> stands for a
/// bus and the line that feeds it, and all that lies below position p is the run from p up to <see cref="End"/>[p].
/// </summary>
internal sealed class TopologyForest
{
    /// <summary>Further lines between the same two buses count as loops.</summary>
    public const int MostInParallel = 100;

    // Marks in PositionOfBus while the forest grows. A bus that was reached from position p has ReachedFromFirst - p.
    private const int Unreached = -1;
    private const int Source = -2;
    private const int ReachedFromFirst = -3;

    private int _placed;

    /// <param name="network">Its size and the ids of its parallel lines are read.</param>
    /// <param name="topology">Its ends and sources are read.</param>
    /// <param name="closedLines">The lines to grow along, rising: all but those of the trees that are kept.</param>
    /// <param name="kept">The trees to take over from an earlier network, if any.</param>
    public TopologyForest(Network network, Topology topology, int[] closedLines, KeptTrees? kept = null)
    {
        var busCount = network.Buses.Length;
        Bus = GC.AllocateUninitializedArray<int>(busCount);
        Line = GC.AllocateUninitializedArray<int>(busCount);
        Parent = GC.AllocateUninitializedArray<int>(busCount);
        End = GC.AllocateUninitializedArray<int>(busCount);
        PositionOfBus = GC.AllocateUninitializedArray<int>(busCount);
        Array.Fill(PositionOfBus, Unreached);
        foreach (var source in topology.Sources)
            PositionOfBus[source] = Source;

        using var ends = new LineEnds(topology, busCount, closedLines);
        foreach (var source in topology.Sources)
        {
            if (kept?.RootOf(source) is >= 0 and int root)
                Copy(kept, root);
            else
                Grow(source, ends);
        }

        SuppliedCount = _placed;
        for (var bus = 0; _placed < busCount; bus++)
        {
            if (PositionOfBus[bus] == Unreached)
                Grow(bus, ends);
        }

        foreach (var (bus, others) in Parallels.ToArray())
        {
            Parallels[bus] = [.. others.Append(Line[PositionOfBus[bus]]).Order()];
            Line[PositionOfBus[bus]] = Parallels[bus].MinBy(line => network.Lines[line].Id, NaturalOrder.Comparer);
        }

        foreach (var (bus, lines) in kept?.Parallels() ?? [])
            Parallels[bus] = lines;
    }

    public int[] Bus { get; }

    /// <summary>The line that feeds the bus, or -1 at a root. Of lines in parallel, the one with the first id stands for all.</summary>
    public int[] Line { get; }

    /// <summary>The position above, or -1 at a root.</summary>
    public int[] Parent { get; }

    public int[] End { get; }

    /// <summary>By bus.</summary>
    public int[] PositionOfBus { get; }

    /// <summary>The islands start at this position.</summary>
    public int SuppliedCount { get; }

    /// <summary>By each bus that several lines feed from the same bus: those lines, rising.</summary>
    public Dictionary<int, int[]> Parallels { get; } = [];

    /// <summary>The closed lines outside the forest.</summary>
    public SortedSet<int> LoopLines { get; } = [];

    /// <summary>The position at which each tree starts.</summary>
    public IEnumerable<int> Roots()
    {
        for (var root = 0; root < End.Length; root = End[root])
            yield return root;
    }

    private void Copy(KeptTrees kept, int root)
    {
        var origin = kept.Origin;
        var (length, distance) = (origin.End[root] - root, _placed - root);
        var buses = Bus.AsSpan(_placed, length);
        kept.Buses.Translate(origin.Bus.AsSpan(root, length), buses);
        kept.Lines.Translate(origin.Line.AsSpan(root, length), Line.AsSpan(_placed, length));
        Shift(origin.Parent.AsSpan(root, length), distance, Parent.AsSpan(_placed, length));
        Shift(origin.End.AsSpan(root, length), distance, End.AsSpan(_placed, length));
        Parent[_placed] = -1;

        var (positions, position) = (PositionOfBus, _placed);
        foreach (var bus in buses)
            positions[bus] = position++;
        _placed = position;
    }

    private static void Shift(ReadOnlySpan<int> positions, int distance, Span<int> shifted)
    {
        var index = 0;
        for (; index + Vector<int>.Count <= positions.Length; index += Vector<int>.Count)
            (new Vector<int>(positions[index..]) + new Vector<int>(distance)).CopyTo(shifted[index..]);
        for (; index < positions.Length; index++)
            shifted[index] = positions[index] + distance;
    }

    /// <summary>Without recursion, as a feeder can be one long chain.</summary>
    private void Grow(int root, LineEnds ends)
    {
        var first = _placed;
        var pending = new Stack<(int Bus, int Line, int Parent)>();
        pending.Push((root, -1, -1));
        while (pending.TryPop(out var next))
        {
            var position = PositionOfBus[next.Bus] = _placed++;
            Bus[position] = next.Bus;
            Line[position] = next.Line;
            Parent[position] = next.Parent;
            End[position] = position + 1;
            var above = next.Parent < 0 ? -1 : Bus[next.Parent];
            for (var end = ends.First(next.Bus); end >= 0; end = ends.Next(end))
            {
                var (line, other) = ends.Across(end);
                if (PositionOfBus[other] == Unreached)
                {
                    PositionOfBus[other] = ReachedFromFirst - position;
                    pending.Push((other, line, position));
                }
                else if (other != above && !(PositionOfBus[other] == ReachedFromFirst - position && TryAddParallel(other, line)))
                {
                    LoopLines.Add(line);
                }
            }
        }

        for (var position = _placed - 1; position > first; position--)
            End[Parent[position]] = Math.Max(End[Parent[position]], End[position]);
    }

    private bool TryAddParallel(int bus, int line)
    {
        var others = Parallels.GetValueOrDefault(bus, []);
        if (others.Length + 1 == MostInParallel)
            return false;
        Parallels[bus] = [.. others, line];
        return true;
    }

    /// <summary>The i-th of some lines has the ends 2i and 2i + 1, which are chained for each bus, the last line first.</summary>
    private readonly struct LineEnds : IDisposable
    {
        private readonly Topology _topology;
        private readonly int[] _lines;
        private readonly int[] _first;
        private readonly int[] _next;

        public LineEnds(Topology topology, int busCount, int[] lines)
        {
            _topology = topology;
            _lines = lines;
            _first = ArrayPool<int>.Shared.Rent(busCount);
            _next = new int[2 * lines.Length];
            Array.Fill(_first, -1, 0, busCount);
            for (var end = 0; end < _next.Length; end++)
            {
                var bus = (end % 2 == 0 ? topology.FromBus : topology.ToBus)[lines[end / 2]];
                _next[end] = _first[bus];
                _first[bus] = end;
            }
        }

        public int First(int bus) => _first[bus];

        public int Next(int end) => _next[end];

        /// <summary>The line of an end, and the bus at its other end.</summary>
        public (int Line, int Bus) Across(int end) =>
            (_lines[end / 2], (end % 2 == 0 ? _topology.ToBus : _topology.FromBus)[_lines[end / 2]]);

        public void Dispose() => ArrayPool<int>.Shared.Return(_first);
    }
}
