namespace GridPlan.Formats.OpenDss.Script;

/// <summary>Names in OpenDSS's own order, which settles both abbreviations and values that go by their position.</summary>
/// <param name="names">In lower case, with blanks between.</param>
internal sealed class DssVocabulary(string names)
{
    private readonly string[] _names = names.Split(' ');

    public IReadOnlyList<string> Names => _names;

    /// <summary>The name itself, else the first that starts with it, else -1.</summary>
    public int IndexOf(string word)
    {
        var abbreviated = -1;
        var initial = word is [var first, ..] ? char.ToLowerInvariant(first) : ' ';
        for (var i = 0; i < _names.Length; i++)
        {
            if (_names[i][0] != initial || !_names[i].StartsWith(word, StringComparison.OrdinalIgnoreCase))
                continue;
            if (_names[i].Length == word.Length)
                return i;
            if (abbreviated < 0)
                abbreviated = i;
        }

        return abbreviated;
    }

    public string? Find(string word) => IndexOf(word) is >= 0 and var index ? _names[index] : null;
}
