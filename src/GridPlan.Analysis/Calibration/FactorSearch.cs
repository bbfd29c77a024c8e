namespace GridPlan.Analysis.Calibration;

/// <summary>
/// Finds the factors under which the model gives each feeder's target. They are no plain ratios: equipment keeps its own rates, and
/// customers whom switching restores do not wait for a repair.
/// </summary>
internal sealed class FactorSearch
{
    private const double Tolerance = 1e-5;
    private const int MostSteps = 25;
    private const double LeastRateFactor = 1e-4;
    private const double MostRateFactor = 1e4;
    private const double MostRepairFactor = 100;
    private const double Nudge = 0.01;
    private const double LeastElasticity = 0.1;
    private const double MostRelativeVariance = 4;

    private readonly double[] _rateElasticities;
    private readonly double[] _repairElasticities;

    public FactorSearch(ModelledFeeders model, FeederFit fit)
    {
        var feeders = model.Feeders;
        Rates = [.. feeders.Select(_ => 1.0)];
        Repairs = fit.Durations is null ? null : [.. Rates];
        Reached = Evaluate();

        // A second round settles what a repair time does to the count, through interruptions that turn momentary or sustained.
        for (var round = 0; round < 2; round++)
        {
            Solve(Rates, burden => burden.Interruptions, _ => LeastRateFactor, MostRateFactor);
            if (Repairs is not null)
                Solve(Repairs, burden => burden.Hours, feeder => feeders[feeder].LeastRepairFactor, MostRepairFactor);
        }

        _rateElasticities = Elasticities(Evaluate(rateScale: 1 + Nudge), burden => burden.Interruptions);
        _repairElasticities = Elasticities(Evaluate(repairScale: 1 + Nudge), burden => burden.Hours);

        Burden[] Evaluate(double rateScale = 1, double repairScale = 1) =>
            model.Evaluate(
                zone => rateScale * Rates[model.Zones[zone].Feeder] * (fit.ZoneWeights?[zone].Mean ?? 1),
                Repairs?.Select(repair => repairScale * repair).ToArray()
            );

        // The secant method, on all feeders at once.
        void Solve(double[] factors, Func<Burden, double> measure, Func<int, double> least, double most)
        {
            var previous = new (double Factor, double Value)[factors.Length];
            for (var step = 0; step < MostSteps; step++)
            {
                var moved = false;
                for (var feeder = 0; feeder < factors.Length; feeder++)
                {
                    var (factor, value, target) = (factors[feeder], measure(Reached[feeder]), measure(fit.Targets[feeder]));
                    if (value == 0 || target == 0 || Math.Abs(value / target - 1) < Tolerance)
                        continue;
                    var slope = (value - previous[feeder].Value) / (factor - previous[feeder].Factor);
                    var next = slope > 0 && double.IsFinite(slope) ? factor + (target - value) / slope : factor * target / value;
                    previous[feeder] = (factor, value);
                    factors[feeder] = Math.Clamp(Math.Max(next, factor / 10), least(feeder), most);
                    moved |= factors[feeder] != factor;
                }

                if (!moved)
                    return;
                Reached = Evaluate();
            }
        }
    }

    public double[] Rates { get; }

    /// <summary>Null where the record has no durations.</summary>
    public double[]? Repairs { get; }

    public Burden[] Reached { get; private set; }

    /// <summary>The rate factor that stands for an estimate of a feeder's interruptions.</summary>
    public Estimate RateFor(int feeder, Estimate burden) => Widen(Rates[feeder], burden, _rateElasticities[feeder]);

    public Estimate RepairFor(int feeder, Estimate burden) => Widen(Repairs![feeder], burden, _repairElasticities[feeder]);

    /// <summary>A factor that scales only half of a burden is twice as unsure as the burden.</summary>
    private static Estimate Widen(double factor, Estimate burden, double elasticity) =>
        new(factor, Math.Min(burden.RelativeVariance / (elasticity * elasticity), MostRelativeVariance));

    private double[] Elasticities(Burden[] nudged, Func<Burden, double> measure) =>
        [
            .. nudged.Zip(
                Reached,
                (more, now) => measure(now) > 0 ? Math.Clamp((measure(more) / measure(now) - 1) / Nudge, LeastElasticity, 1) : 1
            ),
        ];
}
