using GridPlan.Formats.Reading;

namespace GridPlan.Formats.OpenDss.Script;

/// <summary>
/// Splits one row of a script into values, each with or without a name, as far as a comment. It reads only what is asked for.
/// </summary>
internal sealed class DssTokens(ReadOnlyMemory<char> row, Place place, IReadOnlyDictionary<string, string>? variables = null)
{
    private int _at;

    public Place Place => place;

    /// <summary>What has not been read, comment included.</summary>
    public ReadOnlySpan<char> Rest => row.Span[_at..].Trim();

    /// <summary>Takes the mark that continues the last command, which needs no blank after it.</summary>
    public bool TakeTilde()
    {
        SkipBlanks();
        var found = _at < row.Length && row.Span[_at] == '~';
        if (found)
            _at++;
        return found;
    }

    public bool Next(out DssValue value)
    {
        value = default;
        while (Peek() == ',')
            _at++;
        if (AtEnd())
            return false;

        var text = Word(out var isQuoted);
        string? name = null;
        if (Peek() == '=')
        {
            _at++;
            name = text;
            text = AtEnd() ? "" : Word(out isQuoted);
        }

        var substitute = text is ['@', ..] ? variables?.GetValueOrDefault(text) : null;
        value = new(name, substitute ?? text, isQuoted || substitute is not null, place);
        return true;
    }

    private char Peek()
    {
        SkipBlanks();
        return _at < row.Length ? row.Span[_at] : '\0';
    }

    private void SkipBlanks()
    {
        var text = row.Span;
        while (_at < text.Length && char.IsWhiteSpace(text[_at]))
            _at++;
    }

    private bool AtEnd() => Peek() == '\0' || StartsComment(row.Span, _at);

    private static bool StartsComment(ReadOnlySpan<char> text, int at) =>
        text[at] == '!' || (text[at] == '/' && at + 1 < text.Length && text[at + 1] == '/');

    private string Word(out bool isQuoted)
    {
        var text = row.Span;
        var closer = text[_at] switch
        {
            '"' => '"',
            '\'' => '\'',
            '(' => ')',
            '[' => ']',
            '{' => '}',
            _ => '\0',
        };
        isQuoted = closer != '\0';
        var start = isQuoted ? ++_at : _at;
        if (isQuoted)
        {
            // OpenDSS lets the end of the row close a bracket.
            var length = text[start..].IndexOf(closer);
            _at = length < 0 ? text.Length : start + length + 1;
            return new string((length < 0 ? text[start..] : text.Slice(start, length)).Trim());
        }

        while (_at < text.Length && text[_at] is not (',' or '=') && !char.IsWhiteSpace(text[_at]) && !StartsComment(text, _at))
            _at++;
        return new string(text[start.._at]);
    }
}
