using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Headers;

/// <summary>What a user's mapping says about the titles of one header.</summary>
internal sealed class MappedTitles
{
    private readonly IReadOnlyList<Column> _columns;
    private readonly Dictionary<int, ColumnMapping> _byPosition = [];

    public MappedTitles(TableMapping? mapping, IReadOnlyList<Column> columns, IReadOnlyList<ColumnTitle> titles)
    {
        _columns = columns;
        foreach (var column in mapping?.Columns ?? [])
        {
            var free = titles.Where(title => !_byPosition.ContainsKey(title.Position) && title.Likeness(column.Header) is not null);
            if (free.MinBy(title => title.Likeness(column.Header)) is { } named)
                _byPosition[named.Position] = column;
            else
                Absent.Add(column);
        }
    }

    /// <summary>The mapping's columns that the header lacks.</summary>
    public List<ColumnMapping> Absent { get; } = [];

    public static (Column Column, string? Key)? FindField(string field, IEnumerable<Column> columns)
    {
        foreach (var column in columns)
        {
            if (ColumnNames.MatchExactly(column, field) is { } match)
                return (column, match.Key);
        }

        return null;
    }

    public ColumnMapping? Of(ColumnTitle title) => _byPosition.GetValueOrDefault(title.Position);

    public List<Binding> Candidates(ColumnTitle title, TitleMatcher matcher)
    {
        if (Of(title) is not { } mapped)
            return matcher.Candidates(title);
        if (mapped.Ignore)
            return [];

        var guesses = matcher.Candidates(title);
        var unit = mapped.Unit is { } text ? Measure.Parse(text) ?? Measure.Unknown(text) : null;
        if (mapped.Field is null && unit is null)
            return guesses.ConvertAll(guess => guess with { Mapped = mapped });
        var field = mapped.Field is null
            ? guesses
                .Where(guess => unit!.FactorTo(guess.Column) is not null)
                .Concat(guesses)
                .Select(guess => ((Column, string?)?)(guess.Column, guess.Key))
                .FirstOrDefault()
            : FindField(mapped.Field, _columns);
        if (field is not var (column, key))
            return [];

        // Naming the field does not take back a unit that the header states.
        var binding = new Binding(title, column, Certainty.Mapped) { Key = key, Mapped = mapped };
        var guess = guesses.Find(guess => guess.Column == column);
        if (!column.IsNumeric)
            return [binding];
        if (unit is null && mapped.Factor is null && guess is { Obstacle: { } obstacle })
            return [binding.Unreadable(obstacle)];
        unit ??=
            guess is { Obstacle: null } ? guess.Measure
            : mapped.Factor is null ? StatedUnit(title, column)
            : Measure.Unstated;
        return
        [
            unit.FactorTo(column) is null
                ? binding.Unreadable(
                    $"its unit {Spelling.Quote(unit.Text)} {(unit.Of == Dimension.Unknown ? "is unknown" : "does not convert to that")}"
                )
                : binding with
                {
                    Measure = unit,
                },
        ];
    }

    /// <summary>The unit in a title whose name is not known, such as <c>Dlugosc (m)</c>.</summary>
    private static Measure StatedUnit(ColumnTitle title, Column column)
    {
        var units = TitleReading.AllOf($"{title.Above} {title.Text}").Skip(1).Select(reading => reading.Measure).ToList();
        var bracketed = ColumnNames.Brackets().Matches(title.Text).Select(group => Measure.Parse(group.Value)).LastOrDefault();
        return column.Name is "x" or "y"
            ? Measure.Unstated
            : bracketed ?? units.Find(unit => unit.FactorTo(column) is not null) ?? Measure.Unstated;
    }
}
