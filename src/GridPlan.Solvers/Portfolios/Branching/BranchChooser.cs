using System.Numerics;

namespace GridPlan.Solvers.Portfolios.Branching;

/// <summary>A row whose quantity should be whole and is not, with the least that rounding it each way will lose.</summary>
internal readonly record struct RowBranch(int Row, double LossDown, double LossUp)
{
    public double LesserLoss => Math.Min(LossDown, LossUp);

    public double GreaterLoss => Math.Max(LossDown, LossUp);
}

/// <summary>Chooses what to branch on by the penalties of Driebeck and Tomlin, which take one pass over each row.</summary>
internal sealed class BranchChooser
{
    private const double WholeTolerance = 1e-6;

    /// <summary>By column, the least that moving it at all will lose.</summary>
    private double[] _leastLosses = [];

    /// <returns>Null if every quantity that should be whole is.</returns>
    public RowBranch? Choose(Tableau tableau, double gap)
    {
        if (_leastLosses.Length < tableau.Costs.Length)
            _leastLosses = new double[tableau.Costs.Length];
        Span<Quantity> columns = tableau.Columns,
            rows = tableau.Rows;
        var costs = tableau.Costs;
        for (var column = 0; column < columns.Length; column++)
            _leastLosses[column] =
                columns[column].Range == 0 ? double.PositiveInfinity
                : columns[column].IsWhole ? costs[column]
                : 0;

        RowBranch? best = null;
        var bestScore = double.NegativeInfinity;
        for (var row = 0; row < rows.Length; row++)
        {
            var fraction = rows[row].Value - Math.Floor(rows[row].Value);
            if (!rows[row].IsWhole || fraction is < WholeTolerance or > 1 - WholeTolerance)
                continue;
            var branch = Assess(tableau, row, fraction);
            if (branch.LesserLoss >= gap)
                return branch;
            var score = branch.LesserLoss + Math.Min(gap, branch.GreaterLoss);
            if (score > bestScore)
                (best, bestScore) = (branch, score);
        }

        return best;
    }

    private RowBranch Assess(Tableau tableau, int row, double fraction)
    {
        var cells = Kernels.Vectors(tableau.Cells(row));
        var costs = Kernels.Vectors(tableau.Costs)[..cells.Length];
        var leastLosses = Kernels.Vectors(_leastLosses)[..cells.Length];
        Vector<double> never = new(double.PositiveInfinity),
            tiny = new(Tableau.PivotTolerance),
            down = never,
            up = never;
        for (var i = 0; i < cells.Length; i++)
        {
            var lossPerUnit = costs[i] / cells[i];
            var lossDown = Vector.MaxNative(lossPerUnit * -fraction, leastLosses[i]);
            var lossUp = Vector.MaxNative(lossPerUnit * (1 - fraction), leastLosses[i]);
            down = Vector.MinNative(down, Vector.ConditionalSelect(Vector.LessThan(cells[i], -tiny), lossDown, never));
            up = Vector.MinNative(up, Vector.ConditionalSelect(Vector.GreaterThan(cells[i], tiny), lossUp, never));
        }

        return new(row, Kernels.Least(down), Kernels.Least(up));
    }
}
