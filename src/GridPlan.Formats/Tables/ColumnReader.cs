using System.Globalization;
using GridPlan.Formats.Headers;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Words;
using GridPlan.Model.Elements;

namespace GridPlan.Formats.Tables;

/// <summary>Reads the cells of one column in its unit and its words, and reports each kind of conversion once.</summary>
internal sealed class ColumnReader
{
    private readonly Table _table;
    private readonly Dictionary<Measure, Conversion?> _conversions = [];
    private readonly Dictionary<string, Measure?> _typedUnits = [];
    private readonly HashSet<string> _said = [];
    private Conversion? _plain;

    public ColumnReader(Table table, Binding binding)
    {
        _table = table;
        Binding = binding;
        Words = new ValueReader(binding, () => table.Profile(binding.Position));
        Fallback = binding.Fallback is { } fallback ? new ColumnReader(table, fallback) : null;
    }

    public Binding Binding { get; }

    public ValueReader Words { get; }

    public ColumnReader? Fallback { get; }

    private string Title => Spelling.Quote(Binding.Title.Text);

    /// <summary>The cell after the mapping's replacements, and empty if a dash stands for a number.</summary>
    public Cell Prepare(Cell cell)
    {
        if (cell.IsEmpty || (cell.Kind != CellKind.Text && Binding.Mapped is null && !cell.IsRepeated))
            return cell;
        if (cell.IsRepeated)
            NoteMerge();
        if (
            Binding.Column.Choices.Length == 0
            && Binding.Column.Type != Schema.ColumnType.Flag
            && ValueReader.Mapped(Binding.Mapped, cell.Text.Span) is { } means
        )
        {
            Say(
                _table.Log.Conversions,
                $"{Spelling.Quote(cell.Text.Span)} in column {Title} was read as {Spelling.Quote(means)}, as the mapping says."
            );
            return Typed(means);
        }

        if (!Binding.Column.IsNumeric || char.IsAsciiDigit(cell.Text.Span[0]) || !ValueWords.IsPlaceholder(cell.Text.Span))
            return cell;
        Say(_table.Log.Warnings, $"{Spelling.Quote(cell.Text.Span)} in column {Title} was read as an empty cell, not as zero.");
        return default;
    }

    /// <summary>A value of a mapping, whose numbers have a decimal point whatever the table's have.</summary>
    public static Cell Typed(string text) =>
        new(
            text.AsMemory().Trim(),
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
                ? CellKind.Number
                : CellKind.Text
        );

    /// <summary>The number in our unit, or why there is none. One that is per km is still to be multiplied by the length.</summary>
    public (double? Value, bool IsPerKm, (string Message, string Remedy)? Problem) Read(Cell cell)
    {
        var text = cell.Text.Span;
        var shown = cell.Shown;
        double value;
        if (cell.Kind == CellKind.Number)
        {
            value = double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
        }
        else
        {
            var number = NumberText.Parse(QuantityText.Split(text, out var unit));
            shown = unit == "" ? null : TypedUnit(unit);
            if ((!number.IsNumber || unit != "") && QuantityText.Hours(text) is { } hours)
                return Read(Typed((hours / 24).ToString(CultureInfo.InvariantCulture)) with { Shown = Measure.ShownAsClock });
            if (number.IsNumber && (unit == "" || shown is not null) && _table.Marks.Settle(number) is { } settled)
                value = settled;
            else
                return (null, false, WhyNot(number, hasUnknownUnit: unit != "" && shown is null));
        }

        if (
            (shown is null ? _plain ??= Convert(Binding.Measure, null) : ConversionOf(shown, isTyped: cell.Kind == CellKind.Text))
            is not { } conversion
        )
        {
            return (
                null,
                false,
                (
                    shown == Measure.ShownAsClock
                        ? "is a date or time."
                        : $"is not a number of {Binding.Field}: it is in {Spelling.Quote(shown!.Text)}.",
                    "Write a plain number, or leave the cell empty if it is unknown."
                )
            );
        }

        return (conversion.Factor == 1 ? value : Rounding.Tidy(value * conversion.Factor), conversion.IsPerKm, null);
    }

    public void Report()
    {
        if (Words.Translations.ToList() is [_, ..] translations)
            Say(_table.Log.Conversions, $"in column {Title}, read {string.Join(", ", translations.Take(20))}.");
    }

