using System.Runtime.InteropServices;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace GridPlan.Formats.GeoPackage;

/// <summary>A GeoPackage, opened for reading. It may come from anyone, so none of the SQL in it is ever run.</summary>
internal sealed class GeoPackageFile : IDisposable
{
    private readonly SetFile _file;
    private readonly SqliteConnection _connection;

    public GeoPackageFile(SetFile file)
    {
        _file = file;
        var source = file.DiskPath is { } path ? Address(path) : ":memory:";
        var settings = new SqliteConnectionStringBuilder { DataSource = source, Pooling = false };
        settings.Mode = file.DiskPath is null ? SqliteOpenMode.Memory : SqliteOpenMode.ReadOnly;
        _connection = new(settings.ToString());
    }

    public static ReadOnlySpan<byte> Signature => "SQLite format 3\0"u8;

    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public List<ILayer> Open(ImportLog log) =>
        Guard(() =>
        {
            _connection.Open();
            if (_file.DiskPath is null)
                LoadIntoMemory(_file.Load().Content.Span);
            raw.sqlite3_db_config(_connection.Handle, raw.SQLITE_DBCONFIG_ENABLE_VIEW, 0, out _);
            Query("PRAGMA trusted_schema = OFF");
            Query("PRAGMA cell_size_check = ON");
            return ListLayers(log);
        });

    public void Dispose() => _connection.Dispose();

    // A GIS that has the file open keeps its latest edits in a log beside it. Without one, nothing may be written there.
    private static string Address(string path) =>
        new FileInfo(path + "-wal") is { Exists: true, Length: > 0 }
            ? Path.GetFullPath(path)
            : $"file:{string.Join('/', Path.GetFullPath(path).Split('/', '\\').Select(Uri.EscapeDataString))}?immutable=1";

    private static ShapeKind KindOf(string? type) =>
        type?.ToUpperInvariant() switch
        {
            "POINT" or "MULTIPOINT" => ShapeKind.Point,
            "LINESTRING" or "MULTILINESTRING" or "CIRCULARSTRING" or "COMPOUNDCURVE" or "CURVE" or "MULTICURVE" => ShapeKind.Line,
            "POLYGON" or "MULTIPOLYGON" or "CURVEPOLYGON" or "SURFACE" or "MULTISURFACE" => ShapeKind.Area,
            _ => ShapeKind.None,
        };

    private List<ILayer> ListLayers(ImportLog log)
    {
        var tables = Query("SELECT name FROM pragma_table_list WHERE type = 'table'")
            .Select(row => row[0])
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (!tables.Contains("gpkg_contents"))
            throw new Place(_file.Name).Refuse("The file is an SQLite database, but no GeoPackage.", "Save its layers as a GeoPackage.");
        var geometries = !tables.Contains("gpkg_geometry_columns")
            ? []
            : Query(
                """
                SELECT g.table_name, g.column_name, g.geometry_type_name, s.organization, s.organization_coordsys_id, s.definition
                FROM gpkg_geometry_columns g LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id
                """
            );
        var layers = new List<ILayer>();
        foreach (var row in Query("SELECT table_name FROM gpkg_contents WHERE data_type IN ('features', 'attributes', 'aspatial')"))
        {
            if (row[0] is { } name && tables.Contains(name))
                layers.Add(
                    new Layer(this, name, geometries.Find(geometry => name.Equals(geometry[0], StringComparison.OrdinalIgnoreCase)))
                );
            else
                log.Warn(new Place(_file.Name), $"The layer {Spelling.Quote(row[0])} is a view, and was not read. Save it as a table.");
        }

        return layers;
    }

