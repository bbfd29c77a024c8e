using System.Runtime.CompilerServices;

namespace GridPlan.Solvers.Switching.Scoring;

internal sealed partial class CircuitSectors
{
    /// <summary>What ties bring back of the islands that hang below a faulted zone.</summary>
    /// <param name="top">The zone's top node: that of <paramref name="upper"/>, or a node inside it where a new cut is tried.</param>
    /// <param name="upper">The zone's sector.</param>
    /// <param name="lower">A child of that sector that belongs to the zone too, or none.</param>
    /// <param name="split">A subtree inside the zone that a new cut makes into an island of its own, if any.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Rescued Rescue(int top, int upper, int lower, in Split split = default)
    {
        var (sectors, zone) = (_sectors, new NodeRange(top, _end[top]));
        var splitSupplied = !split.Nodes.IsEmpty && split.Reach.Leaves(zone);
        var load = 0.0;
        var anySupplied = splitSupplied;
        var anyCutOff = !split.Nodes.IsEmpty && !splitSupplied;
        for (var parent = upper; parent != None; parent = parent == upper ? lower : None)
        {
            for (var child = sectors[parent].FirstTied; child != 0; child = sectors[child].NextTied)
            {
                ref var island = ref sectors[child];
                if (child == lower || !zone.Holds(island.Top) || split.Nodes.Holds(island.Top))
                    continue;
                if (island.Reach.Leaves(zone))
                    (load, anySupplied) = (load + _layer.LoadBelow[island.Top], true);
                else
                    anyCutOff = true;
            }
        }

        return anySupplied && anyCutOff ? RescueThroughIslands(zone, upper, lower, split.Nodes) : new Rescued(load, splitSupplied ? 1 : 0);
    }

    /// <summary>The rare case in which a tie with both ends below the zone may pass supply from one island to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Rescued RescueThroughIslands(NodeRange zone, int upper, int lower, NodeRange split)
    {
        var sectors = _sectors;
        var stamp = ++_stamp;
        var splitIsland = _sectorCount;
        var load = 0.0;
        var ends = _ends.AsSpan(0, _endCount);
        foreach (ref var end in ends)
            end.Island =
                !zone.Holds(end.Node) ? None
                : split.Holds(end.Node) ? splitIsland
                : IslandOf(end.Sector, upper, lower);

        for (var spreading = true; spreading;)
        {
            spreading = false;
            foreach (ref readonly var end in ends)
            {
                if (end.Island == None || sectors[end.Island].SuppliedAt == stamp)
                    continue;
                if (zone.Holds(end.FarNode) && !IsSupplied(ends[_slotOfEnd[end.Mate]].Island))
                    continue;
                (sectors[end.Island].SuppliedAt, spreading) = (stamp, true);
                if (end.Island != splitIsland)
                    load += _layer.LoadBelow[sectors[end.Island].Top];
            }
        }

        return new Rescued(load, IsSupplied(splitIsland) ? 1 : 0);

        bool IsSupplied(int island) => island != None && sectors[island].SuppliedAt == stamp;
    }

    /// <summary>The sector just below the zone from which a sector hangs; none if it lies in the zone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IslandOf(int sector, int upper, int lower)
    {
        var island = None;
        while (sector != upper && sector != lower)
            (island, sector) = (sector, _sectors[sector].Parent);
        return island;
    }

    /// <summary>A load, plus a multiple of the load below the cut that is being tried.</summary>
    private readonly record struct Rescued(double Load, double ShareOfSplit);

    private readonly record struct Split(NodeRange Nodes, Reach Reach);

    private readonly record struct NodeRange(int Start, int End)
    {
        public bool IsEmpty => Start == End;

        public bool Holds(int node) => (uint)(node - Start) < (uint)(End - Start);
    }

    /// <summary>The first and last of the nodes at the far ends of some ties.</summary>
    private record struct Reach(int First, int Last)
    {
        public static Reach Nowhere => new(int.MaxValue, int.MinValue);

        public void Add(int node) => (First, Last) = (Math.Min(First, node), Math.Max(Last, node));

        /// <summary>Whether one of the ties leads out of the faulted zone's subtree, where everything has supply.</summary>
        public readonly bool Leaves(NodeRange zone) => First < zone.Start || Last >= zone.End;
    }
}
