namespace GridPlan.Solvers.Maintenance.Pricing;

/// <summary>
/// Finds a piece's cheapest patterns at given prices of the measures, without listing all of them. Whatever is done from a year
/// onwards costs a fixed amount plus an amount per unit of the failure rate reached by then: a line. The least cost to go is the
/// lower envelope of those lines, and it is built from the last year backwards.
/// </summary>
internal sealed class PatternPricer(Knapsack knapsack)
{
    private readonly int _years = knapsack.Years;
    private readonly double[] _spendingPrices = new double[knapsack.Years];
    private readonly double[] _ratePrices = new double[knapsack.Years];
    private readonly (double Low, double High)[] _rateRanges = new (double, double)[knapsack.Years];
    private readonly Envelope[] _toGo = [.. Enumerable.Range(0, knapsack.Years + 1).Select(_ => new Envelope())];
    private Envelope _scratch = new();
    private KnapsackPiece _piece;

    /// <summary>Prepares <see cref="Cheapest"/> and <see cref="ListWithin"/> for a piece. No price may be negative.</summary>
    public void Load(int piece, ReadOnlySpan<double> prices)
    {
        _piece = knapsack.Pieces[piece];
        var menu = _piece.Menu;
        var (low, high) = (_piece.FailureRate, _piece.FailureRate);
        for (var year = 0; year < _years; year++)
        {
            var costPrice = prices[Knapsack.Cost] * knapsack.Discounts[year];
            _spendingPrices[year] = costPrice + (knapsack.HasBudgets ? prices[knapsack.Spending(year)] : 0);
            _ratePrices[year] = costPrice * _piece.CorrectiveCost + prices[Knapsack.Saifi(year)] * _piece.Share;
            _rateRanges[year] = (low, high);
            (low, high) = (low * menu.Multipliers[^1], high * menu.Multipliers[0]);
        }

        _toGo[_years].SetToZero();
        for (var year = _years - 1; year > 0; year--)
        {
            _toGo[year].Clear();
            for (var level = 0; level < menu.Count; level++)
            {
                var step = new Envelope.Step(_spendingPrices[year] * menu.Costs[level], _ratePrices[year], menu.Multipliers[level]);
                _scratch.Merge(_toGo[year], _toGo[year + 1], step, _rateRanges[year].Low, _rateRanges[year].High);
                (_toGo[year], _scratch) = (_scratch, _toGo[year]);
            }
        }
    }

    /// <summary>Writes the cheapest pattern.</summary>
    /// <returns>Its priced value, and how much more the next cheapest pattern costs.</returns>
    public (double Value, double Margin) Cheapest(Span<byte> pattern)
    {
        var rate = _piece.FailureRate;
        var value = 0.0;
        var margin = double.PositiveInfinity;
        for (var year = 0; year < _years; year++)
        {
            var (least, second) = (double.PositiveInfinity, double.PositiveInfinity);
            for (var level = 0; level < _piece.Menu.Count; level++)
            {
                var next = rate * _piece.Menu.Multipliers[level];
                var toGo = YearValue(year, level, next) + _toGo[year + 1].At(next);
                if (toGo < least)
                    (second, least, pattern[year]) = (least, toGo, (byte)level);
                else if (toGo < second)
                    second = toGo;
            }

            rate *= _piece.Menu.Multipliers[pattern[year]];
            value += YearValue(year, pattern[year], rate);
            margin = Math.Min(margin, second - least);
        }

        return (value, margin);
    }

    /// <returns>Every pattern whose priced value is at most <paramref name="ceiling"/>; null if there are too many.</returns>
    public List<byte[]>? ListWithin(double ceiling, int most)
    {
        var (found, pattern) = (new List<byte[]>(), new byte[_years]);
        Extend(0, _piece.FailureRate, 0);
        return found.Count > most ? null : found;

        void Extend(int year, double rate, double value)
        {
            for (var level = 0; level < _piece.Menu.Count && found.Count <= most; level++)
            {
                var next = rate * _piece.Menu.Multipliers[level];
                var reached = value + YearValue(year, level, next);
                if (reached + _toGo[year + 1].At(next) > ceiling)
                    continue;
                pattern[year] = (byte)level;
                if (year + 1 < _years)
                    Extend(year + 1, next, reached);
                else
                    found.Add([.. pattern]);
            }
        }
    }

    private double YearValue(int year, int level, double rate) =>
        _spendingPrices[year] * _piece.Menu.Costs[level] + _ratePrices[year] * rate;
}
