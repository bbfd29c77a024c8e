using System.Globalization;
using System.Runtime.InteropServices;
using GridPlan.Formats.Gis;
using GridPlan.Formats.Gis.Layers;
using Microsoft.Data.Sqlite;
using SQLitePCL;
using static GridPlan.Formats.GeoPackage.GeoPackageFile;

namespace GridPlan.Formats.GeoPackage;

/// <summary>Writes a GeoPackage 1.3 in memory.</summary>
internal static class GeoPackageWriter
{
    private const int Wgs84Id = 4326;
    private const int PlaneId = -1;

    // The standard prescribes these tables, and the three systems in the first.
    private const string Skeleton = """
        PRAGMA application_id = 0x47504B47;
        PRAGMA user_version = 10300;
        CREATE TABLE gpkg_spatial_ref_sys (
          srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
          organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
        CREATE TABLE gpkg_contents (
          table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
          last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
          min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
        CREATE TABLE gpkg_geometry_columns (
          table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
          geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
          z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
        INSERT INTO gpkg_spatial_ref_sys VALUES
          ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
          ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
          ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],'
            || 'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]', NULL);
        """;

    public static byte[] Write(IEnumerable<MapLayer> layers, bool isOnEarth)
    {
        using var connection = new SqliteConnection("Data Source=:memory:;Pooling=False");
        connection.Open();
        Run(connection, Skeleton);
        Run(connection, "BEGIN");
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var layer in layers)
            Add(connection, layer, Unique(layer.Table.Name, names), isOnEarth ? Wgs84Id : PlaneId);
        Run(connection, "COMMIT");

        var image = raw.sqlite3_serialize(connection.Handle, "main", out var length, 0);
        try
        {
            var bytes = new byte[length];
            Marshal.Copy(image, bytes, 0, bytes.Length);
            return bytes;
        }
        finally
        {
            raw.sqlite3_free(image);
        }
    }

    private static void Add(SqliteConnection connection, MapLayer layer, string name, int srsId)
    {
        var rows = layer.Table.Rows.ToList();
        var shapes = layer.ShapeOf is { } shapeOf ? Enumerable.Range(0, rows.Count).Select(shapeOf).ToList() : null;
        var geometry = shapes?.OfType<Vertex[]>().Select(path => path.Length == 1 ? "POINT" : "LINESTRING").Distinct().ToList()
            is [var only]
            ? only
            : "GEOMETRY";
        var titles = new HashSet<string>(["fid", "geom"], StringComparer.OrdinalIgnoreCase);
        var types = layer.Table.Columns.Select((column, index) => TypeOf(rows.Select(row => row[index]), column.Source)).ToList();
        var columns = layer.Table.Columns.Zip(types, (column, type) => $"{Quote(Unique(column.Title, titles))} {type}").ToList();
        if (shapes is not null)
            columns.Add($"geom {geometry}");

        Run(
            connection,
            $"CREATE TABLE {Quote(name)} ({string.Join(", ", columns.Prepend("fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL"))})"
        );
        var contents = "INSERT INTO gpkg_contents (table_name, identifier, data_type, srs_id) VALUES (?1, ?1, ?2, ?3)";
        Run(connection, contents, [name, shapes is null ? "attributes" : "features", shapes is null ? null : srsId]);
        if (shapes is not null)
            Run(connection, "INSERT INTO gpkg_geometry_columns VALUES (?1, 'geom', ?2, ?3, 0, 0)", [name, geometry, srsId]);

        using var insert = new SqliteCommand(
            $"INSERT INTO {Quote(name)} VALUES (NULL{string.Concat(columns.Select((_, i) => $", ?{i + 1}"))})",
            connection
        );
        var parameters = columns.Select((_, index) => insert.Parameters.AddWithValue($"?{index + 1}", DBNull.Value)).ToList();
        foreach (var (index, row) in rows.Index())
        {
            foreach (var (column, value) in row.Index())
                parameters[column].Value = (
                    types[column] == "TEXT" && value is not null ? Convert.ToString(value, CultureInfo.InvariantCulture) : value
                ) ?? DBNull.Value;
            if (shapes is not null)
                parameters[^1].Value = shapes[index] is { } shape ? GeoPackageShape.Write(shape, srsId) : DBNull.Value;
            insert.ExecuteNonQuery();
        }
    }

    /// <summary>An empty column has the type of its field, so that a GIS lets a user fill it in.</summary>
    private static string TypeOf(IEnumerable<object?> values, Schema.Column? field) =>
        values
            .OfType<object>()
            .Select(value =>
                value is bool ? "BOOLEAN"
                : value is string ? "TEXT"
                : "REAL"
            )
            .Distinct()
            .ToList() switch
        {
            [var only] => only,
            [] when field is { IsNumeric: true } => "REAL",
            _ => "TEXT",
        };

    /// <summary>SQLite takes names that differ only in case for the same.</summary>
    private static string Unique(string name, HashSet<string> taken)
    {
        name = name.Replace('\0', ' ');
        while (!taken.Add(name))
            name += "_";
        return name;
    }

    private static void Run(SqliteConnection connection, string sql, object?[]? values = null)
    {
        using var command = new SqliteCommand(sql, connection);
        foreach (var (index, value) in (values ?? []).Index())
            command.Parameters.AddWithValue($"?{index + 1}", value ?? DBNull.Value);
        command.ExecuteNonQuery();
    }
}
