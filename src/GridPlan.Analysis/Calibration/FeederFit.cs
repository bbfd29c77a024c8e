namespace GridPlan.Analysis.Calibration;

/// <summary>
/// What each feeder's burden is estimated to be. It is the model's times three factors, each shrunk towards the system's: how often
/// it fails, how many customers a fault interrupts, and for how long. The count is the surest of them; the second makes up for
/// protection that the model lacks. Together the feeders then give the system's record.
/// </summary>
internal sealed class FeederFit
{
    private const double LeastSizeSpread = 0.05;

    // Fewer say nothing of how feeders differ, unless their faults are counted.
    private const int FewestToShrinkIndices = 3;

    private readonly ModelledFeeders _model;
    private readonly Evidence _evidence;
    private readonly Burden[] _base;

    public FeederFit(ModelledFeeders model, Evidence evidence)
    {
        _model = model;
        _evidence = evidence;
        ZoneWeights = evidence.ZoneFaults.Any(faults => faults > 0) ? WeighZones() : null;
        _base = ZoneWeights is null ? model.Before : model.Evaluate(zone => ZoneWeights[zone].Mean);
        (Rates, Durations) = evidence.IsPooled ? FitSystem() : (FitRates(), evidence.HasDurations ? FitDurations() : null);

        var interruptions = ByFeeder(feeder => _base[feeder].Interruptions * Rates[feeder].Mean);
        var recorded = Burden.Sum(evidence.Inside.Where((_, feeder) => IsFitted(feeder) || evidence.IsPooled).Select(evidence.Yearly));
        ScaleTo(recorded.Interruptions, interruptions);
        var hours = ByFeeder(feeder => interruptions[feeder] * MeanHours(feeder) * (Durations?[feeder].Mean ?? 1));
        if (Durations is not null)
            ScaleTo(recorded.Hours, hours);
        Targets = [.. interruptions.Zip(hours, (count, sum) => new Burden(count, sum))];
    }

    /// <summary>By zone: its rate factor over its feeder's. Null where the log names no elements.</summary>
    public Estimate[]? ZoneWeights { get; }

    public Estimate[] Rates { get; }

    /// <summary>Null where the record has no durations.</summary>
    public Estimate[]? Durations { get; }

    public Burden[] Targets { get; }

    private bool IsFitted(int feeder) =>
        _evidence.Covers[feeder] && _model.Before[feeder].Interruptions > 0 && _model.Feeders[feeder].FaultRate > 0;

    private double MeanHours(int feeder) => _base[feeder].Interruptions > 0 ? _base[feeder].Hours / _base[feeder].Interruptions : 0;

    private double[] ByFeeder(Func<int, double> value) => [.. Enumerable.Range(0, _model.Feeders.Count).Select(value)];

    private double[] OfFitted(Func<int, FaultSums, double> value) =>
        ByFeeder(feeder => IsFitted(feeder) ? value(feeder, _evidence.Inside[feeder]) : 0);

    private void ScaleTo(double total, double[] values)
    {
        var scale = total / values.Where((_, feeder) => IsFitted(feeder)).Sum();
        for (var feeder = 0; feeder < values.Length && double.IsFinite(scale); feeder++)
            values[feeder] *= scale;
    }

    private (Estimate[] Rates, Estimate[]? Durations) FitSystem()
    {
        Estimate[] same = [.. _model.Feeders.Select(_ => new Estimate(1, 1 / _evidence.Inside[0].EffectiveFaults))];
        return (same, _evidence.HasDurations ? same : null);
    }

