using System.Text.RegularExpressions;
using GridPlan.Formats.Headers;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Outages;

/// <summary>Reads one column of a log: its cells after the mapping, as texts that are held once, or as numbers.</summary>
internal sealed partial class LogCells
{
    private readonly Sheet _sheet;
    private readonly ImportLog _log;
    private readonly Column _column;
    private readonly LogColumn? _bound;
    private readonly Cell _constant;
    private readonly HashSet<string> _texts = [];

    public LogCells(Sheet sheet, LogHeader header, Column column, ImportLog log)
    {
        _sheet = sheet;
        _log = log;
        _column = column;
        _bound = header[column];
        _constant = header.ConstantOf(column) is { } value ? ColumnReader.Typed(value) : default;
        IsUtc = Utc().IsMatch(_bound?.Title.Text ?? "");
    }

    /// <summary>Whether its title says that its times are in UTC.</summary>
    public bool IsUtc { get; }

    public bool IsPresent => _bound is not null || !_constant.IsEmpty;

    public Cell At(SheetRow row)
    {
        var cell = _bound is null ? default : row[_bound.Title.Position];
        if (_bound?.Mapped is { Values.Count: > 0 } mapped && ValueReader.Mapped(mapped, cell.Text.Span) is { } means)
            cell = ColumnReader.Typed(means);
        return cell.IsEmpty || (cell.Text.Length < 5 && ValueWords.IsPlaceholder(cell.Text.Span)) ? _constant : cell;
    }

    public string? Text(SheetRow row)
    {
        if (At(row) is not { IsEmpty: false } cell)
            return null;
        if (cell.Kind == CellKind.Unusable)
            Fail(row, "cannot be used.", "Type the value again, and save the workbook.");
        if (!_texts.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell.Text.Span, out var text))
            _texts.Add(text = cell.ToString());
        return text;
    }

    /// <summary>A count of customers is whole, so 1,234 and 1.234 are both over a thousand.</summary>
    public double? Count(SheetRow row)
    {
        if (At(row) is not { IsEmpty: false } cell)
            return null;
        var number = NumberText.Parse(cell.Text.Span);
        if (!number.IsNumber)
            return Fail(row, "is not a number.", "Write a plain number, or say what it means in a mapping (--map).");
        var value = Settled(cell, number) ?? Math.Max(number.WithPoint!.Value, number.WithComma!.Value);
        return value * (_bound?.Mapped?.Factor ?? 1);
    }

    public double? Minutes(SheetRow row, double? minutesPerUnit)
    {
        if (At(row) is not { IsEmpty: false } cell)
            return null;
        if (ReferenceEquals(cell.Shown, Measure.ShownAsClock))
            return Math.Round(cell.RoughValue!.Value * 86_400) / 60;
        var number = NumberText.Parse(QuantityText.Split(cell.Text.Span, out var unit));
        if ((!number.IsNumber || unit != "") && QuantityText.Hours(cell.Text.Span) is { } hours)
            return Math.Round(hours * 3600) / 60;
        if (!number.IsNumber || (unit != "" && MinutesIn(unit) is null))
            return Fail(row, "is not a duration.", "Write a number, 1:30 or 1h30.");
        if ((unit == "" ? minutesPerUnit : MinutesIn(unit)) is not { } factor)
        {
            throw new Place(_sheet.File, row.Number).Refuse(
                $"Column {Spelling.Quote(_bound!.Title.Text)} does not state its unit.",
                "Put (min), (h) or (s) in its title, or give the unit in a mapping (--map)."
            );
        }

        // In a comma-separated file, a point is a decimal point.
        var value = Settled(cell, number) ?? (number.HasPoint && !_sheet.SuggestsDecimalComma ? number.WithPoint : null);
        return value is { } settled
            ? Math.Round(settled * factor, 6)
            : Fail(row, $"could be {number.WithPoint} or {number.WithComma}.", "Settle it with --decimal-separator point or comma.");
    }

    /// <summary>What the mapping or the title says of the unit of a duration. Null if neither says.</summary>
    public double? MinutesPerUnit()
    {
        if (_bound?.Mapped?.Unit is { } unit)
        {
            return (_bound.Mapped.Factor ?? 1)
                * (MinutesIn(unit) ?? throw new Place("mapping").Refuse($"{Spelling.Quote(unit)} is no unit of time.", "Use s, min or h."));
        }

        if (_bound is null || _bound.Mapped?.Factor is not null)
            return _bound?.Mapped?.Factor ?? 1;
        var stated = TitleWord()
            .Matches(_bound.Title.Text)
            .Select(word => MinutesIn(word.Value))
            .LastOrDefault(minutes => minutes is not null);
        return stated ?? (_bound.Rank == LogColumn.MappedRank ? 1 : null);
    }

    /// <returns>Null, to stand for the value.</returns>
    public double? Fail(SheetRow row, string problem, string remedy)
    {
        var address = _bound is null ? "the mapping" : $"cell {SheetRow.Letters(_bound.Title.Position)}{row.Number}";
        _log.Fail(new Place(_sheet.File, row.Number), _column.Name, $"{Spelling.Quote(At(row).Text.Span)} in {address} {problem}", remedy);
        return null;
    }

    private static double? MinutesIn(string unit) =>
        unit.ToLowerInvariant() switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" or "seg" or "segundos" => 1.0 / 60,
            "m" or "min" or "mins" or "minute" or "minutes" or "minutos" => 1,
            "h" or "hr" or "hrs" or "hour" or "hours" or "horas" => 60,
            "d" or "day" or "days" or "dias" => 1440,
            _ => null,
        };

    private double? Settled(Cell cell, NumberText number) =>
        cell.Kind == CellKind.Number || !number.IsAmbiguous ? number.WithPoint ?? number.WithComma
        : _log.Options.DecimalSeparator is { } separator ? (separator == DecimalSeparator.Point ? number.WithPoint : number.WithComma)
        : null;

    [GeneratedRegex("(?<![a-z])(utc|gmt)(?![a-z+-])|(?-i:Utc|UTC)(?![+-])", RegexOptions.IgnoreCase)]
    private static partial Regex Utc();

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+")]
    private static partial Regex TitleWord();
}
