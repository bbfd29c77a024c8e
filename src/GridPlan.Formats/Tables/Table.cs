using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Model;

namespace GridPlan.Formats.Tables;

/// <summary>A sheet whose header has been found.</summary>
internal sealed class Table(Sheet sheet, IReadOnlyList<Column> columns, Header header, IReadOnlyCollection<Table> siblings, ImportLog log)
{
    // Each check reads the rows above again.
    private const int MaxTotalsChecked = 5;

    private static readonly string[] TotalLabels = ["total", "totals", "grand total", "subtotal", "sum", "soma", "suma", "summe", "gesamt"];

    private int _totalsChecked;
    private NumberHabits? _habits;
    private bool _commaReported;

    public string File => sheet.File;

    public Header Header => header;

    public ImportLog Log => log;

    private Sheet Sheet => sheet;

    private IEnumerable<SheetRow> Body => sheet.Rows(columns).Where(row => row.Number > header.Row);

    private NumberHabits Habits => _habits ??= FindHabits();

    /// <summary>The rows that hold anything under a title.</summary>
    public IEnumerable<SheetRow> Rows(int limit = ImportLimits.MaxRows)
    {
        // Counting is far quicker than reading, and keeps nothing.
        if (sheet.RowsAtMost > limit)
            ImportLimits.RequireRows(File, Body.Where(header.Covers).Take(limit + 1).Count(), limit);
        var (rows, shortRows, firstShort) = (0, 0, 0);
        foreach (var row in Body)
        {
            ImportLimits.RequireRows(File, ++rows);
            if (row.FieldCount > header.FieldCount && row.Filled[^1] >= header.FieldCount)
            {
                log.Fail(
                    new Place(File, row.Number),
                    null,
                    $"The row has {row.FieldCount} fields and the header {header.FieldCount}.",
                    "Put quotes around a value that holds the delimiter, or give every column a title."
                );
            }

            if (row.FieldCount < header.FieldCount && shortRows++ == 0)
                firstShort = row.Number;
            if (header.Covers(row) && !(HasTotalLabel(row) && ++_totalsChecked <= MaxTotalsChecked && IsTotal(row)))
                yield return row;
        }

        if (shortRows > 0)
            log.Warn(
                new Place(File, firstShort),
                $"Fewer fields than the header in {Counted.Of(shortRows, "row")}; the rest were read as empty."
            );
    }

    /// <summary>The value, or null if it has none under the option or two that nothing decides between.</summary>
    public double? Settle(NumberText number)
    {
        var separator = log.Options.DecimalSeparator
            ?? (
                number.IsAmbiguous ? Infer(number)
                : number.WithPoint is null ? DecimalSeparator.Comma
                : DecimalSeparator.Point
            );
        var value = separator switch
        {
            DecimalSeparator.Point => number.WithPoint,
            DecimalSeparator.Comma => number.WithComma,
            _ => null,
        };
        if (value is not null && separator == DecimalSeparator.Comma && number.HasComma && !_commaReported)
        {
            _commaReported = true;
            log.Conversions.Add($"{File}: numbers were read with a decimal comma.");
        }

        return value;
    }

    private static bool HasTotalLabel(SheetRow row) => Spelling.IsAmong(TotalLabels, row[row.Filled[0]].Text.Span.TrimEnd(':'));

    /// <summary>Read as an element, a row of totals would double the load. Its label is not proof, so it must also add up.</summary>
    private bool IsTotal(SheetRow row)
    {
        var sums = header.NumericPositions.Where(position => ValueOf(row[position]) != 0).ToDictionary(position => position, _ => 0.0);
        foreach (var above in Body.TakeWhile(above => above.Number < row.Number))
        {
            foreach (var position in sums.Keys)
                sums[position] += ValueOf(above[position]);
        }

        var addsUp = sums.Any(sum => Math.Abs(sum.Value / ValueOf(row[sum.Key]) - 1) < 1e-3);
        log.Warn(
            new Place(File, row.Number),
            addsUp ? "The row holds totals and was not read." : "The row is labelled like a total and was read as data."
        );
        return addsUp;

        double ValueOf(Cell cell) =>
            NumberText.Parse(cell.Text.Span) is var number && cell.Kind == CellKind.Number ? number.WithPoint ?? 0 : Settle(number) ?? 0;
    }

    /// <summary>
    /// A mark is taken for grouping only if other numbers group with it: one stray decimal comma must not become a thousandfold.
    /// </summary>
    private DecimalSeparator? Infer(NumberText number)
    {
        if (!sheet.MayHoldCommas)
            return DecimalSeparator.Point;
        var habits = Habits;
        if (habits == NumberHabits.None)
        {
            var alike = siblings.Where(other => other.Sheet.SuggestsDecimalComma == sheet.SuggestsDecimalComma);
            habits = alike.Aggregate(habits, (all, other) => all | other.Habits);
        }

        var point = (habits & (NumberHabits.DecimalPoint | NumberHabits.GroupingComma)) != 0;
        var comma = (habits & (NumberHabits.DecimalComma | NumberHabits.GroupingPoint)) != 0;
        if (point && !comma && (number.HasPoint || habits.HasFlag(NumberHabits.GroupingComma)))
            return DecimalSeparator.Point;
        if (comma && !point && (number.HasComma || habits.HasFlag(NumberHabits.GroupingPoint)))
            return DecimalSeparator.Comma;
        return !comma && number.HasPoint && !sheet.SuggestsDecimalComma ? DecimalSeparator.Point : null;
    }

    private NumberHabits FindHabits()
    {
        var (habits, positions) = (NumberHabits.None, header.NumericPositions.ToHashSet());
        foreach (var row in Body)
        {
            foreach (var position in row.Filled)
            {
                if (!positions.Contains(position) || row[position].Kind != CellKind.Text)
                    continue;
                var number = NumberText.Parse(row[position].Text.Span.TrimEnd('%').TrimEnd());
                if (number is { WithPoint: not null, WithComma: null })
                    habits |= (number.HasPoint ? NumberHabits.DecimalPoint : 0) | (number.HasComma ? NumberHabits.GroupingComma : 0);
                if (number is { WithPoint: null, WithComma: not null })
                    habits |= (number.HasComma ? NumberHabits.DecimalComma : 0) | (number.HasPoint ? NumberHabits.GroupingPoint : 0);
            }
        }

        return habits;
    }
}
