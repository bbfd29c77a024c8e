namespace GridPlan.Analysis.Calibration;

/// <summary>Fits the earlier part of a record, and judges the fit on the rest.</summary>
internal static class HoldOut
{
    private const int FewestDays = 21;

    /// <summary>A third is held out: in whole years where the record has about two or more, so that seasons weigh alike.</summary>
    public static HeldOutTest? Test(ModelledFeeders model, RecordedFaults faults)
    {
        var period = faults.Period;
        if (period.Days < FewestDays)
            return null;
        var years = (period.Days + 30) / 365;
        var split = years >= 2 ? period.To.AddDays(1).AddYears(-Math.Max(1, years / 3)) : period.To.AddDays(1 - period.Days / 3);
        var seen = faults.Over(period with { To = split.AddDays(-1) });
        var unseen = faults.Over(period with { From = split });
        if (!seen.HasFaults)
            return null;

        var covered = Enumerable.Range(0, model.Feeders.Count).Where(feeder => seen.Covers[feeder]).ToList();
        List<List<int>> parts = seen.IsPooled
            ? [covered]
            : [.. covered.Where(feeder => model.Feeders[feeder].Customers > 0).Select(feeder => new List<int> { feeder })];
        var customers = covered.Sum(feeder => model.Feeders[feeder].Customers);
        if (customers == 0)
            return null;
        var hasHours = seen.HasDurations && (unseen.HasDurations || !unseen.HasFaults);
        var targets = new FeederFit(model, seen).Targets;
        var before = Total(covered, feeder => model.Before[feeder]);
        var past = Total(covered, Past);
        return new()
        {
            From = split,
            To = period.To,
            Recorded = Calibrator.PerCustomer(Total(covered, Actual), customers, hasHours),
            Predicted = Calibrator.PerCustomer(Total(covered, feeder => targets[feeder]), customers, hasHours),
            CalibratedError = Error(feeder => targets[feeder]),
            UncalibratedError = Error(feeder => model.Before[feeder]),
            SystemWideError = Error(feeder =>
                new(
                    model.Before[feeder].Interruptions * past.Interruptions / before.Interruptions,
                    model.Before[feeder].Hours * past.Hours / before.Hours
                )
            ),
            UnshrunkError = Error(Past),
        };

        Burden Past(int feeder) => seen.Yearly(seen.Inside[feeder]);

        Burden Actual(int feeder) => unseen.Yearly(unseen.Inside[feeder]);

        YearlyIndices Error(Func<int, Burden> predict)
        {
            double RootMeanSquare(Func<Burden, double> measure) =>
                Math.Sqrt(
                    parts.Sum(part =>
                        Math.Pow(measure(Total(part, predict)) - measure(Total(part, Actual)), 2)
                        / part.Sum(feeder => model.Feeders[feeder].Customers)
                    ) / customers
                );
            return new(RootMeanSquare(burden => burden.Interruptions), hasHours ? RootMeanSquare(burden => burden.Hours) : null);
        }
    }

    private static Burden Total(List<int> feeders, Func<int, Burden> burdenOf) => Burden.Sum(feeders.Select(burdenOf));
}
