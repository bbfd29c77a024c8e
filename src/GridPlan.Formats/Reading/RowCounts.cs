using GridPlan.Model.Networks;

namespace GridPlan.Formats.Reading;

/// <summary>Refuses a text file of too many buses by how its rows start, which is far quicker than reading them.</summary>
internal static class RowCounts
{
    /// <param name="isBus">Is given every row that is not blank, in order and without its indent.</param>
    public static InputFile RequireFewEnoughBuses(InputFile file, Func<ReadOnlySpan<byte>, bool> isBus)
    {
        var text = file.Content.Span;
        if (text.Count((byte)'\n') < Network.MaxBuses)
            return file;
        var buses = 0;
        foreach (var range in text.Split((byte)'\n'))
        {
            if (text[range].TrimStart(" \t\r"u8) is [_, ..] row && isBus(row))
                ImportLimits.RequireRows(file.Name, ++buses, Network.MaxBuses);
        }

        return file;
    }

    /// <summary>For a format whose buses are rows of numbers, from a heading down to the next word.</summary>
    public static InputFile RequireFewEnoughBusesUnder(InputFile file, Func<ReadOnlySpan<byte>, bool> isHeading)
    {
        var isUnder = false;
        return RequireFewEnoughBuses(file, row =>
        {
            if (char.IsAsciiLetter((char)row[0]) || row[0] == '.')
                isUnder = isHeading(row);
            return isUnder && char.IsAsciiDigit((char)row[0]);
        });
    }
}
