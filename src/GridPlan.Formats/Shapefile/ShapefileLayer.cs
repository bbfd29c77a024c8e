using System.Text;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Shapefile;

/// <summary>A <c>.shp</c> file with its companions, or a <c>.dbf</c> table alone. Both hold their records in the same order.</summary>
internal sealed class ShapefileLayer : ILayer
{
    private const int HeaderBytes = 100;
    private const int FileCode = 9994;

    private readonly SetFile? _shapes;
    private readonly SetFile? _index;
    private readonly SetFile _attributes;
    private readonly DbfTable _table;

    public ShapefileLayer(FileSet files, SetFile file, ImportLog log)
    {
        Name = Path.GetFileNameWithoutExtension(file.Path);
        File = file.Name;
        _shapes = file.Extension == ".shp" ? file : null;
        _index = Companion(".shx");
        _attributes = Companion(".dbf")
            ?? throw new Place(File).Refuse(
                $"{Name}.dbf is missing.",
                "Give the .shp, .shx, .dbf, .prj and .cpg files together, or their zip."
            );
        Crs = TextOf(".prj");
        _table = Damage.Guard(new Place(_attributes.Name), () => new DbfTable(_attributes, TextOf(".cpg"), log));
        Kind = _shapes is null ? ShapeKind.None : Damage.Guard(new Place(File), () => ReadKind(_shapes));

        SetFile? Companion(string extension) => files.Find(Name + extension, file);

        string? TextOf(string extension) =>
            Companion(extension) is { } text && Encoding.UTF8.GetString(text.Load().Content.Span).Trim('\uFEFF').Trim() is [_, ..] found
                ? found
                : null;
    }

    public string Name { get; }

    public string File { get; }

    public ShapeKind Kind { get; }

    public string? Crs { get; }

    public IReadOnlyList<string> Columns => _table.Columns;

    public IEnumerable<ILayerRow> Rows() => Damage.Guard(File, ReadRows());

    // The types with heights and with measures are 10 and 20 higher.
    private static ShapeKind KindOf(int type) =>
        (type is > 0 and < 30 ? type % 10 : 0) switch
        {
            1 or 8 => ShapeKind.Point,
            3 => ShapeKind.Line,
            5 => ShapeKind.Area,
            _ => ShapeKind.None,
        };

    private static ShapeKind ReadKind(SetFile shapes)
    {
        using var reader = new ForwardReader(shapes);
        var header = reader.Cursor(HeaderBytes) with { IsBigEndian = true };
        if (header.Int32() != FileCode)
            throw new InvalidDataException("It does not start as a shapefile does");
        header.Take(28);
        header.IsBigEndian = false;
        return KindOf(header.Int32());
    }

    private static Shape? Parse(ReadOnlySpan<byte> bytes)
    {
        var record = new ByteCursor(bytes);
        var type = record.Int32();
        var kind = KindOf(type);
        if (kind == ShapeKind.None)
            return null;
        if (type % 10 == 1)
            return Shape.Of(
                kind,
                [
                    [new(record.Double(), record.Double())],
                ]
            );

        record.Take(32);
        var starts = new int[kind == ShapeKind.Point ? 0 : record.Bounded(record.Int32(), 4)];
        var vertices = new Vertex[record.Bounded(record.Int32(), 16)];
        for (var part = 0; part < starts.Length; part++)
        {
            starts[part] = record.Int32();
            if (starts[part] < (part == 0 ? 0 : starts[part - 1]) || starts[part] > vertices.Length)
                throw new InvalidDataException("The parts of a shape are out of order");
        }

        for (var vertex = 0; vertex < vertices.Length; vertex++)
            vertices[vertex] = new(record.Double(), record.Double());
        return kind == ShapeKind.Point
            ? Shape.Of(kind, vertices.Chunk(1))
            : Shape.Of(
                kind,
                starts.Select((start, part) => vertices[start..(part + 1 < starts.Length ? starts[part + 1] : vertices.Length)])
            );
    }

    private IEnumerable<ILayerRow> ReadRows()
    {
        using var attributes = new ForwardReader(_attributes);
        attributes.SkipTo(_table.HeaderBytes);

        // An editor puts a shape that has grown at the end of the file, and only the index says so. Hence no streaming.
        var shapes = _shapes?.Load().Content ?? default;
        var index = _shapes is null ? default : _index?.Load().Content ?? default;
        long next = HeaderBytes;
        var row = new Row(this);
        for (row.Number = 1; row.Number <= _table.RowCount; row.Number++)
        {
            row.Attributes = attributes.Read(_table.RowBytes);
            if (_shapes is not null)
            {
                var start = index.IsEmpty ? next : BytesAt(index.Span, HeaderBytes + 8L * (row.Number - 1));
                next = start + 8 + BytesAt(shapes.Span, start + 4);
                row.Shape = next <= shapes.Length ? shapes[(int)(start + 8)..(int)next] : throw new InvalidDataException("It ends early");
            }

            if (!DbfTable.IsDeleted(row.Attributes.Span))
                yield return row;
        }

        if ((index.IsEmpty ? shapes.Length - next : index.Length - HeaderBytes - 8L * _table.RowCount) >= 8)
            throw new InvalidDataException($"It has more shapes than {Name}.dbf has rows");
    }

    /// <summary>Positions and lengths are stored in words of two bytes.</summary>
    private static long BytesAt(ReadOnlySpan<byte> bytes, long position)
    {
        var cursor = new ByteCursor(bytes) { IsBigEndian = true };
        cursor.Take(position);
        return 2L * (uint)cursor.Int32();
    }

    private sealed class Row(ShapefileLayer layer) : ILayerRow
    {
        public int Number { get; set; }

        public ReadOnlyMemory<byte> Attributes { get; set; }

        public ReadOnlyMemory<byte> Shape { get; set; }

        public LayerValue this[int column] => layer._table.Value(Attributes.Span, column);

        public Shape? ReadShape() => Shape.IsEmpty ? null : Damage.Guard(layer.PlaceOf(this), () => Parse(Shape.Span));
    }
}
