namespace GridPlan.Formats.Words;

/// <summary>One way to part a title into a name and a unit. <c>R (ohm/km)</c> and <c>Peak MW demand</c> each have several.</summary>
internal sealed record TitleReading(IReadOnlyList<string> Name, Measure Measure)
{
    /// <summary>The whole title as a name comes first, then the readings with ever shorter units.</summary>
    public static List<TitleReading> AllOf(string title)
    {
        string[] words = title.Length > 200 ? [] : [.. Glossary.Words(title)];
        if (words.Length is 0 or > Glossary.MostWords)
            return [];
        List<TitleReading> readings = [new(Tidy(words), Measure.Unstated)];
        for (var length = words.Length; length > 0; length--)
        {
            for (var start = words.Length - length; start >= 0; start--)
            {
                if (IsLikelyUnit(words.AsSpan(start, length), start) && Measure.Parse(words.AsSpan(start, length)) is { } measure)
                    readings.Add(new(Tidy([.. words[..start], .. words[(start + length)..]]), measure));
            }
        }

        // In "P/MW" and "Length/m" the stroke only brings in the unit. In "hours/year" it does not.
        if (
            words is [_, .., "per", not ("year" or "y" or "month" or "mes" or "day" or "d" or "dia")]
            && Measure.Parse(words.AsSpan(^1)) is { } last
        )
            readings.Add(new(Tidy(words[..^2]), last));
        return readings;
    }

    /// <summary>Failures belong to the unit in "failures/yr" and to the name in "customer failures". A first "min" is no minute.</summary>
    private static bool IsLikelyUnit(ReadOnlySpan<string> words, int start) =>
        (start > 0 || words[0] != "min") && (words.Contains("per") || words.Contains("year") || !words.ContainsAny(Measure.Counted));

    /// <summary>Between two words <c>de</c> and <c>a</c> only join them; first or last they mean "from" and "to".</summary>
    private static string[] Tidy(string[] words) =>
        [
            .. words
                .Where((word, i) => i == 0 || i == words.Length - 1 || word is not ("de" or "a" or "em" or "en"))
                .Select(word => word == "de" ? "from" : word),
        ];
}
