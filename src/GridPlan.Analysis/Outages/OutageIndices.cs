using System.Runtime.InteropServices;
using GridPlan.Model;
using GridPlan.Model.Outages;

namespace GridPlan.Analysis.Outages;

/// <summary>Computes the indices that a utility reports from its outage log.</summary>
public sealed class OutageIndices
{
    private readonly OutageLog _log;
    private readonly OutageSettings _settings;
    private readonly OutagePeriod _period;
    private readonly MajorEvents _majorEvents;
    private readonly HashSet<DateOnly> _majorDays;
    private readonly double? _served;
    private readonly RowSums _all = new();
    private readonly RowSums _ordinary = new();
    private readonly RowSums _unplanned = new();
    private readonly Dictionary<int, RowSums> _years = [];
    private readonly Dictionary<int, RowSums> _ordinaryYears = [];
    private readonly Dictionary<DateOnly, RowSums> _days = [];
    private readonly Dictionary<(string Substation, string Code), RowSums> _feeders = [];
    private readonly Dictionary<string, RowSums> _causes = new(StringComparer.OrdinalIgnoreCase);
    private readonly LeftOutTally _leftOut = new();
    private double _mostCustomers;
    private int _rowsWithExclusion;

    private OutageIndices(OutageLog log, OutageSettings settings)
    {
        _log = log;
        _settings = settings;
        _period = settings.PeriodOf(log);
        _majorEvents = new MajorEvents(log, settings);
        _majorDays = _majorEvents.Within(_period);
        _served = settings.Customers ?? (log.CustomersByArea.Count > 0 ? log.CustomersByArea.Values.Sum() : null);
    }

    /// <exception cref="InvalidInputException">A setting is impossible, or the period misses the log.</exception>
    public static OutageReport Of(OutageLog log, OutageSettings? settings = null)
    {
        var indices = new OutageIndices(log, settings ?? new());
        foreach (var row in log.Rows)
            indices.Add(row);
        return indices.Report();
    }

    private static RowSums SumsOf<TKey>(Dictionary<TKey, RowSums> sums, TKey key)
        where TKey : notnull => CollectionsMarshal.GetValueRefOrAddDefault(sums, key, out _) ??= new();

    private void Add(in OutageRow row)
    {
        var day = row.Day;
        if (!_period.Contains(day) || _settings.Excludes(row))
        {
            _leftOut.Add(_period.Contains(day) ? $"It has the exclusion code {row.Exclusion}" : "It starts outside the period", row.Row);
            return;
        }

        var isSustained = _settings.IsSustained(row);
        if (!isSustained)
            _leftOut.Add("It is momentary, and counts in MAIFI only", row.Row);
        _mostCustomers = Math.Max(_mostCustomers, row.Customers);
        _rowsWithExclusion += row.Exclusion is null ? 0 : 1;
        _all.Add(row, isSustained);
        SumsOf(_years, day.Year).Add(row, isSustained);
        SumsOf(_days, day).Add(row, isSustained);
        SumsOf(_feeders, row.Feeder is null ? ("", "") : (row.Substation ?? "", row.Feeder)).Add(row, isSustained);
        SumsOf(_causes, row.Cause ?? "").Add(row, isSustained);
        if (!row.Planned)
            _unplanned.Add(row, isSustained);
        if (_majorDays.Contains(day))
            return;
        _ordinary.Add(row, isSustained);
        SumsOf(_ordinaryYears, day.Year).Add(row, isSustained);
    }

    private OutageReport Report()
    {
        var repeatedCodes = _feeders.Keys.CountBy(feeder => feeder.Code).Where(code => code.Value > 1).Select(code => code.Key).ToHashSet();
        string IdOf((string Substation, string Code) feeder) =>
            feeder.Substation != "" && repeatedCodes.Contains(feeder.Code) ? $"{feeder.Substation}/{feeder.Code}" : feeder.Code;

        var years = Enumerable.Range(_period.From.Year, _period.To.Year - _period.From.Year + 1).Select(Year).ToList();
        return new OutageReport(_all.ToIndices(_served))
        {
            Rules = _settings.Rules,
            From = _period.From,
            To = _period.To,
            CustomersServed = _served,
            MajorEventDays = [.. _majorDays.Order()],
            WithoutMajorEvents = _ordinary.ToIndices(_served),
            Unplanned = _unplanned.ToIndices(_served),
            Years = years,
            Feeders = Ranked(_feeders.Select(feeder => (IdOf(feeder.Key), feeder.Value))),
            Causes = Ranked(_causes.Select(cause => (cause.Key, cause.Value))),
            Days = [.. _days.Where(day => day.Value.Rows > 0).OrderBy(day => day.Key).Select(day => Day(day.Key, day.Value))],
            LeftOut = [.. _log.LeftOut, .. _leftOut.ToList()],
            Warnings = [.. CountWarnings(), .. ThresholdWarnings(years)],
        };
    }

