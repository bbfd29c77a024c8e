using GridPlan.Model.Networks;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>
/// A network as an undirected graph, ties included, numbered depth first in an order that does not depend on the order of its rows.
/// An arm is a line seen from one end: arm 2n is line n from its <c>from</c> end, and arm 2n + 1 the same line from its other end.
/// </summary>
internal sealed class MatchGraph
{
    private readonly Network _network;
    private readonly int[] _busOfRow;
    private readonly int[] _lineOfRow;
    private readonly int[] _heads;
    private readonly int[] _firstArm;
    private readonly int[] _arms;

    public MatchGraph(Network network)
    {
        _network = network;
        var rowHeads = new int[2 * network.Lines.Length];
        foreach (var (row, line) in network.Lines.Index())
        {
            rowHeads[2 * row] = network.IndexOfBus(line.To);
            rowHeads[2 * row + 1] = network.IndexOfBus(line.From);
        }

        _busOfRow = Filled(network.Buses.Length, -1);
        _lineOfRow = Filled(network.Lines.Length, -1);
        Buses = new Bus[_busOfRow.Length];
        Lines = new Line[_lineOfRow.Length];
        NumberDepthFirst(rowHeads);
        _heads = new int[rowHeads.Length];
        for (var arm = 0; arm < rowHeads.Length; arm++)
            _heads[2 * _lineOfRow[arm / 2] + arm % 2] = _busOfRow[rowHeads[arm]];
        (_firstArm, _arms) = GroupByTail(_heads, Buses.Length, [.. Enumerable.Range(0, Lines.Length)]);
    }

    public Bus[] Buses { get; }

    public Line[] Lines { get; }

    public static int[] Filled(int count, int value)
    {
        var array = new int[count];
        Array.Fill(array, value);
        return array;
    }

    public int Head(int arm) => _heads[arm];

    public int Tail(int arm) => _heads[arm ^ 1];

    public int Degree(int bus) => _firstArm[bus + 1] - _firstArm[bus];

    public ReadOnlySpan<int> ArmsAt(int bus) => _arms.AsSpan(_firstArm[bus], Degree(bus));

    /// <summary>The one arm from a bus to another, or -1 if there are none or several.</summary>
    public int OnlyArm(int tail, int head)
    {
        if (Degree(head) < Degree(tail))
            return OnlyArm(head, tail) is >= 0 and var back ? back ^ 1 : -1;
        var found = -1;
        foreach (var arm in ArmsAt(tail))
        {
            if (_heads[arm] != head)
                continue;
            if (found >= 0)
                return -1;
            found = arm;
        }

        return found;
    }

    public int FindBus(string id) => _network.IndexOfBus(id) is >= 0 and var row ? _busOfRow[row] : -1;

    public int FindLine(string id) => _network.IndexOfLine(id) is >= 0 and var row ? _lineOfRow[row] : -1;

    private static (int[] First, int[] Arms) GroupByTail(int[] heads, int busCount, int[] lineOrder)
    {
        var first = new int[busCount + 1];
        foreach (var head in heads)
            first[head + 1]++;
        for (var bus = 0; bus < busCount; bus++)
            first[bus + 1] += first[bus];
        var next = first[..^1];
        var arms = new int[heads.Length];
        foreach (var line in lineOrder)
        {
            arms[next[heads[2 * line + 1]]++] = 2 * line;
            arms[next[heads[2 * line]]++] = 2 * line + 1;
        }

        return (first, arms);
    }

    private static int[] OrderOf(IEnumerable<string> ids)
    {
        var hashes = ids.Select(StableHash.Of).ToArray();
        var order = Enumerable.Range(0, hashes.Length).ToArray();
        Array.Sort(hashes, order);
        return order;
    }

    private void NumberDepthFirst(int[] rowHeads)
    {
        var (first, arms) = GroupByTail(rowHeads, Buses.Length, OrderOf(_network.Lines.Select(line => line.Id)));
        var busCount = 0;
        var lineCount = 0;
        var waiting = new Stack<int>();
        foreach (var start in OrderOf(_network.Buses.Select(bus => bus.Id)))
        {
            waiting.Push(start);
            while (waiting.TryPop(out var row))
            {
                if (_busOfRow[row] >= 0)
                    continue;
                Buses[_busOfRow[row] = busCount++] = _network.Buses[row];
                foreach (var arm in arms.AsSpan(first[row]..first[row + 1]))
                {
                    if (_lineOfRow[arm / 2] >= 0)
                        continue;
                    Lines[_lineOfRow[arm / 2] = lineCount++] = _network.Lines[arm / 2];
                    waiting.Push(rowHeads[arm]);
                }
            }
        }
    }
}

/// <summary>A bus, line or arm of the older graph and one of the newer.</summary>
internal readonly record struct IndexPair(int Old, int New);
