using System.Globalization;
using GridPlan.Model;

namespace GridPlan.Formats.Reading;

/// <summary>One line of a format whose fields are separated by spaces or tabs.</summary>
internal readonly record struct WordLine(string[] Words, Place Place, ImportLog Log)
{
    /// <summary>The lines that hold anything besides a <c>#</c> comment.</summary>
    public static IEnumerable<WordLine> Read(InputFile file, ImportLog log)
    {
        using var reader = new StringReader(TextDecoding.Decode(file, log));
        for (var row = 1; reader.ReadLine() is { } line; row++)
        {
            if (line.Length > ImportLimits.MaxTextLength * 32)
                throw ImportLimits.Exceeded(file.Name, $"Row {row} is over a million letters long.");
            ImportLimits.RequireRows(file.Name, row / 2);
            var words = line.Split('#', 2)[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words.Length > 0)
                yield return new WordLine(words, new Place(file.Name, row), log);
        }
    }

    public bool HasWords(int least, int most, string layout)
    {
        if (Words.Length >= least && Words.Length <= most)
            return true;
        Log.Fail(Place, null, $"The row has {Counted.Of(Words.Length, "field")}.", $"Write it as: {layout}.");
        return false;
    }

    /// <summary>Zero stands in for what is not a number.</summary>
    public double Number(int index, string field)
    {
        if (double.TryParse(Words[index], NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value))
            return value;
        Log.Fail(
            Place,
            field,
            $"{Spelling.Quote(Words[index])} is not a number.",
            "Write it with a decimal point and no grouping, such as 1234.5."
        );
        return 0;
    }

    /// <summary>Reports a count that the file declares and does not keep, which is how a file that was cut short shows.</summary>
    public void RequireCount(int index, string what, int found)
    {
        var problemsBefore = Log.ProblemCount;
        var declared = Number(index, what);
        if (declared != found && Log.ProblemCount == problemsBefore)
            Log.Fail(Place, what, $"The file declares {declared} and holds {found}.", "Check that it is complete, or correct the count.");
    }
}