    private static (string, string) WhyNot(NumberText number, bool hasUnknownUnit) =>
        !number.IsNumber || hasUnknownUnit ? ("is not a number.", "Write a plain number, or leave the cell empty if it is unknown.")
        : number.IsAmbiguous
            ? (
                $"could be {number.WithPoint} or {number.WithComma}.",
                "Settle it with --decimal-separator point or --decimal-separator comma."
            )
        : ("does not have the decimal separator that was asked for.", "Correct it, or change --decimal-separator.");

    private Measure? TypedUnit(string unit) =>
        _typedUnits.TryGetValue(unit, out var known) ? known : _typedUnits[unit] = QuantityText.UnitOf(unit);

    private Conversion? ConversionOf(Measure shown, bool isTyped)
    {
        if (!_conversions.TryGetValue(shown, out var conversion))
            _conversions[shown] = conversion = Decide(shown, isTyped);
        return conversion;
    }

    /// <summary>What a cell shows is what its author saw, so it outranks the header. Only a mapping outranks a format.</summary>
    private Conversion? Decide(Measure shown, bool isTyped)
    {
        var (column, header) = (Binding.Column, Binding.Measure);
        var isSavedOtherwise = shown == Measure.ShownAsPercent || shown == Measure.ShownAsClock;
        if (
            column.Name is "x" or "y" && shown != Measure.ShownAsClock
            || (!isTyped && !isSavedOtherwise && Binding.Mapped?.Unit is not null)
        )
            return _plain ??= Convert(header, null);
        var both = shown.Under(header);
        if (both.FactorTo(column) is not null)
        {
            var stated = Binding.Certainty == Certainty.Exact ? header.Under(ColumnNames.Of(column).OwnMeasure) : header;
            if (!isSavedOtherwise && stated.Of != Dimension.None && stated.Size != both.Size)
                Say(
                    _table.Log.Warnings,
                    $"Cells of column {Title} show {Spelling.Quote(shown.Text)}, against its header, and were read as they show."
                );
            return Convert(both, shown);
        }

        // A format may be left over from other data, and a currency sign never changed a number.
        if (shown == Measure.ShownAsClock || Binding.LacksUnit || (isTyped && shown.Of != Dimension.Money))
            return null;
        if (column.Unit != Unit.None || shown.Of != Dimension.Unknown)
            Say(
                _table.Log.Warnings,
                $"Cells of column {Title} show {Spelling.Quote(shown.Text)}, which is no unit of {Binding.Field}. "
                    + "Their numbers were read as the header says."
            );
        return _plain ??= Convert(header, null);
    }

    private Conversion Convert(Measure measure, Measure? shown)
    {
        var column = Binding.Column;
        var factor = measure.FactorTo(column)!.Value * _table.Set.Units.Adopt(Binding, measure, _table.HeaderPlace);
        var conversion = new Conversion(
            (Rounding.Tidy(factor) == 1 ? 1 : factor) * (Binding.Mapped?.Factor ?? 1),
            measure.PerKm is not null && column.GrowsWithLength
        );
        if (conversion is not { Factor: 1, IsPerKm: false })
        {
            var from = measure.Text == "" ? "" : $" is in {Spelling.Quote((shown ?? measure).Text)} and";
            var by =
                conversion.Factor == 1
                    ? "the length in km"
                    : $"{conversion.Factor:G6}{(conversion.IsPerKm ? " and by the length in km" : "")}";
            Say(_table.Log.Conversions, $"column {Title}{from} was multiplied by {by} to give {Binding.Field}.");
        }

        if (shown is null && Binding.LacksUnit)
            Say(_table.Log.Warnings, $"Column {Title} states no unit, and by the size of its numbers was read in {column.Unit.Symbol()}.");
        return conversion;
    }

    /// <summary>A merged repair time holds for each line, but a merged load may be their sum.</summary>
    private void NoteMerge()
    {
        var column = Binding.Column;
        var addsUp =
            column.GrowsWithLength && Binding.Measure.PerKm is null
            || column.Unit is Unit.Kw or Unit.Kvar or Unit.Kva or Unit.Km or Unit.Money
            || column.Name == "customers";
        if (addsUp)
            Say(
                _table.Log.Warnings,
                $"Merged cells of column {Title} gave their whole value to each row. If it is shared among them, divide it."
            );
        else
            Say(_table.Log.Conversions, $"merged cells of column {Title} gave their value to each row.");
    }

    private void Say(List<string> sentences, string sentence)
    {
        if (_said.Count < 20 && _said.Add(sentence))
            sentences.Add($"{_table.File}: {sentence}");
    }

    private sealed record Conversion(double Factor, bool IsPerKm);
}
