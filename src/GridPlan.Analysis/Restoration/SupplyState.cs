using GridPlan.Analysis.Sectors;

namespace GridPlan.Analysis.Restoration;

/// <summary>A sector with buses that a fault has put out, whether or not it is back.</summary>
internal struct Piece
{
    public int Area,
        Sector,
        Top;

    /// <summary>The piece above, or -1 if that sector was never out.</summary>
    public int Upper;

    /// <summary>When the line at its top can be opened, and when the last of that line's devices has acted.</summary>
    public double OpensAfterHours,
        SettledAfterHours;

    public double Kva,
        Kw;

    /// <summary>The sum of the keys of the lines that normally feed its buses.</summary>
    public UInt128 Key;
}

/// <summary>The pieces from <paramref name="FirstPiece"/> up to <paramref name="EndPiece"/>: one subtree, in depth-first order.</summary>
internal readonly record struct Region(int FirstPiece, int EndPiece);

/// <summary>
/// Joined sectors, the highest of which starts at <paramref name="Top"/>, fed over <paramref name="Line"/> from the position
/// <paramref name="From"/> to the position <paramref name="To"/>, and so by a feeder that need not be their own.
/// </summary>
internal readonly record struct Transfer(int Line, int From, int To, int Top, int Feeder, int Source, double EarlierKvaChange);

/// <summary>How each sector is fed during the restoration of one fault. Changes are undone in reverse order. For one thread.</summary>
internal sealed class SupplyState(CompiledNetwork compiled, SectorForest forest)
{
    /// <summary>A sector's feed is one of these, or one more than the index of its transfer.</summary>
    public const int Dead = -1,
        Normal = 0;

    private readonly Layout _layout = compiled.Layout;
    private readonly LineKeys _keys = compiled.Layout.Keys(compiled.Network);
    private readonly int[] _pieceAt = new int[compiled.Layout.Bus.Length];

    public Buffer<Piece> Pieces { get; } = new();

    public Buffer<Region> Regions { get; } = new();

    public Buffer<Transfer> Transfers { get; } = new();

    /// <summary>By the top position of a sector with buses; <see cref="Normal"/> at every other position.</summary>
    public int[] Feed { get; } = new int[compiled.Layout.Bus.Length];

    /// <summary>By the position of a source: its apparent load, less the normal one.</summary>
    public double[] KvaChange { get; } = new double[compiled.Layout.Bus.Length];

    /// <summary>By a feeder's first line: the key of the lines that it now feeds, less the normal one.</summary>
    public UInt128[] KeyChange { get; } = new UInt128[compiled.Network.Lines.Length];

    /// <summary>The top position of the sector of a bus.</summary>
    public int TopOf(int position)
    {
        var tree = forest.At(position);
        return tree.TopOf(tree.SectorOfBus(position));
    }

    /// <summary>The piece with this top position, or -1.</summary>
    public int PieceAt(int top) => _pieceAt[top] - 1;

    public int SourceOf(int top) => Feed[top] == Normal ? _layout.Source[top] : Transfers[Feed[top] - 1].Source;

    /// <summary>Returns to the normal state.</summary>
    public void Reset()
    {
        foreach (ref readonly var transfer in Transfers.Span)
            (KvaChange[transfer.Source], KeyChange[transfer.Feeder]) = (0, 0);
        foreach (ref readonly var piece in Pieces.Span)
        {
            (Feed[piece.Top], _pieceAt[piece.Top], KvaChange[_layout.Source[piece.Top]]) = (Normal, 0, 0);
            if (_layout.Feeder[piece.Top] >= 0)
                KeyChange[_layout.Feeder[piece.Top]] = 0;
        }

        Pieces.Clear();
        Regions.Clear();
        Transfers.Clear();
    }

    /// <summary>Puts out a sector and all below it. The site is the default in an area without the fault.</summary>
    public void TakeOut(SectorTree tree, int highest, in FaultSite site)
    {
        var first = Pieces.Count;
        for (var index = highest; index < tree.Sectors[highest].End; index++)
        {
            ref readonly var sector = ref tree.Sectors[index];
            if (!sector.HasBuses)
                continue;
            var top = tree.TopOf(index);
            var hasTwoDevices = sector.Parent >= 0 && !tree.Sectors[sector.Parent].HasBuses;
            var hours = tree.HoursToOpen(index, site);
            var otherHours = hasTwoDevices ? tree.HoursToOpen(sector.Parent, site) : hours;
            var upper = Pieces.Count == first ? -1 : PieceAt(tree.TopOf(tree.SectorOfBus(_layout.Parent[top])));
            var key = _keys.Below(top);
            if (upper >= 0)
                Pieces[upper].Key -= key;
            _pieceAt[top] =
                1
                + Pieces.Add(
                    new Piece
                    {
                        Area = tree.Area.Index,
                        Sector = index,
                        Top = top,
                        Upper = upper,
                        OpensAfterHours = Math.Min(hours, otherHours),
                        SettledAfterHours = Math.Max(hours, otherHours),
                        Kva = sector.Kva,
                        Kw = sector.Own.Kw,
                        Key = key,
                    }
                );
        }

        Regions.Add(new Region(first, Pieces.Count));
        for (var piece = first; piece < Pieces.Count; piece++)
            Disconnect(piece);
    }

    /// <summary>Starts a transfer, and returns the feed to <see cref="Connect"/> its pieces to.</summary>
    public int BeginTransfer(int line, int from, int to, int top)
    {
        var fromTop = TopOf(from);
        var feeder = Feed[fromTop] == Normal ? _layout.Feeder[from] : FeederOf(fromTop);
        if (feeder < 0)
            feeder = line;
        var source = SourceOf(fromTop);
        KeyChange[feeder] += LineKeys.Of(line) - LineKeys.Of(_layout.Line[top]);
        return 1 + Transfers.Add(new Transfer(line, from, to, top, feeder, source, KvaChange[source]));
    }

    /// <summary>Ends the latest transfer, once its pieces are disconnected.</summary>
    public void EndTransfer()
    {
        var transfer = Transfers.Pop();
        KeyChange[transfer.Feeder] -= LineKeys.Of(transfer.Line) - LineKeys.Of(_layout.Line[transfer.Top]);
        KvaChange[transfer.Source] = transfer.EarlierKvaChange;
    }

    public void Connect(int index, int feed)
    {
        ref readonly var piece = ref Pieces[index];
        Feed[piece.Top] = feed;
        Book(piece.Top, piece.Kva, piece.Key);
    }

    public void Disconnect(int index)
    {
        ref readonly var piece = ref Pieces[index];
        Book(piece.Top, -piece.Kva, -piece.Key);
        Feed[piece.Top] = Dead;
    }

    /// <summary>The feeder of a sector that has supply; -1 for a source's own sector, which can span several.</summary>
    public int FeederOf(int top) => Feed[top] == Normal ? _layout.Feeder[top] : Transfers[Feed[top] - 1].Feeder;

    private void Book(int top, double kva, UInt128 key)
    {
        KvaChange[SourceOf(top)] += kva;
        if (FeederOf(top) is >= 0 and var feeder)
            KeyChange[feeder] += key;
    }
}
