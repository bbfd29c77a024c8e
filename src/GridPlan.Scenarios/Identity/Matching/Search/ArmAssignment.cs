namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>
/// All ways to pair the arms of an older bus (rows) with those of a newer (columns), where an arm may also stay alone. A cell holds the
/// logarithm of a pair's odds against both staying alone.
/// </summary>
internal sealed class ArmAssignment
{
    /// <summary>Up to so many rows and columns the sum is exact.</summary>
    public const int MostExact = 6;

    private readonly double[] _sums = new double[1 << MostExact];
    private double[] _cells = [];
    private int _rows;
    private int _columns;

    public double this[int row, int column] => _cells[row * _columns + column];

    private bool IsExact => _rows <= MostExact && _columns <= MostExact;

    /// <summary>The logarithm of the sum of two numbers that are given as logarithms.</summary>
    public static double Plus(double left, double right)
    {
        var (high, low) = left > right ? (left, right) : (right, left);
        return high - low < 25 ? high + Math.Log(1 + Math.Exp(low - high)) : high;
    }

    public void Reset(int rows, int columns)
    {
        _rows = rows;
        _columns = columns;
        if (_cells.Length < rows * columns)
            _cells = new double[2 * rows * columns];
        _cells.AsSpan(0, rows * columns).Fill(double.NegativeInfinity);
    }

    public void Add(int row, int column, double odds) => _cells[row * _columns + column] = Plus(this[row, column], odds);

    /// <summary>The logarithm of the sum over all pairings. For a large bus, an estimate from each row's undisputed best.</summary>
    public double Total()
    {
        if (IsExact)
            return _rows == 1 && _columns == 1 ? Plus(0, _cells[0]) : Sum(-1, -1);
        var used = new bool[_columns];
        var total = 0.0;
        for (var row = 0; row < _rows; row++)
        {
            var best = Enumerable
                .Range(0, _columns)
                .Where(column => !used[column])
                .DefaultIfEmpty(-1)
                .MaxBy(column => column < 0 ? 0 : this[row, column]);
            if (best < 0 || this[row, best] <= 0)
                continue;
            used[best] = true;
            total += this[row, best];
        }

        return total;
    }

    /// <summary>Replaces each cell by what turns the odds of one way to pair its arms into that way's probability, when added to them.</summary>
    public void Normalise()
    {
        if (!IsExact)
        {
            NormaliseByRivals();
            return;
        }

        var total = Total();
        Span<double> shifts = stackalloc double[_rows * _columns];
        for (var cell = 0; cell < shifts.Length; cell++)
            shifts[cell] =
                (_rows == 1 || _columns == 1 || double.IsNegativeInfinity(_cells[cell]) ? 0 : Sum(cell / _columns, cell % _columns))
                - total;
        shifts.CopyTo(_cells);
    }

    // A pair is probable only if it outweighs every rival in its row and column. Once such pairs are taken, the rest is a smaller problem.
    private void NormaliseByRivals()
    {
        var rowSums = new double[_rows];
        var columnSums = new double[_columns];
        for (var cell = 0; cell < _rows * _columns; cell++)
        {
            rowSums[cell / _columns] = Plus(rowSums[cell / _columns], _cells[cell]);
            columnSums[cell % _columns] = Plus(columnSums[cell % _columns], _cells[cell]);
        }

        for (var cell = 0; cell < _rows * _columns; cell++)
            _cells[cell] = -Math.Max(rowSums[cell / _columns], columnSums[cell % _columns]);
    }

    // By the set of columns that are used, adding one row at a time.
    private double Sum(int withoutRow, int withoutColumn)
    {
        var sums = _sums.AsSpan(0, 1 << _columns);
        sums.Fill(double.NegativeInfinity);
        sums[0] = 0;
        for (var row = 0; row < _rows; row++)
        {
            for (var used = sums.Length - 1; used > 0 && row != withoutRow; used--)
            {
                for (var column = 0; column < _columns; column++)
                {
                    if (column != withoutColumn && (used >> column & 1) != 0)
                        sums[used] = Plus(sums[used], sums[used ^ (1 << column)] + this[row, column]);
                }
            }
        }

        var total = double.NegativeInfinity;
        foreach (var sum in sums)
            total = Plus(total, sum);
        return total;
    }
}
