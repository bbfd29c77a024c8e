using System.Numerics;
using System.Runtime.CompilerServices;
using GridPlan.Solvers.Portfolios.Packing;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Portfolios.Branching;

/// <summary>A variable of a tableau: a count, the slack of a row, or a whole-number combination of counts.</summary>
internal struct Quantity
{
    /// <summary>The variable of the problem, or -1 for any other quantity.</summary>
    public int Variable;
    public bool IsWhole;
    public double Lower;
    public double Upper;
    public double Value;

    public readonly double Range => Upper - Lower;
}

/// <summary>
/// A dense simplex tableau for small problems. Each column is a quantity resting at one of its bounds; moving it inwards by one
/// loses its cost and changes each row's quantity by the cell between them. Costs are never negative, so the objective is always a bound.
/// </summary>
internal sealed class Tableau
{
    /// <summary>A cell smaller than this is rounding noise.</summary>
    public const double PivotTolerance = 1e-10;

    private const double SmallestSafePivot = 1e-7;
    private const double BoundTolerance = 1e-9;

    private double[] _cells = [];
    private double[] _costs = [];
    private int[] _kept = [];
    private Quantity[] _rows = [];
    private Quantity[] _columns = [];
    private int _stride;

    public Span<Quantity> Rows => _rows.AsSpan(0, RowCount);

    public Span<Quantity> Columns => _columns.AsSpan(0, ColumnCount);

    public int RowCount { get; private set; }

    public int ColumnCount { get; private set; }

    public double Objective { get; private set; }

    public Span<double> Costs => _costs.AsSpan(0, _stride);

    public Span<double> Cells(int row) => _cells.AsSpan(row * _stride, _stride);

    /// <summary>Starts with every count at its more valuable bound, however that overdraws the rows.</summary>
    public void Load(PackingProblem problem)
    {
        RowCount = 0;
        ColumnCount = problem.VariableCount;
        _stride = Kernels.Padded(problem.VariableCount);
        Objective = 0;
        ReserveColumns(ColumnCount);
        Costs.Clear();
        for (var column = 0; column < ColumnCount; column++)
        {
            _columns[column] = new()
            {
                Variable = column,
                IsWhole = true,
                Upper = problem.Upper[column],
            };
            _costs[column] = -problem.Value[column];
        }

        foreach (var row in problem.Rows)
        {
            var (unit, isWhole) = RowUnit.Of(row);
            var limit = isWhole ? Math.Floor(row.Limit / unit + BoundTolerance) : row.Limit / unit;
            var cells = AddRow(
                new()
                {
                    Variable = -1,
                    IsWhole = isWhole,
                    Upper = double.PositiveInfinity,
                    Value = limit,
                }
            );
            foreach (var (variable, coefficient) in row.Terms)
                cells[variable] = -coefficient / unit;
        }

        for (var column = 0; column < ColumnCount; column++)
        {
            if (_costs[column] < 0)
                Flip(column);
        }
    }

    /// <returns>The new row's cells, all zero.</returns>
    public Span<double> AddRow(Quantity quantity)
    {
        ReserveRows(RowCount + 1);
        _rows[RowCount] = quantity;
        var cells = Cells(RowCount++);
        cells.Clear();
        return cells;
    }

    /// <summary>The last row takes its place.</summary>
    public void RemoveRow(int row)
    {
        Cells(RowCount - 1).CopyTo(Cells(row));
        _rows[row] = _rows[--RowCount];
    }

    /// <summary>Copies another tableau without the columns that can no longer move, whose values go to <paramref name="counts"/>.</summary>
    public void CopyFrom(Tableau parent, int[] counts)
    {
        RowCount = parent.RowCount;
        ColumnCount = 0;
        Objective = parent.Objective;
        ReserveColumns(parent.ColumnCount);
        for (var column = 0; column < parent.ColumnCount; column++)
        {
            ref var quantity = ref parent._columns[column];
            if (quantity.Lower < quantity.Upper)
            {
                (_columns[ColumnCount], _costs[ColumnCount], _kept[ColumnCount]) = (quantity, parent._costs[column], column);
                ColumnCount++;
            }
            else if (quantity.Variable >= 0)
            {
                counts[quantity.Variable] = (int)quantity.Value;
            }
        }

        _stride = Kernels.Padded(ColumnCount);
        ReserveRows(RowCount);
        Costs[ColumnCount..].Clear();
        parent.Rows.CopyTo(_rows);
        if (ColumnCount == parent.ColumnCount)
        {
            Array.Copy(parent._cells, _cells, RowCount * _stride);
            return;
        }

        var kept = _kept.AsSpan(0, ColumnCount);
        for (var row = 0; row < RowCount; row++)
        {
            Span<double> source = parent.Cells(row),
                target = Cells(row);
            for (var column = 0; column < kept.Length; column++)
                target[column] = source[kept[column]];
            for (var column = kept.Length; column < target.Length; column++)
                target[column] = 0;
        }
    }

    /// <summary>Shortens the range of each whole column to the steps that it can take without losing more than the gap.</summary>
    public void NarrowColumns(double gap)
    {
        for (var column = 0; column < ColumnCount; column++)
        {
            ref var quantity = ref _columns[column];
            if (!quantity.IsWhole || !(_costs[column] * quantity.Range > gap))
                continue;
            var steps = Math.Floor(gap / _costs[column]);
            if (quantity.Value == quantity.Lower)
                quantity.Upper = quantity.Lower + steps;
            else
                quantity.Lower = quantity.Upper - steps;
        }
    }

