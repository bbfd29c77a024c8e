using GridPlan.Analysis.Reliability;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Model.Outages;

namespace GridPlan.Analysis.Calibration;

/// <summary>
/// Fits a network's failure rates and repair times to its outage record. An earlier calibration is replaced, not compounded.
/// </summary>
public static class Calibrator
{
    /// <summary>Fits to a log, or without one to the indices that the network's buses record.</summary>
    /// <exception cref="InvalidInputException">The network lacks data, or no fault of the record lies on it.</exception>
    public static CalibrationResult Fit(
        Network network,
        OutageLog? log,
        CalibrationStudy? study = null,
        CancellationToken cancellation = default
    )
    {
        study ??= new();
        var problems = new List<InputProblem>();
        var check = new ElementCheck(problems, "settings", null);
        check.Defined("major_events", study.MajorEvents);
        if (log is null && !RecordedBuses.Exist(network))
            problems.Add(new("There is no outage log, and no bus has recorded indices.", "Give a log, or the column recorded_saifi."));
        else if (log is null && study != new CalibrationStudy { Restoration = study.Restoration })
            problems.Add(new("A period, rules and major events apply only to an outage log.", "Leave them out, or give a log."));
        InvalidInputException.ThrowIfAny(problems);

        var model = new ModelledFeeders(
            network,
            new ReliabilitySettings { Restoration = study.Restoration },
            byCustomers: log is null,
            cancellation
        );
        if (log is not null)
            return FitLog(model, log, study);
        var warnings = new List<string>();
        return new FitReport(model, RecordedBuses.Read(model, warnings)).Build(warnings);
    }

    /// <summary>The network with the fitted factors in place of any that it had.</summary>
    /// <exception cref="InvalidInputException">The network lacks a line of the result.</exception>
    public static Network Apply(Network network, CalibrationResult result) => Apply(Clear(network), result.Groups);

    internal static Network Apply(Network cleared, IEnumerable<FittedGroup> groups) =>
        cleared.With(
            lines: from fitted in groups
                   from id in fitted.Lines
                   let line = cleared.IndexOfLine(id) is >= 0 and var index
                       ? cleared.Lines[index]
                       : new Line
                       {
                           Id = id,
                           From = "",
                           To = "",
                       }
                   select line with
                   {
                       RateFactor = fitted.RateFactor,
                       RepairFactor = fitted.RepairFactor,
                       RateShape = fitted.RateShape,
                       RateGroup = fitted.Id,
                   }
        );

    internal static Network Clear(Network network) =>
        network.With(
            lines: network
                .Lines.Where(line => (line.RateFactor ?? line.RepairFactor ?? line.RateShape) is not null || line.RateGroup is not null)
                .Select(line => line with { RateFactor = null, RepairFactor = null, RateShape = null, RateGroup = null })
        );

    internal static YearlyIndices PerCustomer(Burden burden, double customers, bool hasHours = true) =>
        new(
            customers > 0 ? burden.Interruptions / customers : 0,
            !hasHours ? null
                : customers > 0 ? burden.Hours / customers
                : 0
        );

    private static CalibrationResult FitLog(ModelledFeeders model, OutageLog log, CalibrationStudy study)
    {
        var faults = new RecordedFaults(model, log, study);
        var outside = new LeftOutTally();
        var evidence = faults.Over(faults.Period, outside);
        var unplaced = faults.Unplaced.ToList();
        if (!evidence.HasFaults)
            throw NothingToFit(model, [.. unplaced, .. outside.ToList(), .. faults.LeftOut.ToList()]);

        var heldOut = HoldOut.Test(model, faults);
        return new FitReport(model, evidence).Build(LogWarnings(log, faults, evidence, heldOut)) with
        {
            From = faults.Period.From,
            To = faults.Period.To,
            HeldOut = heldOut,
            Outside = outside.ToList(),
            Unplaced = unplaced,
            LeftOut = [.. log.LeftOut, .. faults.LeftOut.ToList()],
        };
    }

    private static InvalidInputException NothingToFit(ModelledFeeders model, List<LeftOutRows> reasons)
    {
        var commonest = reasons
            .OrderByDescending(rows => rows.Rows)
            .Take(3)
            .Select(rows => $" {rows.Reason} ({Counted.Of(rows.Rows, "row")}).");
        var feeders =
            string.Join(", ", model.Feeders.Take(5).Select(feeder => $"'{feeder.Id}'")) + (model.Feeders.Count > 5 ? ", ..." : "");
        return new(
            $"No row of the log is a fault of this network's lines.{string.Concat(commonest)}",
            $"Its feeders are {feeders}. Name them as the log does in the lines' feeder column, "
                + "or translate the log's names in a mapping (--map)."
        );
    }

    private static IEnumerable<string> LogWarnings(OutageLog log, RecordedFaults faults, Evidence evidence, HeldOutTest? heldOut)
    {
        if (evidence.IsPooled)
            yield return "The log names no feeder and no element of the network. It is taken to be of this network, "
                + "and all feeders get one factor.";
        if (faults.UnplacedCustomers > 0)
        {
            var share =
                faults.UnplacedCustomers
                / (faults.UnplacedCustomers + evidence.Inside.Concat(evidence.Outside).Sum(sums => sums.Customers));
            yield return $"Rows with {100 * share:0.#}% of the customer interruptions could not be placed. "
                + "If they are of this network, the factors are too low.";
        }

        if (faults.UnknownElements > 0)
            yield return $"Rows that name an element that the network lacks ({faults.UnknownElements:N0}) count for their feeder, "
                + "and for no zone.";
        if (evidence.HasDurations && evidence.Inside.Any(sums => sums.CustomersWithEnd < sums.Customers))
            yield return "Rows without an end are taken to last as long as their feeder's others.";
        if (log.FirstDay.DayNumber - faults.Period.From.DayNumber > 90 || faults.Period.To.DayNumber - log.LastDay.DayNumber > 90)
            yield return $"The log runs only from {log.FirstDay:O} to {log.LastDay:O}. The rest of the period counts as free of faults.";
        if (faults.Period.Days < 330)
            yield return $"The record covers {Counted.Of(faults.Period.Days, "day")}, so its season stands for the whole year.";
        if (heldOut is null)
            yield return "The record is too short to test the fit on a period held out.";
        else if (heldOut.CalibratedError.Saifi > heldOut.UncalibratedError.Saifi)
            yield return "On the period held out, the fit predicts the feeders' SAIFI no better than the uncalibrated network.";
    }
}
