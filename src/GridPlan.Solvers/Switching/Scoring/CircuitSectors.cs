using System.Runtime.CompilerServices;

namespace GridPlan.Solvers.Switching.Scoring;

/// <summary>
/// The sectors of one circuit in one layer. A fault loses all load below the top of its sector, less what ties rescue, so the work
/// grows with the circuit's devices and not with its buses. Reused from call to call; one for each thread.
/// </summary>
/// <param name="tree">The network.</param>
/// <param name="tiesAlwaysLive">Takes every tie's far end as supplied, which is optimistic and makes gains submodular.</param>
internal sealed partial class CircuitSectors(FaultTree tree, bool tiesAlwaysLive)
{
    private const int None = -1;

    private readonly int[] _end = tree.End;
    private readonly Sector[] _sectors = new Sector[tree.CircuitRoot.Max(root => tree.End[root] - root) + 1];
    private readonly LiveEnd[] _ends = new LiveEnd[tree.EndNode.Length];
    private readonly int[] _slotOfEnd = new int[tree.EndNode.Length];
    private OutageLayer _layer = null!;
    private int _sectorCount;
    private int _endCount;
    private long _stamp;

    /// <summary>Lays out the sectors and returns the circuit's share of the objective.</summary>
    /// <param name="layer">The weights and the existing devices.</param>
    /// <param name="circuit">The circuit.</param>
    /// <param name="cuts">Its nodes with new switches, in rising order.</param>
    /// <param name="ends">Its ends of ties with new switches, in rising order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Build(OutageLayer layer, int circuit, ReadOnlySpan<int> cuts, ReadOnlySpan<int> ends)
    {
        _layer = layer;
        var value = LaySectors(tree.CircuitRoot[circuit], new SortedUnion(layer.FixedCutsOf(circuit), cuts));
        LayEnds(new SortedUnion(layer.FixedEndsOf(circuit), ends));
        if (_endCount == 0)
            return value;

        for (var index = 0; index < _sectorCount; index++)
        {
            ref var sector = ref _sectors[index];
            if (!sector.HasTieBelow)
                continue;
            sector.Rescued = Rescue(sector.Top, index, None).Load;
            value -= sector.Weight * sector.Rescued;

            // A spanned line's weight counts with the sector above; its fault takes out this one as well.
            var spanned = layer.Spanned[sector.Top];
            if (spanned == 0)
                continue;
            ref var above = ref _sectors[sector.Parent];
            sector.RescuedWithParent = Rescue(above.Top, sector.Parent, index).Load;
            value -= spanned * (sector.RescuedWithParent - above.Rescued);
        }

        return value;
    }

    /// <summary>Returns the value if no tie were closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LaySectors(int root, SortedUnion cuts)
    {
        var sectors = _sectors;
        var shielded = _layer.Shielded;
        var loadBelow = _layer.LoadBelow;
        sectors[0] = new Sector
        {
            Top = root,
            End = _end[root],
            Parent = None,
            Weight = shielded[root],
            Reach = Reach.Nowhere,
        };
        var count = 1;
        var above = 0;
        var value = shielded[root] * loadBelow[root];
        while (cuts.TryTake(out var top))
        {
            while (sectors[above].End <= top)
                above = sectors[above].Parent;
            sectors[above].Weight -= shielded[top];
            value -= shielded[top] * (loadBelow[sectors[above].Top] - loadBelow[top]);
            sectors[count] = new Sector
            {
                Top = top,
                End = _end[top],
                Parent = above,
                Weight = shielded[top],
                Reach = Reach.Nowhere,
            };
            above = count++;
        }

        _sectorCount = count;
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LayEnds(SortedUnion ends)
    {
        var sectors = _sectors;
        var count = 0;
        var lastStarted = 0;
        while (ends.TryTake(out var end))
        {
            var (node, mate) = (tree.EndNode[end], tree.EndMate[end]);
            while (lastStarted + 1 < _sectorCount && sectors[lastStarted + 1].Top <= node)
                lastStarted++;
            var holder = lastStarted;
            while (sectors[holder].End <= node)
                holder = sectors[holder].Parent;

            _slotOfEnd[end] = count;
            _ends[count++] = new LiveEnd
            {
                Node = node,
                Sector = holder,
                Mate = mate,
                FarNode = tiesAlwaysLive ? None : tree.EndNode[mate],
            };
            sectors[holder].Reach.Add(_ends[count - 1].FarNode);
        }

        _endCount = count;
        for (var index = count == 0 ? 0 : _sectorCount - 1; index > 0; index--)
        {
            ref var sector = ref sectors[index];
            if (!sector.HasTieBelow)
                continue;
            ref var parent = ref sectors[sector.Parent];
            (sector.NextTied, parent.FirstTied) = (parent.FirstTied, index);
            parent.Reach.Add(sector.Reach.First);
            parent.Reach.Add(sector.Reach.Last);
        }
    }

    private struct Sector
    {
        public int Top;
        public int End;
        public int Parent;

        /// <summary>A chain through its children that have a tie below them, which ends with 0.</summary>
        public int FirstTied,
            NextTied;

        public Reach Reach;
        public long SuppliedAt;

        /// <summary>Of its faults, with those of the spanned lines just below it.</summary>
        public double Weight;

        public double Rescued;
        public double RescuedWithParent;

        public readonly bool HasTieBelow => Reach.First <= Reach.Last;
    }

    private struct LiveEnd
    {
        public int Node;
        public int FarNode;
        public int Mate;
        public int Sector;
        public int Island;
    }

    /// <summary>Walks two rising lists as one, without repeats.</summary>
    private ref struct SortedUnion(ReadOnlySpan<int> left, ReadOnlySpan<int> right)
    {
        private readonly ReadOnlySpan<int> _left = left;
        private readonly ReadOnlySpan<int> _right = right;
        private int _inLeft;
        private int _inRight;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryTake(out int item)
        {
            var fromLeft = _inLeft < _left.Length ? _left[_inLeft] : int.MaxValue;
            var fromRight = _inRight < _right.Length ? _right[_inRight] : int.MaxValue;
            item = Math.Min(fromLeft, fromRight);
            if (item == fromLeft)
                _inLeft++;
            if (item == fromRight)
                _inRight++;
            return item != int.MaxValue;
        }
    }
}
