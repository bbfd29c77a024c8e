using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Maintenance.Pricing;

/// <summary>
/// The Lagrangian relaxation at one set of prices. A pattern's <i>regret</i> is its priced value less that of its piece's cheapest.
/// Any schedule costs <see cref="Bound"/>, plus its patterns' regrets, plus the price of the capacity that it leaves unused.
/// So a schedule that costs little more than the bound uses only patterns of little regret.
/// </summary>
internal sealed class PricedKnapsack
{
    private readonly Lazy<int[][]> _kinds;

    private PricedKnapsack(Knapsack knapsack, double[] prices, byte[] anchor, double[] margins)
    {
        Knapsack = knapsack;
        Prices = prices;
        Anchor = anchor;
        Margins = margins;
        AnchorTotals = knapsack.Totals(anchor);
        var value = Vectors.Dot(prices, AnchorTotals);
        var credit = Vectors.Dot(prices, knapsack.Capacities);
        Noise = 1e-13 * (value + Math.Abs(credit)) + Vectors.Dot(prices, knapsack.Roundings);
        Bound = value - credit - Noise;
        _kinds = new(() =>
            [.. Enumerable.Range(0, margins.Length).GroupBy(piece => knapsack.Pieces[piece]).Select(kind => kind.ToArray())]
        );
    }

    public Knapsack Knapsack { get; }

    public double[] Prices { get; }

    /// <summary>Every piece at its cheapest pattern. It need not fit.</summary>
    public byte[] Anchor { get; }

    public double[] AnchorTotals { get; }

    /// <summary>By piece, the least regret of any other pattern.</summary>
    public double[] Margins { get; }

    /// <summary>No schedule that fits costs less. Where the cost has no price, a positive value shows that none fits.</summary>
    public double Bound { get; }

    /// <summary>More than the rounding error of a sum of priced values.</summary>
    public double Noise { get; }

    /// <summary>The pieces, grouped with those that they are interchangeable with.</summary>
    public int[][] Kinds => _kinds.Value;

    /// <returns>Null if interrupted.</returns>
    public static PricedKnapsack? At(Knapsack knapsack, double[] prices, SearchControl control)
    {
        var pricer = new PatternPricer(knapsack);
        var anchor = knapsack.Thriftiest();
        var margins = new double[knapsack.Pieces.Length];
        for (var piece = 0; piece < margins.Length; piece++)
        {
            if (control.CheckInterrupted())
                return null;
            pricer.Load(piece, prices);
            margins[piece] = pricer.Cheapest(knapsack.PatternOf(anchor, piece)).Margin;
        }

        return new(knapsack, [.. prices], anchor, margins);
    }
}
