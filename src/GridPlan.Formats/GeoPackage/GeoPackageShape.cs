using GridPlan.Formats.Gis.Layers;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GridPlan.Formats.GeoPackage;

/// <summary>A GeoPackage's geometry: a short header, then well-known binary.</summary>
internal static class GeoPackageShape
{
    private const int MaxNesting = 8;
    private const int EmptyFlag = 1 << 4;

    /// <summary>NetTopologySuite's reader refuses curves, which ArcGIS exports freely. Here they go through their given points.</summary>
    public static Shape? Read(ReadOnlySpan<byte> bytes)
    {
        var blob = new ByteCursor(bytes);
        if (blob.Take(8) is not [(byte)'G', (byte)'P', _, var flags, ..])
            throw new InvalidDataException("A geometry has no header");
        if ((flags & EmptyFlag) != 0)
            return null;
        blob.Take((flags >> 1 & 7) switch { 0 => 0, 1 => 32, 2 or 3 => 48, _ => 64 });
        var parts = new List<Vertex[]>();
        var kind = ReadInto(parts, ref blob, 0);
        return Shape.Of(kind, parts);
    }

    public static byte[] Write(IReadOnlyList<Vertex> vertices, int srsId)
    {
        Coordinate[] coordinates = [.. vertices.Select(vertex => new Coordinate(vertex.X, vertex.Y))];
        Geometry geometry = coordinates is [var only] ? new Point(only) : new LineString(coordinates);
        byte byteOrder = BitConverter.IsLittleEndian ? (byte)1 : (byte)0;
        return [(byte)'G', (byte)'P', 0, byteOrder, .. BitConverter.GetBytes(srsId), .. new WKBWriter().Write(geometry)];
    }

    private static ShapeKind ReadInto(List<Vertex[]> parts, ref ByteCursor blob, int nesting)
    {
        blob.IsBigEndian = blob.Byte() == 0;
        var code = blob.Int32();

        // The standard adds 1000 for heights and 2000 for measures. Older writers set the top bits.
        var extraAxes = int.PopCount((code & 0xFFFF) / 1000) + int.PopCount(code >>> 30);
        var type = (code & 0xFFFF) % 1000;
        switch (type)
        {
            case 1:
                parts.Add(Vertices(ref blob, 1, extraAxes));
                return ShapeKind.Point;
            case 2 or 8:
                parts.Add(Vertices(ref blob, blob.Int32(), extraAxes));
                return ShapeKind.Line;
            case 3:
                for (var rings = blob.Bounded(blob.Int32(), 4); rings > 0; rings--)
                    parts.Add(Vertices(ref blob, blob.Int32(), extraAxes));
                return ShapeKind.Area;
            case >= 4 and <= 12 when nesting < MaxNesting:
                var (first, kind) = (parts.Count, ShapeKind.None);
                for (var members = blob.Bounded(blob.Int32(), 9); members > 0; members--)
                    kind = ReadInto(parts, ref blob, nesting + 1);
                if (type == 9)
                    JoinCompoundCurve(parts, first);
                return type == 10 ? ShapeKind.Area : kind;
            default:
                throw new InvalidDataException($"The type {code} of a geometry is unknown");
        }
    }

    private static void JoinCompoundCurve(List<Vertex[]> parts, int first)
    {
        Vertex[] joined = [.. parts.Skip(first).SelectMany((part, index) => part.Skip(index == 0 ? 0 : 1))];
        parts.RemoveRange(first, parts.Count - first);
        parts.Add(joined);
    }

    private static Vertex[] Vertices(ref ByteCursor blob, int count, int extraAxes)
    {
        var vertices = new Vertex[blob.Bounded(count, 16)];
        for (var vertex = 0; vertex < vertices.Length; vertex++)
        {
            vertices[vertex] = new(blob.Double(), blob.Double());
            blob.Take(8 * extraAxes);
        }

        return vertices;
    }
}
