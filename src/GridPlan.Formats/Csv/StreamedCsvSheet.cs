using System.Text;
using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;

namespace GridPlan.Formats.Csv;

/// <summary>A CSV file that is too long to hold. It is decoded and parsed in blocks of whole rows.</summary>
internal sealed class StreamedCsvSheet(SetFile file, char delimiter, ImportLog log) : Sheet
{
    private const long MaxBytes = 4L << 30;
    private const int HeldBytes = 4 << 20;
    private const int HeadBytes = 256 << 10;

    // Small enough that a block's text stays off the large object heap.
    private const int BlockBytes = 32 << 10;

    private bool _encodingReported;

    public override string Name { get; } = Path.GetFileNameWithoutExtension(file.Path);

    public override string File => file.Name;

    public override bool SuggestsDecimalComma => delimiter != ',';

    /// <summary>A short file is held, and so is one in UTF-16, whose bytes do not show where its rows end.</summary>
    public static Sheet Open(SetFile file, ImportLog log)
    {
        if (file.Length > MaxBytes)
            throw ImportLimits.Exceeded(file.Name, $"The file holds {file.Length:N0} bytes; the limit is {MaxBytes >> 30} GiB.");
        if (file.Length <= HeldBytes)
            return new CsvSheet(file.Load(), log);
        var head = new byte[HeadBytes];
        using (var stream = file.OpenUnchecked())
            stream.ReadExactly(head);
        var length = head.AsSpan().LastIndexOf((byte)'\n') + 1;
        if (length == 0 || head.AsSpan().Contains((byte)0))
            return new CsvSheet(file.Load(), log);
        var top = new CsvSheet(new InputFile(file.Name, head.AsMemory(0, length)), new ImportLog(log.Options));
        return new StreamedCsvSheet(file, top.FindDelimiter(), log);
    }

    public override IEnumerable<SheetRow> Rows()
    {
        using var stream = file.Open();
        var buffer = new byte[BlockBytes];
        var filled = 0;
        var line = 1;
        while ((filled += stream.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false)) > 0)
        {
            var length = filled < buffer.Length ? filled : WholeRows(buffer);
            if (length == 0 && buffer.Length < HeldBytes)
            {
                Array.Resize(ref buffer, 2 * buffer.Length);
                continue;
            }

            if (length == 0)
                throw new Place(File, line).Refuse("The row does not end.", "Close its quote, and double any quote inside a value.");
            var parser = new CsvParser(ToUtf8(buffer.AsMemory(0, length)), delimiter, File, line);
            foreach (var row in parser.Rows())
                yield return row;
            line = parser.NextLine;
            buffer.AsSpan(length, filled - length).CopyTo(buffer);
            filled -= length;
        }
    }

    /// <summary>The bytes up to the last line end outside quotes. As in the parser, a quote opens a field only at its start.</summary>
    private int WholeRows(ReadOnlySpan<byte> text)
    {
        var end = 0;
        var inQuotes = false;
        var quoteOpens = true;
        for (var at = 0; at < text.Length; at++)
        {
            var letter = text[at];
            if (letter == '"' && (inQuotes || quoteOpens))
            {
                // A doubled quote closes and opens again.
                inQuotes = !inQuotes;
                quoteOpens = true;
            }
            else if (!inQuotes && letter != ' ')
            {
                quoteOpens = letter == delimiter || letter == '\n';
                end = letter == '\n' ? at + 1 : end;
            }
        }

        return end;
    }

    private ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> block)
    {
        if (Ascii.IsValid(block.Span) && !block.Span.ContainsAny((byte)0, (byte)0x1A))
            return block;
        var decoding = new ImportLog(log.Options);
        var utf8 = TextDecoding.ToUtf8(new InputFile(File, block), decoding);
        if (decoding.Warnings.Count > 0 && !_encodingReported)
        {
            _encodingReported = true;
            log.Warn(
                new Place(File),
                "The text is not UTF-8 and was read as windows-1252. If that is wrong, name the code page with --encoding."
            );
        }

        return utf8;
    }
}
