using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Portfolios.Branching;

/// <summary>
/// The reduction of Lenstra, Lenstra and Lovász in floating point: finds short whole-number combinations of vectors.
/// Rounding errors can only make them longer, because the multipliers themselves are exact.
/// </summary>
internal sealed class LatticeReduction
{
    private const double LovaszFactor = 0.95;
    private const int MostSwapsPerVector = 400;

    /// <summary>Added to each squared length. It keeps the multipliers small, and lets vectors depend on one another.</summary>
    private const double MultiplierWeight = 1e-5;

    private readonly double[][] _multipliers;

    // The Gram-Schmidt process: each vector's coefficients on the orthogonal parts of earlier ones, and its own part's squared length.
    private readonly double[][] _projections;
    private readonly double[] _squares;

    public LatticeReduction(IReadOnlyList<double[]> vectors, SearchControl control)
    {
        var count = vectors.Count;
        _multipliers = new double[count][];
        _projections = new double[count][];
        _squares = new double[count];
        var products = new double[Kernels.Padded(count)];
        for (var vector = 0; vector < count; vector++)
        {
            (_multipliers[vector], _projections[vector]) = (new double[products.Length], new double[products.Length]);
            _multipliers[vector][vector] = 1;
            if (control.CheckInterrupted())
                continue;
            Array.Clear(products);
            for (var earlier = 0; earlier < vector; earlier++)
            {
                products[earlier] = Kernels.Dot(vectors[vector], vectors[earlier]) - Kernels.Dot(products, _projections[earlier]);
                _projections[vector][earlier] = products[earlier] / _squares[earlier];
            }

            var square = Kernels.Dot(vectors[vector], vectors[vector]) - Kernels.Dot(products, _projections[vector]);
            _squares[vector] = Math.Max(0, square) + MultiplierWeight;
            Work += vector * (vectors[vector].Length + count);
        }

        Reduce(control);
    }

    /// <summary>For each combination, roughly the shortest first, how many times it takes each vector.</summary>
    public IReadOnlyList<double[]> Multipliers => _multipliers;

    public long Work { get; private set; }

    private void Reduce(SearchControl control)
    {
        var swapsLeft = MostSwapsPerVector * _squares.Length;
        for (var vector = 1; vector < _squares.Length && swapsLeft > 0 && !control.CheckInterrupted();)
        {
            Shorten(vector);
            var overlap = _projections[vector][vector - 1];
            var squareIfSwapped = _squares[vector] + overlap * overlap * _squares[vector - 1];
            if (squareIfSwapped < LovaszFactor * _squares[vector - 1])
            {
                SwapWithPrevious(vector, overlap, squareIfSwapped);
                (vector, swapsLeft) = (Math.Max(1, vector - 1), swapsLeft - 1);
            }
            else
            {
                vector++;
            }
        }
    }

    private void Shorten(int vector)
    {
        var projections = _projections[vector];
        for (var earlier = vector - 1; earlier >= 0; earlier--)
        {
            if (Math.Abs(projections[earlier]) <= 0.51)
                continue;
            var times = Math.Round(projections[earlier]);
            Kernels.AddMultiple(projections.AsSpan(0, Kernels.Padded(earlier)), _projections[earlier], -times);
            projections[earlier] -= times;
            Kernels.AddMultiple(_multipliers[vector], _multipliers[earlier], -times);
            Work += 2 * projections.Length;
        }
    }

    private void SwapWithPrevious(int vector, double overlap, double squareIfSwapped)
    {
        var previous = vector - 1;
        (_multipliers[vector], _multipliers[previous]) = (_multipliers[previous], _multipliers[vector]);
        (_projections[vector], _projections[previous]) = (_projections[previous], _projections[vector]);
        _projections[previous][previous] = 0;
        var newOverlap = _projections[vector][previous] = overlap * _squares[previous] / squareIfSwapped;
        (_squares[previous], _squares[vector]) = (squareIfSwapped, _squares[previous] * _squares[vector] / squareIfSwapped);
        foreach (var later in _projections.AsSpan(vector + 1))
        {
            var onVector = later[vector];
            later[vector] = later[previous] - overlap * onVector;
            later[previous] = onVector + newOverlap * later[vector];
        }

        Work += 8 * _squares.Length;
    }
}
