using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Schema;

/// <summary>Tables with a row for each year. People sort their rows, so the order comes from a column.</summary>
internal static class Years
{
    public static readonly Column Number = new("year", ColumnType.Number, "Counted from 1, or calendar years; without gaps.")
    {
        Required = true,
        JsonName = null,
        HeaderWords = ["[planning] year|horizon"],
    };

    public static List<T> Read<T>(IEnumerable<Fields> rows, ImportLog log, Func<Fields, T> read)
    {
        var problemsBefore = log.ProblemCount;
        var years = rows.Select(
                (row, index) => (Number: row.IsTableRow ? row.Whole(Number, row.Number(Number)) : index, row.Place, Value: read(row))
            )
            .OrderBy(year => year.Number)
            .ToList();
        var allRead = log.ProblemCount == problemsBefore;
        foreach (var (previous, year) in years.Zip(years.Skip(1)).Where(pair => allRead && pair.Second.Number != pair.First.Number + 1))
            log.Fail(year.Place, Number.Name, $"Year {year.Number} follows year {previous.Number}.", "Give each year exactly one row.");

        foreach (var year in years)
            log.Places.Of("year").Add(year.Place);
        return years.ConvertAll(year => year.Value);
    }
}
