namespace GridPlan.Formats.Gis.Layers;

internal enum ShapeKind
{
    None,
    Point,
    Line,
    Area,
}

internal readonly record struct Vertex(double X, double Y);

/// <summary>A feature's geometry without heights. Each part is a point, a run of a line or a ring of an area, and is not empty.</summary>
internal sealed record Shape(ShapeKind Kind, Vertex[][] Parts)
{
    /// <summary>Null for an empty geometry, which some programs write as coordinates that are no numbers.</summary>
    public static Shape? Of(ShapeKind kind, IEnumerable<Vertex[]> parts)
    {
        Vertex[][] kept = [.. parts.Where(part => part.Length > 0 && Array.TrueForAll(part, IsFinite))];
        return kept.Length == 0 ? null : new(kind, kept);
    }

    /// <summary>The point itself, or the middle of the box around anything larger.</summary>
    public Vertex Centre()
    {
        if (Kind == ShapeKind.Point)
            return Parts[0][0];
        var all = Parts.SelectMany(part => part).ToList();
        return new((all.Min(at => at.X) + all.Max(at => at.X)) / 2, (all.Min(at => at.Y) + all.Max(at => at.Y)) / 2);
    }

    private static bool IsFinite(Vertex vertex) => Math.Max(Math.Abs(vertex.X), Math.Abs(vertex.Y)) <= Model.ElementCheck.LargestMagnitude;
}
