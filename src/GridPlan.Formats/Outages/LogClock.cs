using GridPlan.Formats.Reading;
using GridPlan.Model;
using NodaTime;

namespace GridPlan.Formats.Outages;

/// <summary>A date and time as a log writes it, with its offset from UTC if it states one.</summary>
internal readonly record struct WrittenTime(DateTime Clock, int? OffsetMinutes);

/// <summary>Turns written times into the utility's own, and finds how long lay between two of them.</summary>
internal sealed class LogClock
{
    private readonly DateTimeZone? _zone;
    private int _repeated;
    private int _skipped;
    private bool _sawUtc;
    private bool _sawOffset;
    private bool _spannedPlainTimes;

    public LogClock(string? zone)
    {
        if (zone is null)
            return;
        var zones = DateTimeZoneProviders.Tzdb;
        var id = zones.Ids.FirstOrDefault(known => known.Equals(zone, StringComparison.OrdinalIgnoreCase)) ?? zone;
        _zone = zones.GetZoneOrNull(
            zones.Ids.Contains(id) ? id : NodaTime.TimeZones.TzdbDateTimeZoneSource.Default.WindowsToTzdbIds.GetValueOrDefault(id, id)
        );
        if (_zone is null)
        {
            var remedy = Spelling.Nearest(zone, zones.Ids) is { } near
                ? $"Did you mean '{near}'?"
                : "Name one such as America/Sao_Paulo or UTC-03.";
            throw new InvalidInputException($"The time zone {Spelling.Quote(zone)} is unknown.", remedy);
        }
    }

    public DateTime Local(WrittenTime time)
    {
        _sawUtc |= time.OffsetMinutes == 0;
        _sawOffset |= time.OffsetMinutes is not null;
        return _zone is null || time.OffsetMinutes is null ? time.Clock : Earliest(time).InZone(_zone).ToDateTimeUnspecified();
    }

    /// <summary>An hour that the clocks repeat is taken as its first, unless the end would then lie before the start.</summary>
    public double MinutesBetween(WrittenTime start, WrittenTime end)
    {
        if (_zone is null && (start.OffsetMinutes is null || end.OffsetMinutes is null))
        {
            _spannedPlainTimes = true;
            return (end.Clock - start.Clock).TotalMinutes;
        }

        var from = Earliest(start);
        var to = Earliest(end);
        if (to < from && end.OffsetMinutes is null && _zone!.MapLocal(LocalDateTime.FromDateTime(end.Clock)) is { Count: 2 } twice)
            to = twice.Last().ToInstant();
        return (to - from).ToTimeSpan().TotalMinutes;
    }

    public void Report(string file, ImportLog log)
    {
        if (_zone is null && _sawUtc)
            log.Warn(new Place(file), "The times are in UTC, so its days were used. Name the utility's zone with --time-zone.");
        if (_zone is null && _spannedPlainTimes)
            log.Conversions.Add($"{file}: without --time-zone, durations take no account of daylight saving.");
        if (_zone is not null)
            log.Conversions.Add($"{file}: times were {(_sawOffset ? "converted to" : "read as those of")} {_zone.Id}.");
        if (_repeated > 0)
            log.Conversions.Add($"{file}: the clocks repeated {Counted.Of(_repeated, "time")}, each taken as the first that fits.");
        if (_skipped > 0)
            log.Warn(
                new Place(file),
                $"The clocks of {_zone!.Id} skipped {Counted.Of(_skipped, "time")} of the log, moved forward. Check the zone."
            );
    }

    private Instant Earliest(WrittenTime time)
    {
        var local = LocalDateTime.FromDateTime(time.Clock);
        if (time.OffsetMinutes is { } minutes)
            return local.WithOffset(Offset.FromSeconds(60 * minutes)).ToInstant();
        var mapping = _zone!.MapLocal(local);
        _repeated += mapping.Count == 2 ? 1 : 0;
        _skipped += mapping.Count == 0 ? 1 : 0;
        return NodaTime.TimeZones.Resolvers.LenientResolver(mapping).ToInstant();
    }
}
