using GridPlan.Analysis.Reliability;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Simulation;

/// <summary>What a fault that goes one way adds to its year. The least is what it adds by the time it turns sustained.</summary>
internal readonly record struct FaultHarm(
    double Chance,
    double Saifi,
    double LeastSaidiHours,
    double MeanSaidiHours,
    double LeastKwh,
    double MeanKwh
);

/// <summary>The failures of one line, or its temporary faults, with the key of their random stream and the ways that they go.</summary>
internal readonly record struct FailingLine(ulong Stream, double Rate, FaultHarm[] Harms)
{
    private const ulong TemporaryKey = 1UL << 32;

    /// <summary>The line in the network; null for temporary faults, which calibration does not fit.</summary>
    public Line? Line { get; init; }

    /// <summary>The part of <see cref="Rate"/> that a drawn factor multiplies.</summary>
    public double UncertainRate { get; init; }

    public double RateAt(double factor) => Rate + UncertainRate * (factor - 1);

    public static IEnumerable<FailingLine> ListAll(Evaluator evaluator, int seed, CancellationToken cancellation)
    {
        var (compiled, effects) = (evaluator.Compiled, FailureEffects.Of(evaluator, null, cancellation));
        var perCustomer = OutageTotals.Share(1, compiled.Total.Customers);
        var harms = new Dictionary<FaultOutcome[], FaultHarm[]>();
        foreach (var line in Enumerable.Range(0, effects.Length).Where(compiled.CanFail))
        {
            var (failure, stream) = (compiled.FailureOf(line), StreamOf(compiled.Network.Lines[line].Id, seed));
            if (failure.Rate > 0 && effects[line].Outcomes is { } outcomes)
                yield return new FailingLine(stream, failure.Rate, HarmsOf(outcomes)) { Line = compiled.Network.Lines[line] };
            if (failure.TemporaryRate > 0 && effects[line].TemporaryOutcomes is { } temporary)
                yield return new FailingLine(SplitMix.At(stream ^ TemporaryKey), failure.TemporaryRate, HarmsOf(temporary));
        }

        FaultHarm[] HarmsOf(FaultOutcome[] outcomes) =>
            harms.TryGetValue(outcomes, out var known) ? known : harms[outcomes] = Array.ConvertAll(outcomes, HarmOf);

        FaultHarm HarmOf(FaultOutcome outcome) =>
            new(
                outcome.Chance,
                Saifi: outcome.Totals.CustomerInterruptions * perCustomer,
                LeastSaidiHours: outcome.Totals.CustomerInterruptions * compiled.MomentaryHours * perCustomer,
                MeanSaidiHours: outcome.Totals.CustomerHours * perCustomer,
                LeastKwh: outcome.SustainedKw * compiled.MomentaryHours,
                MeanKwh: outcome.Totals.Kwh
            );
    }

    public static ulong StreamOf(string name, int seed) =>
        name.Aggregate(SplitMix.At((ulong)seed), (hash, letter) => SplitMix.At(hash ^ letter));

    /// <summary>Draws which devices act on one fault.</summary>
    public ref readonly FaultHarm DrawHarm(ref SplitMix random)
    {
        var way = 0;
        if (Harms.Length > 1)
        {
            for (var left = random.NextUniform(); way < Harms.Length - 1 && left >= Harms[way].Chance; way++)
                left -= Harms[way].Chance;
        }

        return ref Harms[way];
    }
}
