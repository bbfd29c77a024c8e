using System.Text;
using System.Text.Unicode;
using GridPlan.Formats.Catalogue;
using GridPlan.Model;

namespace GridPlan.Formats.Reading;

/// <summary>The one place where bytes become text: by the byte-order mark, else by the option, else by inspection.</summary>
internal static class TextDecoding
{
    private const int WesternCodePage = 1252;
    private const char EndOfFileMark = '\x1a';

    // UTF-32's little-endian mark starts with UTF-16's, so it comes first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8,
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    public static FormatOption EncodingOption { get; } =
        new("encoding", "NAME", "Encoding of text files, such as windows-1250.", (options, value) => options with { Encoding = value });

    public static string Decode(InputFile file, ImportLog log)
    {
        var bytes = file.Content.Span;
        var unicode = Unicode(ref bytes, out var hasMark);
        var named = log.Options.Encoding is { } name ? Named(name) : null;
        var encoding = (hasMark ? unicode : named ?? unicode) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : null);
        var text = encoding is null ? AssumeWestern(file.Name, bytes, log) : Strictly(encoding, file.Name, bytes);
        if (text.Contains('\0'))
            throw new Place(file.Name).Refuse(
                "The file is not text.",
                "Check that its extension tells its format, or save it again as UTF-8."
            );
        if (encoding is not (null or UTF8Encoding))
            log.Conversions.Add($"{file.Name}: decoded from {encoding.WebName}.");
        return text.TrimStart('\uFEFF').TrimEnd(EndOfFileMark);
    }

    public static ReadOnlyMemory<byte> ToUtf8(InputFile file, ImportLog log)
    {
        var bytes = file.Content.Span.StartsWith(Encoding.UTF8.Preamble) ? file.Content[Encoding.UTF8.Preamble.Length..] : file.Content;
        var isPlain = log.Options.Encoding is null && Utf8.IsValid(bytes.Span) && !bytes.Span.ContainsAny((byte)0, (byte)EndOfFileMark);
        return isPlain ? bytes : Encoding.UTF8.GetBytes(Decode(file, log));
    }

    /// <summary>The start of the file, good enough to tell its format by.</summary>
    public static string Peek(InputFile file, int byteCount)
    {
        var bytes = file.Content.Span;
        var encoding = Unicode(ref bytes, out _) ?? Encoding.Latin1;
        return encoding.GetString(bytes[..Math.Min(bytes.Length, byteCount)]);
    }

    private static Encoding? Unicode(ref ReadOnlySpan<byte> bytes, out bool hasMark)
    {
        hasMark = true;
        foreach (var encoding in Marked)
        {
            if (!bytes.StartsWith(encoding.Preamble))
                continue;
            bytes = bytes[encoding.Preamble.Length..];
            return encoding;
        }

        // Our formats are mostly digits and Latin letters, which in UTF-16 have a zero in every other byte.
        hasMark = false;
        var (sample, zerosAtEven, zerosAtOdd) = (Math.Min(bytes.Length, 1024) / 2, 0, 0);
        for (var i = 0; i < sample; i++)
            (zerosAtEven, zerosAtOdd) = (zerosAtEven + (bytes[2 * i] == 0 ? 1 : 0), zerosAtOdd + (bytes[2 * i + 1] == 0 ? 1 : 0));
        if (zerosAtOdd > zerosAtEven + sample / 4)
            return Encoding.Unicode;
        return zerosAtEven > zerosAtOdd + sample / 4 ? Encoding.BigEndianUnicode : null;
    }

    public static Encoding Named(string name)
    {
        var (provider, bare) = (CodePagesEncodingProvider.Instance, name.ToLowerInvariant().Replace("cp", "", StringComparison.Ordinal));
        try
        {
            return int.TryParse(bare, out var page) && page > 0
                ? provider.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : provider.GetEncoding(name) ?? Encoding.GetEncoding(Spelling.Fold(name) == "utf8" ? "utf-8" : name);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException(
                $"The encoding {Spelling.Quote(name)} is unknown.",
                "Use a name such as utf-8 or windows-1250."
            );
        }
    }

    private static string Strictly(Encoding encoding, string file, ReadOnlySpan<byte> bytes)
    {
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        try
        {
            return strict.GetString(bytes);
        }
        catch (DecoderFallbackException invalid)
        {
            var row = 1 + bytes[..Math.Clamp(invalid.Index, 0, bytes.Length)].Count((byte)'\n');
            throw new Place(file, row).Refuse(
                $"The text is not valid {encoding.WebName}.",
                "Save it again, or name its encoding with --encoding."
            );
        }
    }

    /// <summary>No number depends on the code page, only the look of names, so a guess that is shown is better than a refusal.</summary>
    private static string AssumeWestern(string file, ReadOnlySpan<byte> bytes, ImportLog log)
    {
        var text = CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!.GetString(bytes);
        var first = Math.Max(0, text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7f'));
        var start = text.AsSpan(0, first).LastIndexOfAny("\r\n,;\t") + 1;
        var length = text.AsSpan(start).IndexOfAny("\r\n,;\t");
        var sample = Spelling.Quote(length < 0 ? text.AsSpan(start) : text.AsSpan(start, length));
        log.Warn(
            new Place(file, 1 + text.AsSpan(0, first).Count('\n')),
            $"The text is not UTF-8 and was read as windows-1252, which gives {sample}. "
                + "If that is wrong, name the code page with --encoding."
        );
        return text;
    }
}
