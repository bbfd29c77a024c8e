using GridPlan.Formats.Files;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Geodatabase;

/// <summary>A table of a file geodatabase. Table N is the file <c>aN.gdbtable</c>, with N in eight hexadecimal digits.</summary>
internal sealed class GdbLayer : ILayer
{
    public const string CatalogueName = "a00000001.gdbtable";

    private readonly SetFile? _table;
    private readonly SetFile? _index;
    private readonly Lazy<GdbSchema> _schema;
    private readonly Lazy<string[]> _columns;

    private GdbLayer(FileSet files, SetFile catalogue, int number, string name)
    {
        Name = name;
        File = $"{catalogue.Name[..^CatalogueName.Length]}{name}";
        _table = files.Find($"a{number:x8}.gdbtable", catalogue);
        _index = files.Find($"a{number:x8}.gdbtablx", catalogue);
        var isCompressed = files.Find($"a{number:x8}.gdbtable.cdf", catalogue) is not null;
        _schema = new(() =>
            isCompressed ? throw new Place(File).Refuse("The table is compressed.", "Run Uncompress File Geodatabase Data on it in ArcGIS.")
            : _table is null || _index is null
                ? throw new Place(File).Refuse($"a{number:x8}.gdbtable or .gdbtablx is missing.", "Give the whole .gdb folder, or its zip.")
            : Damage.Guard(new Place(File), () => new GdbSchema(_table))
        );
        _columns = new(() => [.. GdbRow.ColumnsOf(_schema.Value).Select(field => _schema.Value.Fields[field].Name)]);
    }

    public string Name { get; }

    public string File { get; }

    public ShapeKind Kind => _schema.Value.Kind;

    public string? Crs => _schema.Value.Crs;

    public IReadOnlyList<string> Columns => _columns.Value;

    /// <summary>The first table lists all of them, the geodatabase's own included.</summary>
    public static List<ILayer> AllOf(FileSet files, SetFile catalogue)
    {
        var tables = new GdbLayer(files, catalogue, 1, CatalogueName);
        var nameColumn = tables.IndexOf("Name");
        if (nameColumn < 0)
            throw Damage.At(new Place(catalogue.Name), new InvalidDataException("It lists no tables"));
        var layers = new List<ILayer>();
        foreach (var row in tables.Rows())
        {
            ImportLimits.RequireRows(catalogue.Name, layers.Count, LayerSet.MaxLayers);
            if (row[nameColumn].Text is { } name && !name.StartsWith("GDB_", StringComparison.OrdinalIgnoreCase))
                layers.Add(new GdbLayer(files, catalogue, row.Number, name));
        }

        return layers;
    }

    public IEnumerable<ILayerRow> Rows() => Damage.Guard(File, ReadRows(_schema.Value));

    private IEnumerable<ILayerRow> ReadRows(GdbSchema schema)
    {
        var (starts, objectIds) = GdbRowIndex.Read(_index!, schema, _table!.Length);
        var row = new GdbRow(schema, File);
        using var reader = new ForwardReader(_table);
        reader.SkipTo(GdbSchema.HeaderBytes);
        for (var next = 0; next < starts.Length; next++)
        {
            reader.SkipTo(starts[next]);
            row.Load(objectIds[next], reader.Read(reader.Cursor(4).Int32()));
            yield return row;
        }
    }
}