    private Estimate[] FitRates()
    {
        var years = _evidence.Years;
        if (!_evidence.CountsFaults)
        {
            var exposures = OfFitted((feeder, _) => _model.Feeders[feeder].FaultRate * years / (1 + _model.Feeders[feeder].SizeSpread));
            return Shrink(OfFitted((feeder, sums) => exposures[feeder] * sums.Customers / years / _base[feeder].Interruptions), exposures);
        }

        var counts = Shrink(OfFitted((_, sums) => sums.Faults), OfFitted((feeder, _) => _model.Feeders[feeder].FaultRate * years));
        var sizes = ShrinkRatios(
            (feeder, sums) => sums.Customers / sums.Faults / (_base[feeder].Interruptions / _model.Feeders[feeder].FaultRate),
            (feeder, sums) =>
                sums.Faults / Math.Max(LeastSizeSpread, Math.Max(_model.Feeders[feeder].SizeSpread, sums.Faults / sums.EffectiveFaults - 1))
        );
        return [.. counts.Zip(sizes, (count, size) => count.Times(size))];
    }

    /// <summary>Durations are taken to vary as much as exponential ones, so a mean of n has a relative variance of 1 / n.</summary>
    private Estimate[] FitDurations() =>
        ShrinkRatios(
            (feeder, sums) => sums.CustomersWithEnd > 0 ? sums.CustomerHours / sums.CustomersWithEnd / MeanHours(feeder) : 0,
            (_, sums) => sums.EffectiveFaults * sums.CustomersWithEnd / sums.Customers
        );

    /// <summary>A ratio whose relative variance is 1 / n says as much as a Poisson count of n.</summary>
    private Estimate[] ShrinkRatios(Func<int, FaultSums, double> ratioOf, Func<int, FaultSums, double> precisionOf)
    {
        var precisions = OfFitted((feeder, sums) => sums.Customers > 0 ? precisionOf(feeder, sums) : 0);
        var weighted = OfFitted((feeder, sums) => sums.Customers > 0 ? precisions[feeder] * ratioOf(feeder, sums) : 0);
        var mean = weighted.Sum() / precisions.Sum();
        var relative = Shrink(Array.ConvertAll(weighted, value => mean > 0 ? value / mean : 0), precisions);
        return Array.ConvertAll(relative, estimate => estimate with { Mean = estimate.Mean * (mean > 0 ? mean : 1) });
    }

    private Estimate[] Shrink(double[] counts, double[] exposures)
    {
        if (counts.Sum() == 0)
            return [.. counts.Select(_ => new Estimate(1, 1))];
        var shrunk = GammaPoisson.Shrink(counts, exposures);
        return _evidence.CountsFaults || exposures.Count(exposure => exposure > 0) >= FewestToShrinkIndices
            ? shrunk
            :
            [
                .. shrunk.Select(
                    (estimate, feeder) => counts[feeder] > 0 ? new(counts[feeder] / exposures[feeder], 1 / counts[feeder]) : estimate
                ),
            ];
    }

    /// <summary>Shares each feeder's located faults among its zones, and keeps the feeder's own rate.</summary>
    private Estimate[]? WeighZones()
    {
        var zones = _model.Zones;
        var counts = zones.Select((zone, index) => zone.FaultRate > 0 ? _evidence.ZoneFaults[index] : 0).ToArray();
        if (counts.Sum() == 0)
            return null;
        var located = new double[_model.Feeders.Count];
        foreach (var (index, zone) in zones.Index())
            located[zone.Feeder] += counts[index];
        var shares = zones.Select(zone => zone.FaultRate > 0 ? zone.FaultRate / _model.Feeders[zone.Feeder].FaultRate : 0).ToArray();
        var weights = GammaPoisson.Shrink(counts, [.. zones.Select((zone, index) => shares[index] * located[zone.Feeder])]);
        var means = new double[_model.Feeders.Count];
        foreach (var (index, zone) in zones.Index())
            means[zone.Feeder] += shares[index] * weights[index].Mean;

        // A zone that is all of its feeder adds no doubt of its own.
        return
        [
            .. zones.Select(
                (zone, index) =>
                    new Estimate(
                        means[zone.Feeder] > 0 ? weights[index].Mean / means[zone.Feeder] : 1,
                        weights[index].RelativeVariance * Math.Max(0, 1 - shares[index])
                    )
            ),
        ];
    }
}
