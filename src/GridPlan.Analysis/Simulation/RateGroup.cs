using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Simulation;

/// <summary>Lines whose rates share one factor of mean 1, drawn from a gamma distribution. Certain rates have no shape.</summary>
internal sealed class RateGroup
{
    private const ulong GroupKey = 2UL << 32;
    private const ulong LoneLineKey = 3UL << 32;

    private readonly ulong _stream;
    private readonly double? _shape;

    private RateGroup(ulong stream, double? shape, IEnumerable<FailingLine> lines)
    {
        _stream = stream;
        _shape = shape;
        Lines = [.. lines];
        Stakes = [Stake(harm => harm.Saifi), Stake(harm => harm.MeanSaidiHours), Stake(harm => harm.MeanKwh)];

        double Stake(Func<FaultHarm, double> valueOf) =>
            shape is null ? 0 : Lines.Sum(line => line.UncertainRate * line.Harms.Sum(harm => harm.Chance * valueOf(harm)));
    }

    public FailingLine[] Lines { get; }

    /// <summary>By <see cref="SimulatedIndex"/>: the part of the analytical index that the factor multiplies.</summary>
    public double[] Stakes { get; }

    public static RateGroup Certain(IEnumerable<FailingLine> lines) => new(0, null, lines);

    /// <summary>Groups by the names that calibration gave, so that two versions of a network draw the same factors.</summary>
    public static RateGroup[] Divide(IEnumerable<FailingLine> lines, Assumptions assumptions, int seed)
    {
        return [.. lines.GroupBy(KeyOf, WithStake).Select(group => new RateGroup(group.Key.Stream, group.Key.Shape, group))];

        (ulong Stream, double? Shape) KeyOf(FailingLine failing) =>
            failing.Line switch
            {
                { RateShape: { } shape, RateGroup: { } name } => (SplitMix.At(FailingLine.StreamOf(name, seed) ^ GroupKey), shape),
                { RateShape: { } shape } => (SplitMix.At(failing.Stream ^ LoneLineKey), shape),
                _ => (0, null),
            };

        FailingLine WithStake(FailingLine failing) =>
            failing.Line is { RateShape: not null } line
                ? failing with { UncertainRate = AssumedValues.OwnFailureRate(line, assumptions) ?? 0 }
                : failing;
    }

    /// <summary>Draws a factor for each year of a block, and returns the largest.</summary>
    public double DrawFactors(ulong blockStream, Span<double> factors)
    {
        if (_shape is not { } shape)
        {
            factors.Fill(1);
            return 1;
        }

        var (random, largest) = (new SplitMix(SplitMix.At(_stream ^ blockStream)), 0.0);
        foreach (ref var factor in factors)
        {
            factor = random.NextGamma(shape) / shape;
            largest = Math.Max(largest, factor);
        }

        return largest;
    }
}
