using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Tables;

/// <summary>Settles whether a table's <c>1,234</c> is above or below two, by the option or by its other numbers.</summary>
internal sealed class DecimalMarks(Table table, IReadOnlyCollection<Table> siblings, ImportLog log)
{
    private NumberHabits? _habits;
    private bool _commaReported;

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
            log.Conversions.Add($"{table.File}: numbers were read with a decimal comma.");
        }

        return value;
    }

    /// <summary>
    /// A mark is taken for grouping only if other numbers group with it: one stray decimal comma must not become a thousandfold.
    /// </summary>
    private DecimalSeparator? Infer(NumberText number)
    {
        if (!table.Sheet.MayHoldCommas)
            return DecimalSeparator.Point;
        var habits = OwnHabits();
        if (habits == NumberHabits.None)
        {
            var alike = siblings.Where(other => other.Sheet.SuggestsDecimalComma == table.Sheet.SuggestsDecimalComma);
            habits = alike.Aggregate(habits, (all, other) => all | other.Marks.OwnHabits());
        }

        var point = (habits & (NumberHabits.DecimalPoint | NumberHabits.GroupingComma)) != 0;
        var comma = (habits & (NumberHabits.DecimalComma | NumberHabits.GroupingPoint)) != 0;
        if (point && !comma && (number.HasPoint || habits.HasFlag(NumberHabits.GroupingComma)))
            return DecimalSeparator.Point;
        if (comma && !point && (number.HasComma || habits.HasFlag(NumberHabits.GroupingPoint)))
            return DecimalSeparator.Comma;
        return !comma && number.HasPoint && !table.Sheet.SuggestsDecimalComma ? DecimalSeparator.Point : null;
    }

    private NumberHabits OwnHabits() => _habits ??= FindHabits();

    private NumberHabits FindHabits()
    {
        var habits = NumberHabits.None;
        var positions = table.NumericPositions.ToHashSet();
        foreach (var row in table.Body())
        {
            foreach (var position in row.Filled)
            {
                if (!positions.Contains(position) || row[position].Kind != CellKind.Text)
                    continue;
                var number = QuantityText.NumberOf(row[position].Text.Span);
                if (number is { WithPoint: not null, WithComma: null })
                    habits |= (number.HasPoint ? NumberHabits.DecimalPoint : 0) | (number.HasComma ? NumberHabits.GroupingComma : 0);
                if (number is { WithPoint: null, WithComma: not null })
                    habits |= (number.HasComma ? NumberHabits.DecimalComma : 0) | (number.HasPoint ? NumberHabits.GroupingPoint : 0);
            }
        }

        return habits;
    }
}
