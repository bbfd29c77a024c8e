using System.Runtime.InteropServices;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>A tree of the older network's free buses around a matched one. Parents stand before their children.</summary>
internal sealed class Region(PairingSide side)
{
    private const int BusesForJunction = 32;

    private readonly MatchGraph _graph = side.Graph;
    private readonly int[] _nodeOfBus = MatchGraph.Filled(side.Graph.Buses.Length, -1);
    private readonly List<RegionNode> _nodes = [];

    public int Count => _nodes.Count;

    /// <summary>Whether a larger region would hold more.</summary>
    public bool IsCutShort { get; private set; }

    public ref RegionNode this[int node] => ref CollectionsMarshal.AsSpan(_nodes)[node];

    /// <summary>The node that an arm leads down to, or -1 if it leaves the region or closes a loop.</summary>
    public int Below(int arm) => _nodeOfBus[_graph.Head(arm)] is >= 0 and var node && _nodes[node].Arrival == arm ? node : -1;

    public bool IsOpen(int bus) => _nodeOfBus[bus] is >= 0 and var node && _nodes[node].IsOpen;

    /// <summary>
    /// Breadth first over junctions, following each run of poles to its end. It stops only between two depths, as twin branches
    /// that were seen to different depths would seem to differ.
    /// </summary>
    public void Grow(int root, int junctions)
    {
        foreach (var node in _nodes)
            _nodeOfBus[node.Bus] = -1;
        _nodes.Clear();
        IsCutShort = false;
        Add(root, -1, -1);
        var mostBuses = junctions * BusesForJunction;
        var endOfDepth = 1;
        for (var node = 0; node < Count; node++)
        {
            if (_nodes[node].IsOpen || (node > 0 && IsHub(_nodes[node].Bus)))
                continue;
            if (node >= endOfDepth)
            {
                IsCutShort = junctions <= 0 || Count > mostBuses;
                if (IsCutShort)
                    return;
                endOfDepth = Count;
            }

            junctions -= node > 0 ? 1 : 0;

            this[node].IsOpen = true;
            foreach (var arm in _graph.ArmsAt(_nodes[node].Bus))
                Follow(arm, node, mostBuses);
        }
    }

    /// <summary>A bus with so many lines is looked beyond only once it is matched.</summary>
    public bool IsHub(int bus) => _graph.Degree(bus) > ArmAssignment.MostExact + 1;

    private void Follow(int arm, int parent, int mostBuses)
    {
        for (var length = 0; !side.Taken[arm / 2] && _graph.Head(arm) is var bus && side.IsFree(bus) && _nodeOfBus[bus] < 0; length++)
        {
            parent = Add(bus, arm, parent);
            var arms = _graph.ArmsAt(bus);
            if (arms.Length > 2 || length >= mostBuses)
                return;
            this[parent].IsOpen = true;
            arm = arms[0] == (arm ^ 1) ? arms[^1] : arms[0];
        }
    }

    private int Add(int bus, int arrival, int parent)
    {
        _nodes.Add(
            new()
            {
                Bus = bus,
                Arrival = arrival,
                Parent = parent,
                FirstGuess = -1,
            }
        );
        return _nodeOfBus[bus] = Count - 1;
    }
}

internal struct RegionNode
{
    public int Bus;
    public int Arrival;
    public int Parent;

    /// <summary>Whether the region goes on beyond it.</summary>
    public bool IsOpen;
    public int FirstGuess;

    /// <summary>The most weight that any guess finds here and below.</summary>
    public double BestWeight;

    /// <summary>The newer arm by which the best guess here is reached.</summary>
    public int BestArrival;

    /// <summary>The weight of that guess if its line was moved to where that arm starts.</summary>
    public double MovedWeight;
}
