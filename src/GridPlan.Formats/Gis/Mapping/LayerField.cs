using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Words;
using GridPlan.Model.Elements;

namespace GridPlan.Formats.Gis.Mapping;

/// <summary>Something that a layer's column can hold.</summary>
/// <param name="shortNames">What GISs call it, whose column names are often cut to ten letters. The likeliest comes first.</param>
internal sealed class LayerField(Column column, string shortNames = "")
{
    // Ranks from this one on are matches by words.
    private const int ByWords = 100;

    private readonly string[] _names = [column.Folded, .. shortNames.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    private readonly WordPattern[] _patterns = Array.ConvertAll(column.HeaderWords, words => new WordPattern(words));

    public Column Column => column;

    public string Name => column.Name;

    /// <summary>For a column that only stands in where nothing better is there.</summary>
    public string[] LastResorts { get; init; } = [];

    /// <summary>Words that make a column of numbers stop the import if the field is not found, as a study would assume its value.</summary>
    public string[] Telltales { get; init; } = [];

    /// <summary>What a mapping may say that a text means. Empty where any value will do.</summary>
    public string[] Choices => column.Type == ColumnType.Flag ? ["yes", "no"] : column.Choices;

    /// <summary>How well a column's name fits, the lower the better, and the unit that it states. Null if it does not.</summary>
    public (int Rank, Measure Measure)? Match(string title, List<TitleReading> readings)
    {
        var folded = Spelling.Fold(Glossary.Simplify(title));
        if (Array.IndexOf(_names, folded) is >= 0 and var rank)
            return (rank, Measure.Unstated);
        var named = readings.FindAll(reading =>
            (column.IsNumeric || reading.Measure == Measure.Unstated) && Array.Exists(_patterns, pattern => pattern.Matches(reading.Name))
        );
        if ((named.Find(reading => FactorOf(reading.Measure) is not null) ?? named.FirstOrDefault()) is { } best)
            return (ByWords + (FactorOf(best.Measure) is null ? 1 : 0), best.Measure);
        return this == LayerFields.Id && Glossary.Words(title).Contains("id") ? (2 * ByWords, Measure.Unstated)
            : LastResorts.Contains(folded) ? (3 * ByWords, Measure.Unstated)
            : null;
    }

    /// <summary>Null for a unit of something else. An energy over a period is an average load.</summary>
    public double? FactorOf(Measure measure) =>
        column.Unit == Unit.Kw && measure is { Of: Dimension.Energy, PerHours: { } hours } ? measure.Size / hours
        : column.Name.EndsWith("_per_km", StringComparison.Ordinal)
            ? (measure with { PerKm = null }).FactorTo(column) / (measure.PerKm ?? 1)
        : measure.FactorTo(column);
}
