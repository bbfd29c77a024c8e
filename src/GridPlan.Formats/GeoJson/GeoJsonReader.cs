using System.Text.Json;
using GridPlan.Formats.Gis;
using GridPlan.Formats.Gis.Coordinates;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Json;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.GeoJson;

/// <summary>Reads a network from features whose properties are the columns of our tables. A feature with <c>from</c> is a line.</summary>
internal sealed class GeoJsonReader(JsonText text, ImportLog log) : ITableSource
{
    private readonly JsonSource _otherTables = new(text, NetworkDocument.Schema, log, allowsExtras: true);
    private readonly HashSet<string> _extras = [];

    public Network Read()
    {
        if (JsonText.String(JsonText.Member(text.Root, JsonSource.KindKey)) == GeoJsonWriter.ResultKind)
            throw new Place(text.File).Refuse(
                "The file is the map of a result, not a network.",
                "Give the network that it was computed on."
            );

        var buses = new List<Bus>();
        foreach (var (feature, properties) in Features(NetworkDocument.Buses.Schema))
        {
            var (bus, point) = ((Bus)NetworkDocument.Buses.Read(properties), JsonText.Member(feature, "geometry"));
            if (Point(point) is var (x, y))
                bus = bus with { X = x, Y = y };
            else if (!JsonText.IsAbsent(point))
                log.Fail(properties.Place, "geometry", "A bus must be a Point.", "If it is a line, give it from and to.");
            buses.Add(bus);
            log.Places.Of("bus").Add(properties.Place);
        }

        var network = NetworkDocument.Read(buses, this, log);
        _extras.Remove(GeoJsonWriter.ElementKey);
        if (_extras.Count > 0)
            log.Warn(new Place(text.File), $"Extra properties were not read: {Spelling.List(_extras)}.");
        var drawn = Routes.WithPaths(network, PathsOf(network));
        return NetworkPlacement.ToLongitudeAndLatitude(drawn, GeoJsonShape.CrsOf(text.Root), new Place(text.File), log);
    }

    /// <summary>Whether the collection lacks the lines' <c>from</c> or the buses' points, so that it can only be a GIS's layer.</summary>
    public static bool IsLayer(JsonText text)
    {
        var features = GeoJsonLayer.FeaturesOf(text);
        var named = features.Count(feature =>
            JsonText.Member(feature, "properties") is { ValueKind: JsonValueKind.Object } own && IsLine(own)
        );
        return JsonText.IsAbsent(JsonText.Member(text.Root, JsonSource.KindKey))
            && features.Any(feature => GeoJsonShape.KindOf(feature) == ShapeKind.Line)
            && (named == 0 || named == features.Count());
    }

    /// <summary>The coordinates of a GeoJSON point.</summary>
    public static (double X, double Y)? Point(JsonElement geometry) =>
        GeoJsonShape.Position(JsonText.Member(geometry, "coordinates")) is var (x, y) ? (x, y) : null;

    public IEnumerable<Fields> Rows(TableSchema table) =>
        table == NetworkDocument.Lines.Schema ? Features(table).Select(feature => feature.Properties) : _otherTables.Rows(table);

    public Fields? Settings(TableSchema table) => _otherTables.Settings(table);

    private IEnumerable<(JsonElement Feature, Fields Properties)> Features(TableSchema table)
    {
        var shape = new JsonShape(text, log, table) { Extras = _extras };
        foreach (var feature in GeoJsonLayer.FeaturesOf(text))
        {
            var properties = JsonText.Member(feature, "properties");
            if (properties.ValueKind != JsonValueKind.Object)
                log.FailOnce(text.PlaceOf(feature).Problem("The feature has no properties.", "Give it at least an id.", "properties"));
            else if (IsLine(properties) == (table == NetworkDocument.Lines.Schema))
                yield return (feature, new JsonFields(shape, properties, "", null));
        }

        shape.NoteAsGiven();
    }

    private IEnumerable<(string Line, Vertex[] Path)> PathsOf(Network network) =>
        GeoJsonLayer
            .FeaturesOf(text)
            .Where(feature => IsLine(JsonText.Member(feature, "properties")))
            .Zip(network.Lines, (feature, line) =>
                (line.Id, GeoJsonShape.Of(feature, text)?.Parts.SelectMany(part => part).ToArray() ?? [])
            );

    private static bool IsLine(JsonElement properties) =>
        properties
            .EnumerateObject()
            .Any(property => property.Name.Equals("from", StringComparison.OrdinalIgnoreCase) && !JsonText.IsAbsent(property.Value));
}
