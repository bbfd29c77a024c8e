namespace GridPlan.Solvers.Maintenance.Pricing;

/// <summary>
/// A vertex of the relaxation in which a piece may mix patterns. Every piece has one key pattern, and one slot per capacity holds
/// either that capacity's slack or a share of some piece moved from its key to another pattern. This is the simplex method with
/// generalised upper bounds: a pivot costs the same for any number of pieces.
/// </summary>
internal sealed class PatternBasis
{
    private const int Slack = -1;
    private const double PivotTolerance = 1e-9;
    private const int PivotsBetweenRebuilds = 100;

    private readonly Knapsack _knapsack;
    private readonly double[] _scales;
    private readonly double[] _room;
    private readonly bool[] _enforced;
    private readonly Column[] _slots;
    private readonly double[] _values;
    private readonly double[] _direction;
    private readonly BasisInverse _inverse;
    private Column _entering;
    private int _pivots;

    /// <summary>Starts at a schedule, with no capacity enforced yet.</summary>
    public PatternBasis(Knapsack knapsack, byte[] start, double[] capacities, double[] scales)
    {
        var rows = knapsack.Measures - 1;
        _knapsack = knapsack;
        Keys = start;
        _scales = scales;
        _values = new double[rows];
        _direction = new double[rows];
        _enforced = new bool[rows + 1];
        _inverse = new(rows);

        // Slightly uneven extra room keeps pivots from stalling at a vertex where several slacks are zero.
        var totals = knapsack.Totals(start);
        _room = [.. totals.Select((total, measure) => capacities[measure] - total + scales[measure] * 1e-7 * (2 + Math.Sin(measure)))];
        _entering = new(knapsack);
        _slots = [.. Enumerable.Range(1, rows).Select(measure => new Column(knapsack).AsSlack(measure, scales[measure]))];
        Rebuild();
    }

    /// <summary>A schedule of every piece's key pattern.</summary>
    public byte[] Keys { get; }

    /// <summary>Whether rounding has made the basis singular. It is of no further use then.</summary>
    public bool Broken { get; private set; }

    /// <summary>The shares that are not at their piece's key.</summary>
    public IEnumerable<(int Piece, byte[] Pattern, double Share, double[] Change)> Mixes =>
        _slots.Zip(_values, (column, share) => (column.Piece, column.Pattern, share, column.Change)).Where(mix => mix.Piece != Slack);

    /// <summary>From now on keeps a measure within its capacity, if it is within it now.</summary>
    public bool TryEnforce(int measure) => _enforced[measure] = _enforced[measure] || _values[measure - 1] >= 0;

    /// <summary>What a unit of each measure costs at this vertex when the aim is to minimise <paramref name="goal"/>.</summary>
    public void ReadPrices(int goal, Span<double> prices)
    {
        prices.Clear();
        for (var slot = 0; slot < _slots.Length; slot++)
        {
            if (_slots[slot].Piece != Slack)
                Vectors.AddScaled(prices[1..], _inverse.Row(slot), -_slots[slot].Change[goal]);
        }

        foreach (var column in _slots)
        {
            if (column.Piece == Slack)
                prices[column.Measure] = 0;
        }

        prices[goal] = 1;
    }

    public bool EnterSlack(int measure)
    {
        _entering.AsSlack(measure, _scales[measure]);
        return Pivot();
    }

    /// <summary>Moves as much of a piece to a pattern as the enforced capacities allow.</summary>
    public bool Enter(int piece, ReadOnlySpan<byte> pattern)
    {
        foreach (var column in _slots)
        {
            if (column.Piece == piece && pattern.SequenceEqual(column.Pattern))
                return false;
        }

        _entering.Piece = piece;
        pattern.CopyTo(_entering.Pattern);
        MeasureAgainstKey(_entering);
        return Pivot();
    }

