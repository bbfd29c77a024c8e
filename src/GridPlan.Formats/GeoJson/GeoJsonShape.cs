using System.Text.Json;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Json;

namespace GridPlan.Formats.GeoJson;

internal static class GeoJsonShape
{
    public static ShapeKind KindOf(JsonElement feature) =>
        JsonText.String(JsonText.Member(JsonText.Member(feature, "geometry"), "type")) switch
        {
            "Point" or "MultiPoint" => ShapeKind.Point,
            "LineString" or "MultiLineString" => ShapeKind.Line,
            "Polygon" or "MultiPolygon" => ShapeKind.Area,
            _ => ShapeKind.None,
        };

    /// <summary>Null for a feature without geometry.</summary>
    public static Shape? Of(JsonElement feature, JsonText text)
    {
        var (kind, parts) = (KindOf(feature), new List<Vertex[]>());
        if (kind != ShapeKind.None)
            Collect(JsonText.Member(JsonText.Member(feature, "geometry"), "coordinates"));
        return Shape.Of(kind, parts);

        void Collect(JsonElement list)
        {
            if (list.ValueKind != JsonValueKind.Array)
                throw text.PlaceOf(feature).Refuse("The feature's coordinates are not lists of numbers.", "Export it again.");
            if (Position(list) is { } only)
                parts.Add([only]);
            else if (kind != ShapeKind.Point && list.GetArrayLength() > 0 && list.EnumerateArray().All(item => Position(item) is not null))
                parts.Add([.. list.EnumerateArray().Select(item => Position(item)!.Value)]);
            else
                list.EnumerateArray().ToList().ForEach(Collect);
        }
    }

    /// <summary>The system that the collection names, as GeoJSON did before its standard fixed longitude and latitude.</summary>
    public static string? CrsOf(JsonElement collection) =>
        JsonText.String(JsonText.Member(JsonText.Member(JsonText.Member(collection, "crs"), "properties"), "name"));

    public static Vertex? Position(JsonElement pair) =>
        pair.ValueKind == JsonValueKind.Array
        && pair.GetArrayLength() >= 2
        && JsonText.Number(pair[0]) is { } x
        && JsonText.Number(pair[1]) is { } y
            ? new(x, y)
            : null;
}