    /// <summary>The dual simplex method with long steps. Stops as soon as the objective cannot exceed the cutoff.</summary>
    /// <returns>Whether every row is within its bounds; null if that could not be settled safely or in time.</returns>
    public bool? Solve(double cutoff, SearchControl control, ref long work)
    {
        for (var pivotsLeft = 20 * (RowCount + 5); pivotsLeft > 0 && !control.CheckInterrupted(); pivotsLeft--)
        {
            if (Objective <= cutoff)
                return false;
            var row = MostBrokenRow();
            if (row < 0)
                return true;
            var column = EnteringColumn(row, cutoff);
            if (column < 0)
                return false;
            if (Math.Abs(Cells(row)[column]) < SmallestSafePivot)
                return null;
            Pivot(row, column);
            work += RowCount * _stride;
        }

        return null;
    }

    private void ReserveColumns(int count)
    {
        if (_columns.Length < count)
        {
            _columns = new Quantity[count];
            _kept = new int[count];
            _costs = new double[Kernels.Padded(count)];
        }
    }

    private void ReserveRows(int count)
    {
        if (_rows.Length < count)
            Array.Resize(ref _rows, count * 3 / 2);
        if (_cells.Length < count * _stride)
            Array.Resize(ref _cells, count * _stride * 3 / 2);
    }

    private int MostBrokenRow()
    {
        var (worst, worstExcess) = (-1, BoundTolerance);
        for (var row = 0; row < RowCount; row++)
        {
            ref var quantity = ref _rows[row];
            var excess = double.MaxNative(quantity.Lower - quantity.Value, quantity.Value - quantity.Upper);
            if (excess > worstExcess)
                (worst, worstExcess) = (row, excess);
        }

        return worst;
    }

    /// <summary>The cheapest column that can mend a row. Those too short to mend it are moved to their other bound on the way.</summary>
    private int EnteringColumn(int row, double cutoff)
    {
        ref var broken = ref _rows[row];
        var (direction, target) = broken.Value < broken.Lower ? (1.0, broken.Lower) : (-1.0, broken.Upper);
        var cells = Cells(row)[..ColumnCount];
        while (true)
        {
            var best = -1;
            var bestCost = 1.0;
            var bestEffect = 0.0;
            for (var column = 0; column < cells.Length; column++)
            {
                var effect = direction * cells[column];
                var advantage = bestCost * effect - _costs[column] * bestEffect;
                if (advantage >= 0 && effect > PivotTolerance && _columns[column].Range > 0 && (advantage > 0 || effect > bestEffect))
                {
                    best = column;
                    bestCost = _costs[column];
                    bestEffect = effect;
                }
            }

            if (best < 0)
                return -1;
            var steps = direction * (target - broken.Value) / bestEffect;
            if (Objective - steps * bestCost <= cutoff)
                return -1;
            if ((steps - _columns[best].Range) * bestEffect <= BoundTolerance)
                return best;
            Flip(best);
        }
    }

    private void Flip(int column)
    {
        ref var quantity = ref _columns[column];
        var range = quantity.Range;
        quantity.Value = quantity.Value == quantity.Lower ? quantity.Upper : quantity.Lower;
        Objective -= range * _costs[column];
        _costs[column] = -_costs[column];
        for (var row = 0; row < RowCount; row++)
        {
            ref var cell = ref _cells[row * _stride + column];
            _rows[row].Value += range * cell;
            cell = -cell;
        }
    }

    private void Pivot(int row, int column)
    {
        var (leaving, entering) = (_rows[row], _columns[column]);
        var (inwards, target) = leaving.Value < leaving.Lower ? (1.0, leaving.Lower) : (-1.0, leaving.Upper);
        var pivotRow = Cells(row);
        var inverse = 1 / pivotRow[column];
        var steps = (target - leaving.Value) * inverse;

        // The row now gives the entering column's steps in terms of the other columns and of the leaving quantity.
        pivotRow[column] = -inwards;
        foreach (ref var cells in Kernels.Vectors(pivotRow))
            cells *= -inverse;
        for (var other = 0; other < RowCount; other++)
        {
            if (other != row)
                _rows[other].Value += steps * Substitute(Cells(other), pivotRow, column);
        }

        Objective -= steps * Substitute(Costs, pivotRow, column);
        foreach (ref var costs in Kernels.Vectors(Costs))
            costs = Vector.MaxNative(costs, Vector<double>.Zero);
        if (entering.Value != entering.Lower)
        {
            steps = -steps;
            foreach (ref var cells in Kernels.Vectors(pivotRow))
                cells = -cells;
        }

        (_rows[row], _columns[column]) = (entering with { Value = entering.Value + steps }, leaving with { Value = target });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Substitute(Span<double> cells, Span<double> pivotRow, int column)
    {
        var factor = cells[column];
        if (factor == 0)
            return 0;
        Kernels.AddMultiple(cells, pivotRow, factor);
        cells[column] = factor * pivotRow[column];
        return factor;
    }
}
