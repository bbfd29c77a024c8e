namespace GridPlan.Formats.Json;

/// <summary>Python writes <c>NaN</c> and <c>Infinity</c> into JSON as bare words, which JSON does not allow.</summary>
internal static class PythonNumbers
{
    /// <summary>The text with null for each of them. Rows keep their numbers.</summary>
    public static ReadOnlyMemory<byte> ToNull(ReadOnlyMemory<byte> utf8)
    {
        var text = utf8.Span;
        if (text.IndexOf("NaN"u8) < 0 && text.IndexOf("Infinity"u8) < 0)
            return utf8;

        using var mended = new MemoryStream(text.Length);
        var copied = 0;
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] == '"')
            {
                at = EndOfString(text, at);
            }
            else if (LengthOfWord(text[at..]) is > 0 and var length)
            {
                mended.Write(text[copied..at]);
                mended.Write("null"u8);
                copied = at + length;
                at = copied - 1;
            }
        }

        mended.Write(text[copied..]);
        return mended.GetBuffer().AsMemory(0, (int)mended.Length);
    }

    private static int LengthOfWord(ReadOnlySpan<byte> text) =>
        text.StartsWith("NaN"u8) ? 3
        : text.StartsWith("Infinity"u8) ? 8
        : text.StartsWith("-Infinity"u8) ? 9
        : 0;

    private static int EndOfString(ReadOnlySpan<byte> text, int opening)
    {
        var at = opening + 1;
        while (at < text.Length && text[at] != '"')
            at += text[at] == '\\' ? 2 : 1;
        return at;
    }
}
