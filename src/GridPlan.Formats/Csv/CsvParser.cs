using System.Text;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;

namespace GridPlan.Formats.Csv;

/// <summary>
/// Splits RFC 4180 text into rows, decoding one at a time. A quote opens a field only at its start, as in spreadsheets,
/// so an inch mark in a name cannot swallow the rows after it; a quote that never closes is refused with its row.
/// </summary>
internal sealed class CsvParser(ReadOnlyMemory<byte> utf8, char delimiter, string file, int firstLine = 1)
{
    private const int MaxFieldBytes = 4 * ImportLimits.MaxTextLength;

    private char[] _letters = new char[256];
    private int _lettersUsed;
    private int _at;
    private int _line = firstLine;

    /// <summary>The number of the line after those read so far.</summary>
    public int NextLine => _line;

    public IEnumerable<SheetRow> Rows()
    {
        var row = new SheetRow();
        while (_at < utf8.Length)
        {
            ReadRow(row, utf8.Span);
            if (row.Filled.Count > 0)
                yield return row;
        }
    }

    private void ReadRow(SheetRow row, ReadOnlySpan<byte> text)
    {
        row.Start(_line);
        _lettersUsed = 0;
        var fields = 0;
        do
        {
            while (Skip(text, ' ')) { }
            var field = Skip(text, '"') ? ReadQuoted(text) : Decode(ReadPlain(text));
            if (!field.IsEmpty)
                row.Set(fields, new Cell(FormulaGuard.Remove(field)), file);
            fields++;
        } while (Skip(text, delimiter));

        Skip(text, '\r');
        Skip(text, '\n');
        _line++;
        row.FieldCount = fields;
    }

    private bool Skip(ReadOnlySpan<byte> text, char expected)
    {
        if (_at == text.Length || text[_at] != expected)
            return false;
        _at++;
        return true;
    }

    private ReadOnlySpan<byte> ReadPlain(ReadOnlySpan<byte> text)
    {
        var length = text[_at..].IndexOfAny((byte)delimiter, (byte)'\r', (byte)'\n');
        var field = text.Slice(_at, length < 0 ? text.Length - _at : length);
        _at += field.Length;
        return field;
    }

    private ReadOnlyMemory<char> ReadQuoted(ReadOnlySpan<byte> text)
    {
        var (start, place) = (_at, new Place(file, _line));
        do
        {
            var length = text[_at..].IndexOf((byte)'"');
            if (length < 0)
                throw place.Refuse("A quote opens here and never closes.", "Close it, and double any quote inside the value.");
            _at += length + 1;
        } while (Skip(text, '"'));

        var field = Decode(text[start..(_at - 1)]);
        _line += field.Span.Count('\n');
        if (!Decode(ReadPlain(text)).Span.IsWhiteSpace())
            throw place.Refuse("Text follows the quote that closes a value.", "Double any quote inside the value, or check the delimiter.");
        return field.Span.Contains('"') ? field.ToString().Replace("\"\"", "\"", StringComparison.Ordinal).AsMemory() : field;
    }

    private ReadOnlyMemory<char> Decode(ReadOnlySpan<byte> field)
    {
        if (field.IsEmpty)
            return default;
        if (field.Length > MaxFieldBytes)
            throw ImportLimits.Exceeded(file, $"A cell in row {_line} holds more than {ImportLimits.MaxTextLength:N0} letters.");

        // The row's earlier cells keep the buffer that they were decoded into.
        if (_lettersUsed + field.Length > _letters.Length)
            (_letters, _lettersUsed) = (new char[2 * (_lettersUsed + field.Length)], 0);
        var length = Encoding.UTF8.GetChars(field, _letters.AsSpan(_lettersUsed));
        _lettersUsed += length;
        return _letters.AsMemory(_lettersUsed - length, length);
    }
}
