using GridPlan.Analysis.Sectors;

namespace GridPlan.Analysis.Restoration;

/// <summary>Dead pieces that no device can yet part, and that so come back together.</summary>
internal struct Block
{
    public int Top;
    public double Kw;

    /// <summary>Chains through <see cref="PieceRole.NextInBlock"/> and <see cref="Arc.NextOut"/> that end with -1.</summary>
    public int FirstPiece,
        FirstArcOut;

    /// <summary>How many blocks its source has grown through to reach it, in this stage.</summary>
    public int Depth;
}

/// <summary>What a piece is at one moment after a fault.</summary>
internal struct PieceRole
{
    /// <summary>Still joined to the fault.</summary>
    public bool InZone;

    /// <summary>The line at its top cannot carry power: it touches the zone, or its fuse is blown.</summary>
    public bool IsCut;

    /// <summary>Nothing cuts its normal path from its source.</summary>
    public bool HasNormalPath;

    /// <summary>-1 in the zone, and for a piece that had supply when the stage began.</summary>
    public int Block;

    public int NextInBlock;
}

/// <summary>A line or tie that could feed a block, from the position <c>From</c> in the sector that starts at <c>FromTop</c>.</summary>
internal readonly record struct Arc(int Line, int From, int FromTop, int FromBlock, int To, int ToBlock, bool IsDownward, int NextOut);

/// <summary>The choices of one stage of a restoration: the dead blocks, and the arcs that can feed them. For one thread.</summary>
internal sealed class BlockGraph(CompiledNetwork compiled, SectorForest forest, SupplyState state)
{
    private readonly Layout _layout = compiled.Layout;
    private readonly LineKeys _keys = compiled.Layout.Keys(compiled.Network);
    private readonly Buffer<bool> _sectorInZone = new();
    private readonly Buffer<int> _fed = new();

    public Buffer<PieceRole> Roles { get; } = new();

    public Buffer<Block> Blocks { get; } = new();

    public Buffer<Arc> Arcs { get; } = new();

    /// <summary>How many blocks have been fed in this stage; a mark for <see cref="UndoTo"/>.</summary>
    public int FedCount => _fed.Count;

    /// <summary>Sets up the stage that begins some hours after a fault, and returns when the next one does.</summary>
    public double Build(SectorTree tree, in FaultSite site, double hours, bool closesTies)
    {
        var next = double.PositiveInfinity;
        var blownFuseAt = MarkZone(tree, site, hours);
        Roles.Reset(state.Pieces.Count);
        Blocks.Clear();
        Arcs.Clear();
        _fed.Clear();
        for (var index = 0; index < state.Pieces.Count; index++)
        {
            AssignRole(index, tree, blownFuseAt, hours);
            if (state.Pieces[index].SettledAfterHours > hours)
                next = Math.Min(next, state.Pieces[index].SettledAfterHours);
        }

        for (var index = 0; index < state.Pieces.Count; index++)
        {
            var top = state.Pieces[index].Top;
            if (Roles[index].IsCut || _layout.Parent[top] < 0)
                continue;
            AddArc(_layout.Line[top], _layout.Parent[top], top, isDownward: true);
            AddArc(_layout.Line[top], top, _layout.Parent[top], isDownward: false);
        }

        foreach (var region in state.Regions.Span)
        {
            var regionTree = forest[state.Pieces[region.FirstPiece].Area];
            var (first, last) = regionTree.TieEndsBelow(state.Pieces[region.FirstPiece].Sector);
            for (var end = first; end < last; end++)
            {
                var (line, position, twin) = _layout.TieEnds[end];
                if (regionTree.TieHours(end) > hours)
                    next = Math.Min(next, regionTree.TieHours(end));
                else if (closesTies)
                    AddArc(line, _layout.TieEnds[twin].Position, position, isDownward: false);
            }
        }

        return next;
    }

    /// <summary>Whether a line of the faulted area is still joined to the fault.</summary>
    public bool IsLineInZone(SectorTree tree, int position) => _sectorInZone[tree.SectorOfLine(position)];

    public bool IsDead(int block) => state.Feed[Blocks[block].Top] == SupplyState.Dead;

    /// <summary>Whether an arc leads from supply to a dead block.</summary>
    public bool IsOnFrontier(in Arc arc) => state.Feed[arc.FromTop] != SupplyState.Dead && IsDead(arc.ToBlock);

    /// <summary>
    /// The first order in which frontier arcs are tried: normal paths before transfers, source by source, breadth first.
    /// Ids settle the rest, so that the order of rows does not matter.
    /// </summary>
    public long Priority(in Arc arc) =>
        ((IsNormal(arc) ? 0L : 1L) << 61)
        | ((long)_keys.SourceRank[state.SourceOf(arc.FromTop)] << 41)
        | ((long)DepthBefore(arc) << 21)
        | (uint)_keys.LineRank[arc.Line];

