using GridPlan.Formats.Gis.Layers;

namespace GridPlan.Formats.Geodatabase;

/// <summary>A geodatabase's packed geometry. Heights, measures and arcs follow the vertices, and are not read.</summary>
internal static class GdbShape
{
    private const long CurvesFlag = 1 << 29;

    public static Shape? Read(ReadOnlySpan<byte> bytes, GdbGrid grid)
    {
        var shape = new ByteCursor(bytes);
        var type = shape.VarUnsigned();
        switch ((byte)type)
        {
            case 1 or 9 or 11 or 21 or 52:
                // One is added, so that zero can stand for an empty point.
                var (x, y) = (shape.VarUnsigned(), shape.VarUnsigned());
                return x == 0 ? null : Shape.Of(ShapeKind.Point, [[grid.At(x - 1, y - 1)]]);
            case 8 or 18 or 20 or 28 or 53:
                return ReadParts(ref shape, grid, ShapeKind.Point, hasCurves: false);
            case 3 or 10 or 13 or 23 or 50:
                return ReadParts(ref shape, grid, ShapeKind.Line, (type & CurvesFlag) != 0);
            case 5 or 15 or 19 or 25 or 51:
                return ReadParts(ref shape, grid, ShapeKind.Area, (type & CurvesFlag) != 0);
            default:
                return null;
        }
    }

    private static Shape? ReadParts(ref ByteCursor shape, GdbGrid grid, ShapeKind kind, bool hasCurves)
    {
        var left = shape.Bounded(shape.VarUnsigned(), 2);
        if (left == 0)
            return null;
        var parts = new Vertex[kind == ShapeKind.Point ? left : shape.Bounded(shape.VarUnsigned(), 1)][];

        // The box, after the number of arcs if there are any.
        for (var skipped = hasCurves ? 5 : 4; skipped > 0; skipped--)
            shape.VarUnsigned();
        for (var part = 0; part < parts.Length; part++)
        {
            var count =
                kind == ShapeKind.Point ? 1
                : part == parts.Length - 1 ? left
                : shape.VarUnsigned();
            parts[part] = count <= left ? new Vertex[count] : throw new InvalidDataException("A part has more points than its geometry");
            left -= (int)count;
        }

        var (x, y) = (0L, 0L);
        foreach (var part in parts)
        {
            for (var vertex = 0; vertex < part.Length; vertex++)
            {
                x += shape.VarSigned();
                y += shape.VarSigned();
                part[vertex] = grid.At(x, y);
            }
        }

        return Shape.Of(kind, parts);
    }
}
