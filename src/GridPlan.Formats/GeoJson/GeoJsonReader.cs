using System.Text.Json;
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
        return network;
    }

    /// <summary>The coordinates of a GeoJSON point.</summary>
    public static (double X, double Y)? Point(JsonElement geometry) =>
        JsonText.Member(geometry, "coordinates") is { ValueKind: JsonValueKind.Array } pair
        && pair.GetArrayLength() >= 2
        && JsonText.Number(pair[0]) is { } x
        && JsonText.Number(pair[1]) is { } y
            ? (x, y)
            : null;

    public IEnumerable<Fields> Rows(TableSchema table) =>
        table == NetworkDocument.Lines.Schema ? Features(table).Select(feature => feature.Properties) : _otherTables.Rows(table);

    public Fields? Settings(TableSchema table) => _otherTables.Settings(table);

    private IEnumerable<(JsonElement Feature, Fields Properties)> Features(TableSchema table)
    {
        var features = JsonText.Member(text.Root, "features");
        if (features.ValueKind != JsonValueKind.Array)
            throw new Place(text.File).Refuse("There is no list of features.", "Check that it is complete.");
        ImportLimits.RequireRows(text.File, features.GetArrayLength());

        var shape = new JsonShape(text, log, table) { Extras = _extras };
        foreach (var feature in features.EnumerateArray())
        {
            var properties = JsonText.Member(feature, "properties");
            if (properties.ValueKind != JsonValueKind.Object)
                log.FailOnce(text.PlaceOf(feature).Problem("The feature has no properties.", "Give it at least an id.", "properties"));
            else if (IsLine(properties) == (table == NetworkDocument.Lines.Schema))
                yield return (feature, new JsonFields(shape, properties, "", null));
        }

        shape.NoteAsGiven();
    }

    private static bool IsLine(JsonElement properties) =>
        properties
            .EnumerateObject()
            .Any(property => property.Name.Equals("from", StringComparison.OrdinalIgnoreCase) && !JsonText.IsAbsent(property.Value));
}
