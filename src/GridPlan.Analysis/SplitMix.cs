namespace GridPlan.Analysis;

/// <summary>
/// The SplitMix64 generator. Unlike <see cref="Random"/> it costs nothing to start, and its numbers are the same in every release of .NET.
/// </summary>
internal struct SplitMix(ulong seed)
{
    private ulong _state = seed;

    /// <summary>The number at a place in the sequence. It also serves as a hash.</summary>
    public static ulong At(ulong index)
    {
        var bits = (index + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>Uniform, above 0 and below 1.</summary>
    public double NextUniform() => ((At(_state++) >> 12) + 0.5) / (1UL << 52);

    /// <summary>Exponential with mean 1.</summary>
    public double NextExponential() => -Math.Log(NextUniform());

    /// <summary>Normal with mean 0 and variance 1.</summary>
    public double NextNormal() => Math.Sqrt(2 * NextExponential()) * double.CosPi(2 * NextUniform());

    /// <summary>Gamma with scale 1, by the method of Marsaglia and Tsang (2000).</summary>
    public double NextGamma(double shape)
    {
        if (shape < 1)
            return NextGamma(shape + 1) * Math.Pow(NextUniform(), 1 / shape);
        var centre = shape - 1.0 / 3;
        while (true)
        {
            var normal = NextNormal();
            var cube = Math.Pow(1 + normal / (3 * Math.Sqrt(centre)), 3);
            if (cube > 0 && -NextExponential() < normal * normal / 2 + centre * (1 - cube + Math.Log(cube)))
                return centre * cube;
        }
    }
}