    /// <summary>Feeds a block over a frontier arc.</summary>
    public void Feed(in Arc arc)
    {
        var feed = IsNormal(arc) ? SupplyState.Normal : state.BeginTransfer(arc.Line, arc.From, arc.To, Blocks[arc.ToBlock].Top);
        Connect(arc.ToBlock, feed, DepthBefore(arc) + 1);
    }

    /// <summary>Feeds a block from its own source, over its normal path.</summary>
    public void FeedNormally(int block) => Connect(block, SupplyState.Normal, 0);

    public void UndoTo(int fedCount)
    {
        while (_fed.Count > fedCount)
        {
            ref readonly var block = ref Blocks[_fed.Pop()];
            var wasTransfer = state.Feed[block.Top] != SupplyState.Normal;
            for (var piece = block.FirstPiece; piece >= 0; piece = Roles[piece].NextInBlock)
                state.Disconnect(piece);
            if (wasTransfer)
                state.EndTransfer();
        }
    }

    private void Connect(int block, int feed, int depth)
    {
        Blocks[block].Depth = depth;
        for (var piece = Blocks[block].FirstPiece; piece >= 0; piece = Roles[piece].NextInBlock)
            state.Connect(piece, feed);
        _fed.Add(block);
    }

    private bool IsNormal(in Arc arc) => arc.IsDownward && state.Feed[arc.FromTop] == SupplyState.Normal;

    /// <summary>A transfer counts its depth from where it leaves the normal circuit.</summary>
    private int DepthBefore(in Arc arc) =>
        arc.FromBlock >= 0 && (arc.IsDownward || state.Feed[arc.FromTop] != SupplyState.Normal) ? Blocks[arc.FromBlock].Depth : 0;

    /// <summary>Marks the sectors that are still joined to the fault. Returns the position of a fuse that is still blown, or -1.</summary>
    private int MarkZone(SectorTree tree, in FaultSite site, double hours)
    {
        var unused = 0.0;
        var top = tree.TopOfFaultedZone(site, hours, ref unused);
        _sectorInZone.Reset(tree.Sectors.Count);
        for (var index = top; index < tree.Sectors[top].End;)
        {
            ref readonly var sector = ref tree.Sectors[index];
            _sectorInZone[index] = site.IsWithin(index, sector) || sector.Hours > hours || site.Bridges(sector);
            index = _sectorInZone[index] ? index + 1 : sector.End;
        }

        return tree.Sectors[site.Clearing].Hours > hours ? tree.TopOf(site.Clearing) : -1;
    }

    private void AssignRole(int index, SectorTree faulted, int blownFuseAt, double hours)
    {
        ref readonly var piece = ref state.Pieces[index];
        ref var role = ref Roles[index];
        if (piece.Area == faulted.Area.Index)
        {
            role.InZone = _sectorInZone[piece.Sector];
            role.IsCut =
                role.InZone
                || piece.Top == blownFuseAt
                || (piece.Upper >= 0 && Roles[piece.Upper].InZone)
                || (_layout.Parent[piece.Top] >= 0 && IsLineInZone(faulted, piece.Top));
        }

        role.HasNormalPath = !role.IsCut && (piece.Upper < 0 || Roles[piece.Upper].HasNormalPath);
        role.Block = -1;
        if (role.InZone || state.Feed[piece.Top] != SupplyState.Dead)
            return;

        var joinsUpper = !role.IsCut && piece.Upper >= 0 && piece.OpensAfterHours > hours;
        role.Block = joinsUpper
            ? Roles[piece.Upper].Block
            : Blocks.Add(
                new Block
                {
                    Top = piece.Top,
                    FirstPiece = -1,
                    FirstArcOut = -1,
                }
            );
        ref var block = ref Blocks[role.Block];
        (role.NextInBlock, block.FirstPiece, block.Kw) = (block.FirstPiece, index, block.Kw + piece.Kw);
    }

    private void AddArc(int line, int from, int to, bool isDownward)
    {
        var toPiece = state.PieceAt(state.TopOf(to));
        var toBlock = toPiece < 0 ? -1 : Roles[toPiece].Block;
        // Feeding a block that holds a source would join two sources.
        if (toBlock < 0 || _layout.Parent[Blocks[toBlock].Top] < 0)
            return;

        var fromTop = state.TopOf(from);
        var fromPiece = state.PieceAt(fromTop);
        var fromBlock = fromPiece < 0 ? -1 : Roles[fromPiece].Block;
        if (fromBlock == toBlock || (fromPiece >= 0 && Roles[fromPiece].InZone))
            return;
        var nextOut = fromBlock < 0 ? -1 : Blocks[fromBlock].FirstArcOut;
        var arc = Arcs.Add(new Arc(line, from, fromTop, fromBlock, to, toBlock, isDownward, nextOut));
        if (fromBlock >= 0)
            Blocks[fromBlock].FirstArcOut = arc;
    }
}