    private void LoadIntoMemory(ReadOnlySpan<byte> content)
    {
        const int FreeOnCloseAndReadOnly = raw.SQLITE_DESERIALIZE_FREEONCLOSE | raw.SQLITE_DESERIALIZE_READONLY;
        if (!content.StartsWith(Signature) || content.Length < 100)
            throw Damage.At(new Place(_file.Name), new InvalidDataException("It does not start as a GeoPackage does"));
        var copy = raw.sqlite3_malloc64(content.Length);
        if (copy == 0)
            throw ImportLimits.Exceeded(_file.Name, "There is not enough memory to open the file.");
        Marshal.Copy(content.ToArray(), 0, copy, content.Length);

        // These two bytes ask for a log beside the file, which memory cannot have.
        Marshal.WriteInt16(copy, 18, 0x0101);
        var status = raw.sqlite3_deserialize(_connection.Handle, "main", copy, content.Length, content.Length, FreeOnCloseAndReadOnly);
        SqliteException.ThrowExceptionForRC(status, _connection.Handle);
    }

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SqliteException damage)
        {
            throw Damage.At(new Place(_file.Name), damage);
        }
    }

    private List<string?[]> Query(string sql, string? parameter = null)
    {
        using var command = new SqliteCommand(sql, _connection);
        command.Parameters.AddWithValue("$name", parameter ?? "");
        using var reader = command.ExecuteReader();
        var rows = new List<string?[]>();
        while (reader.Read())
        {
            ImportLimits.RequireRows(_file.Name, rows.Count, LayerSet.MaxLayers);
            rows.Add([
                .. Enumerable.Range(0, reader.FieldCount).Select(column => reader.IsDBNull(column) ? null : reader.GetString(column)),
            ]);
        }

        return rows;
    }

    private sealed class Layer : ILayer
    {
        private readonly GeoPackageFile _package;
        private readonly string? _geometryColumn;
        private readonly Lazy<ShapeKind> _kind;

        /// <param name="geometry">The layer's row of the query above. Null for a table without geometry.</param>
        public Layer(GeoPackageFile package, string name, string?[]? geometry)
        {
            _package = package;
            Name = name;
            File = $"{package._file.Name}/{name}";

            // Computed columns are left out, as reading one would run the file's SQL.
            var stored = package.Query("SELECT name FROM pragma_table_xinfo($name) WHERE hidden = 0", name).ConvertAll(row => row[0] ?? "");
            _geometryColumn = stored.Find(column => column.Equals(geometry?[1], StringComparison.OrdinalIgnoreCase));
            Columns = stored.FindAll(column => column != _geometryColumn);
            Crs =
                geometry?[5] is { } text && text.Contains('[') ? text
                : "EPSG".Equals(geometry?[3], StringComparison.OrdinalIgnoreCase) ? $"EPSG:{geometry![4]}"
                : null;
            _kind = new(() =>
                _geometryColumn is null ? ShapeKind.None
                : KindOf(geometry![2]) is var stated and not ShapeKind.None ? stated
                : Rows().Select(row => row.ReadShape()).FirstOrDefault(shape => shape is not null)?.Kind ?? ShapeKind.None
            );
        }

        public string Name { get; }

        public string File { get; }

        public ShapeKind Kind => _kind.Value;

        public string? Crs { get; }

        public IReadOnlyList<string> Columns { get; }

        public IEnumerable<ILayerRow> Rows()
        {
            var columns = Columns.Select(Quote).Append(_geometryColumn is null ? "NULL" : Quote(_geometryColumn));
            using var command = new SqliteCommand(
                $"SELECT {string.Join(", ", columns)} FROM {Quote(Name)} NOT INDEXED",
                _package._connection
            );
            using var reader = _package.Guard(command.ExecuteReader);
            var row = new Row(this, reader.Handle!);
            Func<bool> advance = reader.Read;
            for (row.Number = 1; _package.Guard(advance); row.Number++)
                yield return row;
        }
    }

    private sealed class Row(Layer layer, sqlite3_stmt statement) : ILayerRow
    {
        public int Number { get; set; }

        public LayerValue this[int column] =>
            raw.sqlite3_column_type(statement, column) switch
            {
                raw.SQLITE_INTEGER => LayerValue.Whole(raw.sqlite3_column_int64(statement, column)),
                raw.SQLITE_FLOAT => new(raw.sqlite3_column_double(statement, column)),
                raw.SQLITE_TEXT => new(raw.sqlite3_column_text(statement, column).utf8_to_string()),
                _ => default,
            };

        public Shape? ReadShape() =>
            Damage.Guard(layer.PlaceOf(this), () =>
                raw.sqlite3_column_blob(statement, layer.Columns.Count) is { IsEmpty: false } blob ? GeoPackageShape.Read(blob) : null
            );
    }
}
