using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Maintenance.Pricing;

/// <summary>
/// Raises the Lagrangian bound by Shor's r-algorithm: subgradient steps in a space that is stretched across each ridge they meet.
/// It gets near the best prices in some tens of passes per limit, however many pieces there are.
/// </summary>
internal sealed class PriceAscent
{
    private const double Stretch = 3;
    private const double Accuracy = 1e-4;
    private const int MostPassesPerLimit = 60;

    private readonly Knapsack _knapsack;
    private readonly int _goal;
    private readonly int[] _limits;
    private readonly double[][] _space;
    private readonly double[] _position;

    /// <param name="knapsack">The problem.</param>
    /// <param name="goal">The measure to minimise.</param>
    /// <param name="limits">The measures to keep within their capacities.</param>
    public PriceAscent(Knapsack knapsack, int goal, IEnumerable<int> limits)
    {
        _knapsack = knapsack;
        _goal = goal;
        _limits = [.. limits];
        _position = new double[_limits.Length];
        _space = [.. _limits.Select(row => _limits.Select(column => row == column ? 1.0 : 0).ToArray())];
    }

    /// <param name="control">Interrupts the ascent.</param>
    /// <param name="enough">Sees every set of prices tried, and says whether to stop.</param>
    /// <returns>The knapsack at the best prices tried; null if interrupted before the first.</returns>
    public PricedKnapsack? Run(SearchControl control, Func<PricedKnapsack, bool> enough)
    {
        var best = Evaluate(control);
        if (best is null || enough(best))
            return best;
        var slope = Slope(best);
        var step = 0.2;
        var passesLeft = MostPassesPerLimit * (_limits.Length + 1);
        while (Unit(IntoSpace(slope)) is { } heading)
        {
            var direction = Array.ConvertAll(_space, row => Vectors.Dot(row, heading));
            var before = slope;
            var travelled = 0.0;
            var steps = 0;
            do
            {
                Vectors.AddScaled(_position, direction, step);
                travelled += step * Length(direction);
                if (Evaluate(control) is not { } priced)
                    return best;
                if (priced.Bound > best.Bound)
                    best = priced;
                if (enough(priced) || --passesLeft == 0 || Length(_position) > 1e12)
                    return best;
                slope = Slope(priced);
                if (++steps > 1)
                    step *= 1.4;
            } while (Vectors.Dot(direction, slope) > 0);

            if (steps == 1)
                step *= 0.95;
            if (travelled < Accuracy * Length(_position))
                break;
            if (Unit(IntoSpace([.. slope.Zip(before, (now, then) => now - then)])) is not { } ridge)
                break;
            foreach (var row in _space)
                Vectors.AddScaled(row, ridge, (1 / Stretch - 1) * Vectors.Dot(row, ridge));
        }

        return best;
    }

    private static double Length(double[] vector) => Math.Sqrt(Vectors.Dot(vector, vector));

    private static double[]? Unit(double[] vector) =>
        Length(vector) is > 0 and var length ? Array.ConvertAll(vector, x => x / length) : null;

    /// <summary>A position holds the prices in units of the measures' sizes. Signs are dropped, so no price is negative.</summary>
    private PricedKnapsack? Evaluate(SearchControl control)
    {
        var prices = new double[_knapsack.Measures];
        prices[_goal] = 1;
        foreach (var (i, measure) in _limits.Index())
            prices[measure] = Math.Abs(_position[i]) * _knapsack.SizeOf(_goal) / _knapsack.SizeOf(measure);
        return PricedKnapsack.At(_knapsack, prices, control);
    }

    private double[] Slope(PricedKnapsack priced) =>
        [
            .. _limits.Select(
                (measure, i) =>
                {
                    var excess = Math.Max(-1, (priced.AnchorTotals[measure] - _knapsack.Capacities[measure]) / _knapsack.SizeOf(measure));
                    return _position[i] == 0 ? Math.Max(0, excess) : Math.Sign(_position[i]) * excess;
                }
            ),
        ];

    private double[] IntoSpace(double[] vector)
    {
        var result = new double[vector.Length];
        foreach (var (i, row) in _space.Index())
            Vectors.AddScaled(result, row, vector[i]);
        return result;
    }
}
