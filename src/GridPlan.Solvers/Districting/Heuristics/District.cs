using System.Runtime.Intrinsics;

namespace GridPlan.Solvers.Districting.Heuristics;

/// <summary>One district's buses, with their data side by side so that it can be scored four buses at a time.</summary>
internal sealed class District(DistrictProblem problem)
{
    private int[] _buses = [];
    private double[] _x = [];
    private double[] _y = [];
    private double[] _weights = [];

    public int Size { get; private set; }

    public ReadOnlySpan<int> Buses => _buses.AsSpan(0, Size);

    public void Clear() => Size = 0;

    /// <summary>Returns the bus's slot.</summary>
    public int Add(int bus)
    {
        if (Size == _buses.Length)
        {
            var capacity = Math.Max(8, 2 * Size);
            Array.Resize(ref _buses, capacity);
            Array.Resize(ref _x, capacity);
            Array.Resize(ref _y, capacity);
            Array.Resize(ref _weights, capacity);
        }

        (_buses[Size], _x[Size], _y[Size], _weights[Size]) = (bus, problem.X[bus], problem.Y[bus], problem.Weights[bus]);
        return Size++;
    }

    /// <summary>Returns the bus that now fills the slot.</summary>
    public int RemoveAt(int slot)
    {
        Size--;
        (_buses[slot], _x[slot], _y[slot], _weights[slot]) = (_buses[Size], _x[Size], _y[Size], _weights[Size]);
        return _buses[slot];
    }

    /// <summary>From the members alone, so that no rounding error builds up over a long search.</summary>
    public Score Measure()
    {
        var weight = Sum(_weights);
        var centreX = Sum(_x) / Size;
        var centreY = Sum(_y) / Size;
        var (distances, slot) = (Vector256<double>.Zero, 0);
        for (; slot + Vector256<double>.Count <= Size; slot += Vector256<double>.Count)
        {
            var dx = Vector256.Create(_x, slot) - Vector256.Create(centreX);
            var dy = Vector256.Create(_y, slot) - Vector256.Create(centreY);
            distances += Vector256.Sqrt(dx * dx + dy * dy);
        }

        var compactness = Vector256.Sum(distances);
        for (; slot < Size; slot++)
        {
            var (dx, dy) = (_x[slot] - centreX, _y[slot] - centreY);
            compactness += Math.Sqrt(dx * dx + dy * dy);
        }

        return new(Math.Abs(weight - problem.Mean), compactness, problem.Excess(weight) / problem.Mean);
    }

    private double Sum(double[] values)
    {
        var (sums, slot) = (Vector256<double>.Zero, 0);
        for (; slot + Vector256<double>.Count <= Size; slot += Vector256<double>.Count)
            sums += Vector256.Create(values, slot);
        var sum = Vector256.Sum(sums);
        for (; slot < Size; slot++)
            sum += values[slot];
        return sum;
    }
}
