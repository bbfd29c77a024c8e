using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Maintenance.Pricing;

/// <summary>
/// Takes the relaxation from prices that are nearly right to its optimal vertex. It pivots on a shortlist of the pieces closest to
/// a tie, and lengthens the list while any other piece would move. Only the quality of prices and roundings depends on its
/// numerics: every bound is worked out afresh from the prices, by <see cref="PricedKnapsack"/>.
/// </summary>
internal sealed class PatternSimplex
{
    private const double Tolerance = 1e-10;
    private const int MostPasses = 2_000;
    private const int FirstShortlistPerMeasure = 6;

    private readonly Knapsack _knapsack;
    private readonly SearchControl _control;
    private readonly PatternPricer _pricer;
    private readonly double[] _scales;
    private readonly byte[] _cheapest;

    // The pieces by rising margin, with the shortlist at the front.
    private readonly int[] _order;
    private int _shortlist;
    private int _goal;

    public PatternSimplex(PricedKnapsack start, double[] capacities, SearchControl control)
    {
        var knapsack = start.Knapsack;
        _knapsack = knapsack;
        _control = control;
        _pricer = new(knapsack);
        _cheapest = new byte[knapsack.Years];
        _scales = [.. Enumerable.Range(0, knapsack.Measures).Select(measure => knapsack.SizeOf(measure) / knapsack.Pieces.Length)];
        Basis = new(knapsack, [.. start.Anchor], capacities, _scales);
        Prices = new double[knapsack.Measures];
        _order = [.. Enumerable.Range(0, knapsack.Pieces.Length)];
        Array.Sort(start.Margins.ToArray(), _order);
        _shortlist = Math.Min(_order.Length, FirstShortlistPerMeasure * knapsack.Measures);
    }

    public PatternBasis Basis { get; }

    /// <summary>By measure, never negative, and 1 for the measure being minimised.</summary>
    public double[] Prices { get; }

    /// <summary>Brings the measures within their capacities one by one. Where it cannot, <see cref="Prices"/> are the evidence.</summary>
    public bool MakeFeasible()
    {
        for (var measure = 1; measure < _knapsack.Measures; measure++)
            Basis.TryEnforce(measure);
        for (var measure = 1; measure < _knapsack.Measures; measure++)
        {
            if (!Basis.TryEnforce(measure))
                Minimise(measure);
            if (!Basis.TryEnforce(measure))
                return false;
        }

        return true;
    }

    /// <summary>Lowers the cost as far as it goes, or another measure until it is within its capacity.</summary>
    public void Minimise(int goal)
    {
        _goal = goal;
        UpdatePrices();
        while (Settle() && Lengthen()) { }
    }

    /// <returns>Whether it came to a pass in which no piece of the shortlist moved.</returns>
    private bool Settle()
    {
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var moved = false;
            foreach (var piece in _order.AsSpan(0, _shortlist))
            {
                if (Basis.Broken || (_goal != Knapsack.Cost && Basis.TryEnforce(_goal)) || _control.CheckInterrupted())
                    return false;
                if (!WouldMove(piece) || !Basis.Enter(piece, _cheapest))
                    continue;
                moved = true;
                UpdatePrices();
            }

            if (!moved)
                return true;
        }

        return false;
    }

    /// <summary>At most doubles the shortlist, with the nearest pieces that would move.</summary>
    private bool Lengthen()
    {
        var before = _shortlist;
        for (var i = before; i < _order.Length && _shortlist < 2 * before && !_control.CheckInterrupted(); i++)
        {
            if (!WouldMove(_order[i]))
                continue;
            (_order[_shortlist], _order[i]) = (_order[i], _order[_shortlist]);
            _shortlist++;
        }

        return _shortlist > before;
    }

    /// <summary>Whether a pattern is cheaper than the piece's key at the present prices. It is left in <see cref="_cheapest"/>.</summary>
    private bool WouldMove(int piece)
    {
        _pricer.Load(piece, Prices);
        var value = _pricer.Cheapest(_cheapest).Value;
        var key = _knapsack.PatternOf(Basis.Keys, piece);
        if (key.SequenceEqual(_cheapest))
            return false;
        Span<double> measures = stackalloc double[_knapsack.Measures];
        _knapsack.Measure(piece, key, measures);
        return value < Vectors.Dot(Prices, measures) * (1 - Tolerance);
    }

    /// <summary>Reads the prices, after letting go of each capacity whose price has turned negative.</summary>
    private void UpdatePrices()
    {
        for (var attempt = 0; attempt < MostPasses; attempt++)
        {
            Basis.ReadPrices(_goal, Prices);
            var (worst, size) = (0, 0.0);
            for (var measure = 0; measure < Prices.Length; measure++)
            {
                size += Math.Abs(Prices[measure]) * _scales[measure];
                if (Prices[measure] * _scales[measure] < Prices[worst] * _scales[worst])
                    worst = measure;
            }

            if (!(Prices[worst] * _scales[worst] < -Tolerance * size) || !Basis.EnterSlack(worst))
                break;
        }

        foreach (ref var price in Prices.AsSpan())
            price = price > 0 && double.IsFinite(price) ? price : 0;
    }
}
