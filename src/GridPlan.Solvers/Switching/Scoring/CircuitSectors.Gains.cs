using System.Runtime.CompilerServices;

namespace GridPlan.Solvers.Switching.Scoring;

internal sealed partial class CircuitSectors
{
    // The first two are by node, counted from the circuit's root. The weights are by sector.
    private int[] _sectorsBefore = [];
    private int[] _endsBefore = [];
    private double[] _weightBefore = [];

    /// <summary>
    /// Adds to each node of the circuit last built what a switch there would save, in one pass. Nodes of one sector that have the same
    /// ties below them rescue the same islands, so those are worked out once for each such run.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddGains(Span<double> gains)
    {
        IndexByNode();

        // Locals, so that the loop does not load the fields again after each store.
        var sectors = _sectors;
        var subtreeEnd = _end;
        var sectorsBefore = _sectorsBefore;
        var endsBefore = _endsBefore;
        var weightBefore = _weightBefore;
        var shielded = _layer.Shielded;
        var spanned = _layer.Spanned;
        var loadBelow = _layer.LoadBelow;

        var root = sectors[0].Top;
        var holder = 0;
        var run = new TieRun(None, 0, 0);
        var terms = default(RunTerms);
        for (var node = root + 1; node < sectors[0].End; node++)
        {
            var from = node - root;
            var to = subtreeEnd[node] - root;
            var startsSector = sectorsBefore[from + 1] != sectorsBefore[from];
            if (startsSector)
            {
                holder = sectorsBefore[from];
                continue;
            }

            while (sectors[holder].End <= node)
                holder = sectors[holder].Parent;
            ref var sector = ref sectors[holder];

            // gain = weight of the sector's faults below the cut × load above the cut that waited for their repair
            var weightBelow = shielded[node] - (weightBefore[sectorsBefore[to]] - weightBefore[sectorsBefore[from]]);
            var gain = weightBelow * (loadBelow[sector.Top] - sector.Rescued - loadBelow[node]);
            var firstEnd = endsBefore[from];
            var lastEnd = endsBefore[to];
            if (firstEnd != lastEnd)
            {
                if (holder != run.Sector || firstEnd != run.FirstEnd || lastEnd != run.LastEnd)
                {
                    run = new TieRun(holder, firstEnd, lastEnd);
                    terms = TermsOfRun(holder, node, firstEnd..lastEnd);
                }

                // With ties below the cut, the faults on each side of it add their weight × the load that ties now rescue.
                var weightAbove = sector.Weight - weightBelow - spanned[node];
                gain +=
                    weightBelow * terms.RescuedBelow
                    + weightAbove * (terms.Above.Load + terms.Above.ShareOfSplit * loadBelow[node] - sector.Rescued)
                    + terms.SpannedGain
                    + terms.SpannedGainPerLoad * loadBelow[node];
            }

            gains[node] += gain;
        }
    }

    /// <summary>Counts the sectors and tie ends before each node, so that those of a subtree are a difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void IndexByNode()
    {
        if (_sectorsBefore.Length == 0)
        {
            _sectorsBefore = new int[_sectors.Length];
            _endsBefore = new int[_sectors.Length];
            _weightBefore = new double[_sectors.Length];
        }

        var root = _sectors[0].Top;
        var size = _sectors[0].End - root;
        var from = 0;
        for (var index = 0; index <= _sectorCount; index++)
        {
            var to = index < _sectorCount ? _sectors[index].Top - root + 1 : size + 1;
            _sectorsBefore.AsSpan(from..to).Fill(index);
            if (index < _sectorCount)
                _weightBefore[index + 1] = _weightBefore[index] + _sectors[index].Weight;
            from = to;
        }

        from = 0;
        for (var slot = 0; slot <= _endCount; slot++)
        {
            var to = slot < _endCount ? _ends[slot].Node - root + 1 : size + 1;
            _endsBefore.AsSpan(from..to).Fill(slot);
            from = to;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RunTerms TermsOfRun(int holder, int cut, Range endsBelow)
    {
        var reach = Reach.Nowhere;
        foreach (ref readonly var end in _ends.AsSpan(endsBelow))
            reach.Add(end.FarNode);
        var split = new Split(new NodeRange(cut, _end[cut]), reach);
        ref var sector = ref _sectors[holder];
        var terms = new RunTerms { Above = Rescue(sector.Top, holder, None, split), RescuedBelow = Rescue(cut, holder, None).Load };

        // The cut also shrinks the zones of the spanned lines around the sector.
        if (_layer.Spanned[sector.Top] is var own and > 0)
        {
            var rescued = Rescue(_sectors[sector.Parent].Top, sector.Parent, holder, split);
            terms.SpannedGain += own * (rescued.Load - sector.RescuedWithParent);
            terms.SpannedGainPerLoad += own * rescued.ShareOfSplit;
        }

        for (var index = sector.FirstTied; index != 0; index = _sectors[index].NextTied)
        {
            ref var child = ref _sectors[index];
            var weight = _layer.Spanned[child.Top];
            if (weight == 0)
                continue;
            var isBelowCut = split.Nodes.Holds(child.Top);
            var joined = isBelowCut ? Rescue(cut, holder, index) : Rescue(sector.Top, holder, index, split);
            var alone = isBelowCut ? new Rescued(terms.RescuedBelow, 0) : terms.Above;
            terms.SpannedGain += weight * (joined.Load - alone.Load - (child.RescuedWithParent - sector.Rescued));
            terms.SpannedGainPerLoad += weight * (joined.ShareOfSplit - alone.ShareOfSplit);
        }

        return terms;
    }

    /// <summary>Nodes of one sector that have the same tie ends below them.</summary>
    private readonly record struct TieRun(int Sector, int FirstEnd, int LastEnd);

    /// <summary>The parts of a switch's gain that all nodes of a run share.</summary>
    private struct RunTerms
    {
        /// <summary>After a fault in the part of the sector above the cut.</summary>
        public Rescued Above;

        /// <summary>The load that ties rescue after a fault in the part below the cut.</summary>
        public double RescuedBelow;

        /// <summary>Faults on spanned lines gain this, and <see cref="SpannedGainPerLoad"/> × the load below the cut.</summary>
        public double SpannedGain;

        public double SpannedGainPerLoad;
    }
}
