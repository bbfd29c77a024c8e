namespace GridPlan.Formats.Words;

/// <summary>
/// The words of a name, in any order: <c>[peak|average] load</c> needs <c>load</c>, allows either of the others, and no more.
/// The words are those that <see cref="Glossary"/> gives.
/// </summary>
internal sealed class WordPattern(string pattern)
{
    private static readonly string[] Fillers = ["number", "no", "value"];

    private readonly (string[] Words, bool IsOptional)[] _groups =
    [
        .. pattern.Split(' ').Select(group => (group.Trim('[', ']').Split('|'), group.StartsWith('['))),
    ];

    /// <summary>A pattern of exactly the words of a column's or a table's own name.</summary>
    public static WordPattern OfName(IEnumerable<string> words) => new(string.Join(' ', words));

    public bool Allows(string word) => Fillers.Contains(word) || Array.Exists(_groups, group => group.Words.Contains(word));

    public bool Matches(IReadOnlyList<string> words)
    {
        foreach (var (choices, isOptional) in _groups)
        {
            if (!isOptional && !choices.Any(words.Contains))
                return false;
        }

        return words.All(Allows);
    }
}
