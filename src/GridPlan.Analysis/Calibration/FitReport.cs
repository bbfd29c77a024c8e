using System.Globalization;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Calibration;

/// <summary>Fits the factors to some evidence, and sets the model beside it before and after.</summary>
internal sealed class FitReport
{
    private const int MostNamed = 5;
    private const double LargestMiss = 0.02;

    private readonly ModelledFeeders _model;
    private readonly Evidence _evidence;
    private readonly FeederFit _fit;
    private readonly FactorSearch _factors;
    private readonly List<int> _all;

    public FitReport(ModelledFeeders model, Evidence evidence)
    {
        _model = model;
        _evidence = evidence;
        _fit = new FeederFit(model, evidence);
        _factors = new FactorSearch(model, _fit);
        _all = [.. Enumerable.Range(0, model.Feeders.Count)];
    }

    public CalibrationResult Build(IEnumerable<string> warnings)
    {
        var groups = Groups();
        return new()
        {
            Years = _evidence.Years,
            System = Compare(_all.FindAll(feeder => _evidence.Covers[feeder]), isRecorded: true, _evidence.Yearly(_evidence.OutsideAll)),
            Feeders = _all.ConvertAll(Feeder),
            Groups = groups,
            Assumptions = AssumedValues.Describe(Calibrator.Apply(_model.Network, groups)).Sentences,
            Warnings = [.. warnings, .. Warnings()],
        };
    }

    /// <summary>Six digits keep the tables that are written readable.</summary>
    private static double Tidy(double value) =>
        double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private FeederCalibration Feeder(int feeder)
    {
        var isRecorded = _evidence.Covers[feeder] && !_evidence.IsPooled;
        var comparison = Compare([feeder], isRecorded, default);
        var repair = _factors.Repairs?[feeder] ?? 1;
        return new()
        {
            Id = _model.Feeders[feeder].Id,
            Customers = comparison.Customers,
            Recorded = comparison.Recorded,
            Outside = comparison.Outside,
            Before = comparison.Before,
            After = comparison.After,
            AfterWithOutside = comparison.AfterWithOutside,
            Faults = isRecorded && _evidence.CountsFaults ? _evidence.Inside[feeder].Faults : null,
            RateFactor = Tidy(_factors.Rates[feeder]),
            RateFactorRange = _factors.RateFor(feeder, _fit.Rates[feeder]).Range(),
            RepairFactor = Tidy(repair),
            RepairFactorRange = _fit.Durations is null ? null : _factors.RepairFor(feeder, _fit.Durations[feeder]).Range(),
        };
    }

    private RecordComparison Compare(List<int> feeders, bool isRecorded, Burden outsideAll)
    {
        var customers = feeders.Sum(feeder => _model.Feeders[feeder].Customers);
        var inside = Burden.Sum(feeders.Select(feeder => _evidence.Yearly(_evidence.Inside[feeder])));
        var outside = outsideAll + Burden.Sum(feeders.Select(feeder => _evidence.Yearly(_evidence.Outside[feeder])));
        var after = Burden.Sum(feeders.Select(feeder => _factors.Reached[feeder]));
        var hasHours = _fit.Durations is not null;
        return new()
        {
            Customers = customers,
            Recorded = isRecorded ? Calibrator.PerCustomer(inside + outside, customers, hasHours) : null,
            Outside = isRecorded ? Calibrator.PerCustomer(outside, customers, hasHours) : null,
            Before = Calibrator.PerCustomer(Burden.Sum(feeders.Select(feeder => _model.Before[feeder])), customers),
            After = Calibrator.PerCustomer(after, customers),
            AfterWithOutside = Calibrator.PerCustomer(after + outside, customers, hasHours),
        };
    }

    private List<FittedGroup> Groups()
    {
        var zones = _model.Zones;
        if (_fit.ZoneWeights is { } weights)
            return
            [
                .. zones.Select(
                    (zone, index) => Group($"{_model.Feeders[zone.Feeder].Id}/{zone.Head}", zone.Feeder, weights[index], zone.Lines)
                ),
            ];
        return
        [
            .. zones
                .GroupBy(zone => zone.Feeder)
                .Select(feeder => Group(_model.Feeders[feeder.Key].Id, feeder.Key, new(1, 0), feeder.SelectMany(zone => zone.Lines))),
        ];
    }

    private FittedGroup Group(string id, int feeder, Estimate weight, IEnumerable<int> lines) =>
        new()
        {
            Id = _evidence.IsPooled ? "system" : id,
            RateFactor = Tidy(_factors.Rates[feeder] * weight.Mean),
            RateShape = Tidy(1 / _factors.RateFor(feeder, _fit.Rates[feeder].Times(weight)).RelativeVariance),
            RepairFactor = _factors.Repairs is { } repairs ? Tidy(repairs[feeder]) : null,
            Lines = [.. lines.Order().Select(line => _model.Network.Lines[line].Id)],
        };

    private IEnumerable<string> Warnings()
    {
        if (_fit.Durations is null)
            yield return "The record has no durations, so repair times were not fitted.";
        if (Named(feeder => !_evidence.Covers[feeder] && _model.Feeders[feeder].Customers > 0) is { } absent)
            yield return $"The record does not cover {absent}, which got the system's factors.";
        if (
            Named(feeder => !_evidence.IsPooled && _evidence.Inside[feeder].Faults > 0 && _model.Feeders[feeder].FaultRate == 0) is
            { } inert
        )
            yield return $"No modelled fault interrupts anyone on {inert}, so no factor can give the record. "
                + "Give the lines rates or lengths.";
        if (Named(feeder => Misses(feeder, burden => burden.Interruptions)) is { } counts)
            yield return $"No rate factor gives the estimated SAIFI of {counts}. Check the rates that it does not scale, "
                + "such as the equipment's.";
        if (Named(feeder => _fit.Durations is not null && Misses(feeder, burden => burden.Hours)) is { } hours)
            yield return $"No repair factor gives the estimated SAIDI of {hours}. Check the switching and location times.";
        if (Named(feeder => _factors.Rates[feeder] is > 20 or < 0.05) is { } extreme)
            yield return $"The rates of {extreme} change more than twentyfold. Check the period, the customers, "
                + "the lengths and the protection.";
        if (_evidence.CountsFaults && !_evidence.IsPooled && Named(HasOtherSizes) is { } sizes)
        {
            yield return $"On {sizes}, a recorded fault interrupts under half or over twice the customers of a modelled one. "
                + "The factors give the "
                + "customers' interruptions, not the count of faults. Check the model's customers and fuses.";
        }
    }

    private bool HasOtherSizes(int feeder)
    {
        var sums = _evidence.Inside[feeder];
        var ratio = sums.Customers / sums.Faults / (_model.Before[feeder].Interruptions / _model.Feeders[feeder].FaultRate);
        return sums.EffectiveFaults >= 10 && ratio is < 0.5 or > 2;
    }

    private bool Misses(int feeder, Func<Burden, double> measure) =>
        Math.Abs(measure(_factors.Reached[feeder]) - measure(_fit.Targets[feeder])) > LargestMiss * measure(_fit.Targets[feeder]);

    private string? Named(Predicate<int> applies)
    {
        var names = _all.FindAll(applies).ConvertAll(feeder => $"'{_model.Feeders[feeder].Id}'");
        var listed = string.Join(", ", names.Take(MostNamed)) + (names.Count > MostNamed ? ", ..." : "");
        return names.Count == 0 ? null : $"{Counted.Of(names.Count, "feeder")} ({listed})";
    }
}
