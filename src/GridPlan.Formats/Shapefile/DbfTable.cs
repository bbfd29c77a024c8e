using System.Globalization;
using System.Text;
using System.Text.Unicode;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Shapefile;

/// <summary>The dBASE table that holds a shapefile's attributes, as text of fixed widths.</summary>
internal sealed class DbfTable
{
    private const int DescriptorBytes = 32;
    private const byte EndOfHeader = 0x0D;

    private readonly List<(int Start, int Width, char Type)> _fields = [];
    private readonly string _file;
    private readonly ImportLog _log;
    private readonly Encoding? _stated;
    private bool _hasWarned;

    /// <param name="codePage">The text of the <c>.cpg</c> file, if there is one.</param>
    public DbfTable(SetFile file, string? codePage, ImportLog log)
    {
        _file = file.Name;
        _log = log;
        using var reader = new ForwardReader(file);
        var header = reader.Cursor(DescriptorBytes);
        header.Take(4);
        RowCount = header.Int32();
        HeaderBytes = header.UInt16();
        RowBytes = header.UInt16();
        _stated = log.Options.Encoding is { } name ? TextDecoding.Named(name) : CodePages.Of(codePage, header.Take(20)[17]);

        var descriptors = reader.Read(HeaderBytes - DescriptorBytes).Span;
        var start = 1;
        for (; descriptors.Length >= DescriptorBytes && descriptors[0] != EndOfHeader; descriptors = descriptors[DescriptorBytes..])
        {
            var end = descriptors[..11].IndexOf((byte)0);
            Columns.Add(Decode(descriptors[..(end < 0 ? 11 : end)]).Trim());
            _fields.Add((start, descriptors[16], (char)descriptors[11]));
            start += descriptors[16];
        }

        if (start > RowBytes || RowCount < 0)
            throw new InvalidDataException("Its columns are wider than its rows");
    }

    public int RowCount { get; }

    public int HeaderBytes { get; }

    public int RowBytes { get; }

    public List<string> Columns { get; } = [];

    public static bool IsDeleted(ReadOnlySpan<byte> row) => row[0] == '*';

    public LayerValue Value(ReadOnlySpan<byte> row, int column)
    {
        var (start, width, type) = _fields[column];
        var cell = row.Slice(start, width).Trim(" \0"u8);
        return type switch
        {
            // An empty number is a row of stars.
            'N' or 'F' when !cell.ContainsAnyExcept((byte)'*') => default,
            'N' or 'F' when long.TryParse(cell, CultureInfo.InvariantCulture, out var whole) => LayerValue.Whole(whole),
            'N' or 'F' when double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => new(number),
            'L' => new(cell is [(byte)'?'] or [] ? null : "TtYy"u8.Contains(cell[0]) ? "yes" : "no"),
            'I' when width == 4 => new(new ByteCursor(row[start..]).Int32()),
            _ => new(Decode(cell)),
        };
    }

    /// <summary>Files that say UTF-8 and are not are common. No number depends on it, so a guess that is shown beats a refusal.</summary>
    private string Decode(ReadOnlySpan<byte> text)
    {
        if (_stated is not (null or UTF8Encoding))
            return _stated.GetString(text);
        if (Utf8.IsValid(text))
            return Encoding.UTF8.GetString(text);
        var guess = CodePages.Western.GetString(text);
        if (!_hasWarned)
        {
            _log.Warn(
                new Place(_file),
                $"Some text is not UTF-8 and was read as windows-1252, which gives {Spelling.Quote(guess)}. "
                    + "If that is wrong, name the code page with --encoding."
            );
        }

        _hasWarned = true;
        return guess;
    }
}
