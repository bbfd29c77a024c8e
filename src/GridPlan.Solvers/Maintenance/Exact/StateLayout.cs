namespace GridPlan.Solvers.Maintenance.Exact;

/// <summary>
/// How the recursion writes a change from the anchor as a row of numbers: the cost, each limiting measure, and last the regret.
/// Each is rounded to a binary grid at the last digit of its range. Sums are then exact, so equal states are recognised as equal
/// in whatever order they were reached.
/// </summary>
internal sealed class StateLayout
{
    private readonly int[] _measures;
    private readonly double[] _grids;

    public StateLayout(ScheduleCore core)
    {
        _measures = [Knapsack.Cost, .. core.Limiting()];
        Prices = Array.ConvertAll(_measures, measure => core.Priced.Prices[measure]);
        _grids = Array.ConvertAll(_measures, measure =>
        {
            var range = core.GreatestSum(other => Math.Abs(other.Change[measure]));
            var useful =
                core.Priced.AnchorTotals[measure]
                + (measure == Knapsack.Cost ? core.Priced.Bound + core.Reach : core.Priced.Knapsack.Capacities[measure]);
            return Math.ScaleB(1, Math.ILogB(Math.Max(1e-290, Math.Min(range, 2 * useful))) - 52);
        });
        var pieces = core.Choices.Sum(choice => choice.Pieces.Length);
        GridErrors = Array.ConvertAll(_grids, grid => grid * (pieces + 1));
        Room = [double.PositiveInfinity, .. _measures.Index().Skip(1).Select(entry => core.Room(entry.Item) + GridErrors[entry.Index])];
        Noise = 2 * core.Priced.Noise + 2 * Vectors.Dot(Prices, GridErrors);
    }

    /// <summary>The position of the regret, which is also the number of measures before it.</summary>
    public int Regret => _measures.Length;

    public int Width => _measures.Length + 1;

    public double[] Prices { get; }

    /// <summary>The most that the grid and the rounding before it can shift each sum.</summary>
    public double[] GridErrors { get; }

    /// <summary>The most that each measure may rise, widened so that the grid shuts out no schedule that fits.</summary>
    public double[] Room { get; }

    /// <summary>More than the rounding error of a state's regret.</summary>
    public double Noise { get; }

    public double[] RowOf(Alternative alternative) =>
        [.. _measures.Select((measure, i) => Math.Round(alternative.Change[measure] / _grids[i]) * _grids[i]), alternative.Regret];

    /// <summary>The most that moving <paramref name="pieces"/> pieces of a choice can lower each measure, as a negative number.</summary>
    public double[] GreatestFall(Choice choice, int pieces)
    {
        var fall = new double[Regret];
        foreach (var row in choice.Alternatives.Select(RowOf))
        {
            for (var i = 0; i < fall.Length; i++)
                fall[i] = Math.Min(fall[i], pieces * row[i]);
        }

        return fall;
    }
}
