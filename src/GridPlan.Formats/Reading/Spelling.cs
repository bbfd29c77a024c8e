namespace GridPlan.Formats.Reading;

/// <summary>Compares names as people type them, and quotes users' text in messages.</summary>
internal static class Spelling
{
    private const int LongestQuoted = 60;
    private const int MostListed = 10;

    /// <summary>Drops case, spaces and punctuation, so that <c>P (kW)</c>, <c>p_kw</c> and <c>pKw</c> are one name.</summary>
    public static string Fold(ReadOnlySpan<char> name)
    {
        var folded = new System.Text.StringBuilder(name.Length);
        foreach (var letter in name)
        {
            if (char.IsLetterOrDigit(letter))
                folded.Append(char.ToLowerInvariant(letter));
        }

        return folded.ToString();
    }

    public static bool IsAmong(string[] words, ReadOnlySpan<char> text)
    {
        foreach (var word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    /// <summary>The candidate within a few slips of the keyboard, if there is one.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        if (name.Length > LongestQuoted)
            return null;
        var folded = Fold(name);
        var allowed = folded.Length < 3 ? 0 : 1 + folded.Length / 6;
        return candidates
            .Select(candidate => (Name: candidate, Slips: Distance(folded, Fold(candidate))))
            .Where(match => match.Slips <= allowed)
            .OrderBy(match => match.Slips)
            .FirstOrDefault()
            .Name;
    }

    /// <summary>The remedy for an unknown name.</summary>
    public static string Suggest(string name, IReadOnlyCollection<string> candidates) =>
        Nearest(name, candidates) is { } nearest ? $"Did you mean '{nearest}'?" : $"Use one of: {string.Join(", ", candidates)}.";

    public static string Quote(ReadOnlySpan<char> text) => text.Length > LongestQuoted ? $"'{text[..LongestQuoted]}...'" : $"'{text}'";

    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(name => Quote(name)))
        + (names.Count > MostListed ? $" and {names.Count - MostListed:N0} more" : "");

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours.</summary>
    private static int Distance(string left, string right)
    {
        var cost = new int[left.Length + 1, right.Length + 1];
        for (var i = 0; i <= left.Length; i++)
        {
            for (var j = 0; j <= right.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[left.Length, right.Length];
    }
}
