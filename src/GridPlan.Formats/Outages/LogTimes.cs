using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;

namespace GridPlan.Formats.Outages;

/// <summary>Reads when each row of a log started and ended, from one column for each or from a date and a time.</summary>
internal sealed class LogTimes(Sheet sheet, LogHeader header, DateOrder? order, ImportLog log)
{
    private const string Example = "Write it as 2024-03-04 15:30, or say what it means in a mapping (--map).";

    private readonly LogCells _start = new(sheet, header, OutageTable.Start, log);
    private readonly LogCells _startTime = new(sheet, header, OutageTable.StartTime, log);
    private readonly LogCells _end = new(sheet, header, OutageTable.End, log);
    private readonly LogCells _endTime = new(sheet, header, OutageTable.EndTime, log);
    private DateOrder? _order = order;
    private bool _passedMidnight;

    /// <summary>Null for a row without one, or with a word such as "Total" in its place.</summary>
    public WrittenTime? Start(SheetRow row) => Read(row, _start, _startTime, out _);

    /// <summary>Null also where the log gives only the day, which tells no duration.</summary>
    public WrittenTime? End(SheetRow row, WrittenTime start)
    {
        if (Read(row, _end, _endTime, out var hasTime) is { } end)
            return hasTime ? end : null;
        if (_end.IsPresent || StampIn(row, _endTime) is not { SecondOfDay: { } second } clock)
            return null;
        var sameDay = start.Clock.Date.AddSeconds(second);
        _passedMidnight |= sameDay < start.Clock;
        return new(sameDay < start.Clock ? sameDay.AddDays(1) : sameDay, clock.OffsetMinutes ?? start.OffsetMinutes);
    }

    public void Report()
    {
        if (_passedMidnight)
            log.Conversions.Add($"{sheet.File}: the ends have no date, so one earlier in the day than its start was put on the next day.");
    }

    private static Stamp? StampIn(SheetRow row, LogCells column)
    {
        var cell = column.At(row);
        var stamp = cell.IsEmpty ? null : Stamp.Parse(cell);
        if (stamp is null && (cell.Kind == CellKind.Unusable || cell.Text.Span.ContainsAnyInRange('0', '9')))
            column.Fail(row, "is not a date or time.", Example);
        return stamp;
    }

    private WrittenTime? Read(SheetRow row, LogCells dates, LogCells times, out bool hasTime)
    {
        hasTime = false;
        if (StampIn(row, dates) is not { } stamp)
            return null;
        if (stamp.NeedsOrder)
            _order ??= SettleOrder(row, dates);
        if (!stamp.HasDate || stamp.Date(_order ?? DateOrder.DayFirst) is not { } date)
        {
            var under = stamp.NeedsOrder ? $", if it is {Spell(_order!.Value)} as the others are" : "";
            dates.Fail(row, $"is no date from 1950 to 2199{under}.", Example);
            return null;
        }

        var clock = stamp.SecondOfDay is null or 0 && times.IsPresent ? StampIn(row, times) : stamp;
        hasTime = clock?.SecondOfDay is not null;
        return new(date.AddSeconds(clock?.SecondOfDay ?? 0), clock?.OffsetMinutes ?? (dates.IsUtc || times.IsUtc ? 0 : null));
    }

    private static string Spell(DateOrder order) => Model.KebabCase.Of(order).Replace('-', ' ');

    /// <summary>The first date with a day above 12 decides. One that contradicts it is then refused as no date.</summary>
    private DateOrder SettleOrder(SheetRow asking, LogCells column)
    {
        foreach (var row in sheet.Rows().Where(row => row.Number > header.Row.Number))
        {
            if ((Stamp.Parse(_start.At(row))?.ProvenOrder ?? Stamp.Parse(_end.At(row))?.ProvenOrder) is { } proven)
            {
                log.Conversions.Add($"{sheet.File}: dates were read {Spell(proven)}, as row {row.Number} shows.");
                return proven;
            }
        }

        throw new Place(sheet.File, asking.Number).Refuse(
            $"No date shows which is the day and which the month in {Spelling.Quote(column.At(asking).Text.Span)}.",
            "Settle it with --date-order day-first, month-first or year-first."
        );
    }
}
