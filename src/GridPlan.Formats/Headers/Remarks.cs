using GridPlan.Formats.Schema;
using GridPlan.Formats.Words;
using GridPlan.Model.Elements;

namespace GridPlan.Formats.Headers;

/// <summary>A title or a note may state a unit for the whole table: "Lengths in feet", "All costs in thousands of USD".</summary>
internal static class Remarks
{
    private const int LongestRead = 300;
    private const int LongestUnit = 7;

    /// <summary>The unit that the text states for such a column, if any.</summary>
    public static Measure? UnitFor(string text, Column column)
    {
        string[] words = text.Length > LongestRead || column.Unit == Unit.None ? [] : [.. Glossary.Words(text)];
        var inBrackets = ColumnNames.Brackets().Matches(words.Length > 0 ? text : "").Select(group => Measure.Parse(group.Value));
        return inBrackets.Concat(Stated(words)).FirstOrDefault(unit => unit?.FactorTo(column) is not null && IsAbout(unit, column, words));
    }

    public static bool Mentions(string text, Column column) =>
        Glossary.Words(text).Intersect(Glossary.Words(column.Field?.Label ?? column.Name)).Any(word => word != "time");

    /// <summary>Whether a text that is no known unit still divides by a length, as "per conductor-km" does.</summary>
    public static bool SoundsPerLength(string text) =>
        text.Length < 40
        && !text.Any(char.IsAsciiDigit)
        && Glossary.Words(text).SkipWhile(word => word != "per").Any(word => UnitWords.Unit(word)?.Of == Dimension.Length);

    private static IEnumerable<Measure?> Stated(string[] words)
    {
        for (var start = 0; start < words.Length; start++)
        {
            // "0.2 failures per km" tells how the numbers were made, not what they are.
            if (char.IsAsciiDigit(words[start][0]) && words[start] is not ("1000" or "000"))
                start += 3;
            else if (words[start] is "in" or "em" or "en" or "per")
            {
                for (var length = Math.Min(LongestUnit, words.Length - start); length > 1; length--)
                    yield return Measure.Parse(words.AsSpan(start, length));
            }
        }
    }

    /// <summary>A unit of its own dimension speaks for itself. "Per km" and "percent" could be said of anything.</summary>
    private static bool IsAbout(Measure unit, Column column, string[] words) =>
        column.Unit switch
        {
            Unit.Hours when column.Name == "repair_hours" && words.Contains("switching") => words.Contains("repair")
                && unit.Of == Dimension.Time,
            Unit.Hours when column.Name == "switching_hours" && words.Contains("repair") => words.Contains("switching")
                && unit.Of == Dimension.Time,
            Unit.PerYear => words.Any(word => word is "failure" or "rate" or "lambda") && !words.Contains("discount"),
            Unit.Fraction => Glossary.Words(column.Name).Exists(words.Contains),
            Unit.Ohm => unit.Of == Dimension.Impedance || words.Any(word => word is "impedance" or "resistance" or "reactance"),
            Unit.Money => unit.Of == Dimension.Money || unit.Size != 1,
            _ => unit.Of != Dimension.None,
        };
}