    private bool Pivot()
    {
        _inverse.Solve(_entering.Change.AsSpan(1), _direction);
        var (step, slot, keyLeaves) = RatioTest();
        if (double.IsPositiveInfinity(step))
            return false;
        if (slot < 0)
        {
            // The whole piece moves, and the basis stays as it is.
            Vectors.AddScaled(_room, _entering.Change, -1);
            Vectors.AddScaled(_values, _direction, -1);
            _entering.Pattern.CopyTo(_knapsack.PatternOf(Keys, _entering.Piece));
            return true;
        }

        if (keyLeaves)
            SwapWithKey(slot);
        Vectors.AddScaled(_values, _direction, -step);
        _values[slot] = step;
        _inverse.Replace(slot, _direction);
        (_slots[slot], _entering) = (_entering, _slots[slot]);
        if (++_pivots % PivotsBetweenRebuilds == 0)
            Rebuild();
        return true;
    }

    /// <returns>How far the entering column can go, and the slot that stops it: by itself, or through its piece's key.</returns>
    private (double Step, int Slot, bool KeyLeaves) RatioTest()
    {
        var unmixed = _entering.Piece != Slack && SlotOf(_entering.Piece) < 0;
        var best = (Step: unmixed ? 1 : double.PositiveInfinity, Slot: -1, KeyLeaves: false);
        for (var slot = 0; slot < _slots.Length; slot++)
        {
            var column = _slots[slot];
            if (column.Piece != Slack || _enforced[column.Measure])
                Consider(_values[slot], _direction[slot], slot, keyLeaves: false);
            if (column.Piece == Slack)
                continue;
            var (keyShare, keyFall) = KeyOf(column.Piece);
            Consider(keyShare, keyFall, slot, keyLeaves: true);
        }

        return best;

        void Consider(double value, double fall, int slot, bool keyLeaves)
        {
            if (fall > PivotTolerance && Math.Max(0, value) / fall < best.Step)
                best = (Math.Max(0, value) / fall, slot, keyLeaves);
        }
    }

    /// <summary>The share left at a piece's key, and how fast it falls as the entering column rises.</summary>
    private (double Share, double Fall) KeyOf(int piece)
    {
        var (share, fall) = (1.0, piece == _entering.Piece ? 1.0 : 0.0);
        for (var slot = 0; slot < _slots.Length; slot++)
        {
            if (_slots[slot].Piece == piece)
                (share, fall) = (share - _values[slot], fall - _direction[slot]);
        }

        return (share, fall);
    }

    /// <summary>Describes the same vertex with a slot's pattern as the key, and the old key in the slot.</summary>
    private void SwapWithKey(int slot)
    {
        var column = _slots[slot];
        (_values[slot], _direction[slot]) = KeyOf(column.Piece);
        Vectors.AddScaled(_room, column.Change, -1);
        var key = _knapsack.PatternOf(Keys, column.Piece);
        for (var year = 0; year < key.Length; year++)
            (key[year], column.Pattern[year]) = (column.Pattern[year], key[year]);

        foreach (ref var entry in _inverse.Row(slot))
            entry = -entry;
        for (var other = 0; other < _slots.Length; other++)
        {
            if (_slots[other].Piece != column.Piece)
                continue;
            MeasureAgainstKey(_slots[other]);
            if (other != slot)
                Vectors.AddScaled(_inverse.Row(slot), _inverse.Row(other), -1);
        }

        if (_entering.Piece == column.Piece)
            MeasureAgainstKey(_entering);
    }

    private int SlotOf(int piece)
    {
        var slot = _slots.Length - 1;
        while (slot >= 0 && _slots[slot].Piece != piece)
            slot--;
        return slot;
    }

    private void MeasureAgainstKey(Column column) =>
        _knapsack.MeasureChange(column.Piece, _knapsack.PatternOf(Keys, column.Piece), column.Pattern, column.Change);

    private void Rebuild()
    {
        Broken |= !_inverse.Rebuild(slot => _slots[slot].Change.AsSpan(1), _scales.AsSpan(1));
        _inverse.Solve(_room.AsSpan(1), _values);
    }

    private sealed class Column(Knapsack knapsack)
    {
        public int Piece { get; set; }

        /// <summary>Of a slack, the measure whose capacity it fills.</summary>
        public int Measure { get; private set; }

        public byte[] Pattern { get; } = new byte[knapsack.Years];

        /// <summary>The pattern's measures less those of its piece's key.</summary>
        public double[] Change { get; } = new double[knapsack.Measures];

        public Column AsSlack(int measure, double scale)
        {
            Array.Clear(Change);
            (Piece, Measure, Change[measure]) = (Slack, measure, scale);
            return this;
        }
    }
}
