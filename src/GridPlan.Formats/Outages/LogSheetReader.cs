using System.IO.Hashing;
using System.Runtime.InteropServices;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Words;
using GridPlan.Model;
using GridPlan.Model.Outages;

namespace GridPlan.Formats.Outages;

/// <summary>The rows of all sheets of a log, as they are read.</summary>
internal sealed class LogDraft
{
    public List<OutageRow> Rows { get; } = [];

    public LeftOutTally LeftOut { get; } = new();

    /// <summary>An area's count may change from month to month, so it is averaged over its rows.</summary>
    public Dictionary<string, (double Sum, int Rows)> Served { get; } = [];
}

/// <summary>Reads the rows of one sheet. A cell that cannot be understood is a problem; a row that lacks a value is left out.</summary>
internal sealed class LogSheetReader(Sheet sheet, LogHeader header, OutageLogOptions options, ImportLog log)
{
    private const double LongestPlausibleMinutes = 90 * 24 * 60;

    private readonly LogTimes _times = new(sheet, header, options.DateOrder, log);
    private readonly LogClock _clock = new(options.TimeZone);
    private readonly Dictionary<Column, LogCells> _cells = OutageTable.Schema.Columns.ToDictionary(
        column => column,
        column => new LogCells(sheet, header, column, log)
    );

    private readonly Dictionary<string, bool?> _plannedByText = [];
    private readonly LeftOutTally _doubts = new();
    private bool _plannedByCause;

    public void ReadInto(LogDraft draft)
    {
        var minutesPerUnit = _cells[OutageTable.Minutes].MinutesPerUnit();
        foreach (var row in MergedCells.Fill(sheet, spreadText: false))
        {
            if (row.Number <= header.Row.Number)
                continue;
            ImportLimits.RequireRows(sheet.File, draft.Rows.Count + 1, OutageLog.MaxRows);
            if (row.FieldCount > header.Row.FieldCount && row.Filled[^1] >= header.Row.FieldCount)
            {
                var message = $"The row has {row.FieldCount} fields and the header {header.Row.FieldCount}.";
                log.Fail(new Place(sheet.File, row.Number), null, message, "Put quotes around a value that holds the delimiter.");
            }
            else if (Add(row, minutesPerUnit, draft) is { } reason)
            {
                draft.LeftOut.Add(reason, row.Number);
            }
        }

        _times.Report();
        _clock.Report(sheet.File, log);
        if (_plannedByCause)
            log.Conversions.Add($"{sheet.File}: rows whose cause says so were taken as planned.");
        foreach (var doubt in _doubts.ToList())
            log.Warn(
                new Place(sheet.File, doubt.FirstRows[0]),
                $"{doubt.Reason}, in {Counted.Of(doubt.Rows, "row")}. They count as written."
            );
    }

    /// <returns>Why the row is left out, or null.</returns>
    private string? Add(SheetRow row, double? minutesPerUnit, LogDraft draft)
    {
        if (_times.Start(row) is not { } start)
            return "It has no start";
        if (_cells[OutageTable.Customers].Count(row) is not { } customers)
            return "It has no count of customers";
        var minutes =
            _times.End(row, start) is { } end ? _clock.MinutesBetween(start, end)
            : minutesPerUnit is null && _cells[OutageTable.End].IsPresent ? null
            : _cells[OutageTable.Minutes].Minutes(row, minutesPerUnit);
        if (!OutageLog.IsAmount(customers))
            return "Its count of customers is impossible";
        if (!OutageLog.IsAmount(minutes ?? 0))
            return "It ends before it starts";
        if (minutes > LongestPlausibleMinutes)
            _doubts.Add("An interruption lasts more than 90 days", row.Number);

        var id = _cells[OutageTable.Id].At(row).Text.Span;
        var cause = _cells[OutageTable.Cause].Text(row);
        var exclusion = _cells[OutageTable.Exclusion].Text(row);
        draft.Rows.Add(
            new OutageRow
            {
                Start = _clock.Local(start),
                Minutes = minutes,
                Customers = customers,
                Event = id.IsEmpty ? 0 : (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(id)),
                Feeder = _cells[OutageTable.Feeder].Text(row),
                Substation = _cells[OutageTable.Substation].Text(row),
                Element = _cells[OutageTable.Element].Text(row),
                Cause = cause,
                Exclusion = exclusion is null || !exclusion.AsSpan().ContainsAnyExcept("0.,") || IsNo(exclusion) ? null : exclusion,
                Planned = IsPlanned(row, cause),
                LowVoltage = _cells[OutageTable.Volts].Count(row) is > 0 and < 1000,
                Row = row.Number,
            }
        );
        if (_cells[OutageTable.CustomersServed].Count(row) is > 0 and <= ElementCheck.LargestMagnitude and var served)
        {
            ref var area = ref CollectionsMarshal.GetValueRefOrAddDefault(draft.Served, _cells[OutageTable.Area].Text(row) ?? "", out _);
            area = (area.Sum + served, area.Rows + 1);
        }

        return null;
    }

    private static bool IsNo(string text) => !char.IsAsciiDigit(text[0]) && ValueWords.Flag(text) == false;

    private bool IsPlanned(SheetRow row, string? cause)
    {
        var own = _cells[OutageTable.Planned].Text(row);
        if ((own ?? cause) is not { } text)
            return false;
        if (!_plannedByText.TryGetValue(text, out var planned))
        {
            _plannedByText[text] = planned = own is null ? PlannedWords.Within(text) : PlannedWords.Says(text);
            if (own is not null && planned is null)
                _cells[OutageTable.Planned]
                    .Fail(row, "is neither planned nor unplanned.", "Say in a mapping (--map) whether it means yes or no.");
        }

        _plannedByCause |= own is null && planned == true;
        return planned == true;
    }
}