    private RecordedDay Day(DateOnly day, RowSums sums)
    {
        var indices = sums.ToIndices(_served);
        return new(day, indices.CustomerInterruptions, indices.CustomerMinutes, indices.SaidiHours, _majorDays.Contains(day));
    }

    private RecordedYear Year(int year)
    {
        var first = Math.Max(_period.From.DayNumber, new DateOnly(year, 1, 1).DayNumber);
        var last = Math.Min(_period.To.DayNumber, new DateOnly(year, 12, 31).DayNumber);
        var threshold = _majorEvents.ThresholdOf(year);
        return new(SumsOf(_years, year).ToIndices(_served))
        {
            Year = year,
            Days = last - first + 1,
            WithoutMajorEvents = SumsOf(_ordinaryYears, year).ToIndices(_served),
            Threshold = threshold is null ? null : threshold with { SaidiHours = threshold.CustomerMinutes / 60 / _served },
        };
    }

    private List<RecordedPart> Ranked(IEnumerable<(string Id, RowSums Sums)> parts) =>
        parts.All(part => part.Id == "")
            ? []
            :
            [
                .. parts
                    .OrderByDescending(part => (part.Sums.CustomerMinutes, part.Sums.Customers))
                    .ThenBy(part => part.Id, StringComparer.Ordinal)
                    .Select(part => new RecordedPart(part.Sums.ToIndices(_served)) { Id = part.Id }),
            ];

    private IEnumerable<string> CountWarnings()
    {
        if (_served is null)
            yield return "The log does not say how many customers are served, so there is no SAIFI, SAIDI or MAIFI. "
                + "Give that count (--customers).";
        else if (_mostCustomers > _served)
            yield return $"A row interrupts {_mostCustomers:N0} customers, more than the {_served:N0} that are served.";
        if (_settings.Customers is null && _log.CustomersByArea.Count > 1)
            yield return $"The {_served:N0} customers served are those of the log's {_log.CustomersByArea.Count:N0} areas. "
                + "An area without a row is not among them.";
        if (_all.Rows > 0 && _all.RowsWithoutEnd == _all.Rows)
            yield return "No sustained row has an end time or a duration, so there is no SAIDI and no major event day. "
                + "Each counts in SAIFI.";
        else if (_all.RowsWithoutEnd > 0)
            yield return $"Rows without an end ({_all.RowsWithoutEnd:N0}) count in SAIFI only, so SAIDI is too low.";
        if (_rowsWithExclusion > 0)
            yield return $"Rows with an exclusion code ({_rowsWithExclusion:N0}) count under IEEE 1366. The rules aneel leave them out.";
        if (_log.FirstDay.DayNumber - _period.From.DayNumber > 31 || _period.To.DayNumber - _log.LastDay.DayNumber > 31)
            yield return $"The log runs from {_log.FirstDay:O} to {_log.LastDay:O}, which is less than the period.";
    }

    private static IEnumerable<string> ThresholdWarnings(List<RecordedYear> years)
    {
        var timed = years.FindAll(year => year.CustomerMinutes > 0);
        if (timed.Exists(year => year.Threshold is null))
            yield return $"With fewer than {MajorEvents.FewestDays} days of interruptions there is no threshold for major event days.";
        var shorter = timed.FindAll(year => year.Threshold is { } threshold && !MajorEvents.IsStandard(threshold, year.Year));
        if (shorter.Count > 0)
        {
            var bases = shorter.Select(year => $"{year.Year} on {year.Threshold!.From:O} to {year.Threshold.To:O}");
            yield return $"The record lacks five earlier years, so the threshold for major event days rests on what there is: "
                + $"{string.Join("; ", bases)}.";
        }
    }
}
