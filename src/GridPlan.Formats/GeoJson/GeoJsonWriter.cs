using GridPlan.Formats.Gis;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Json;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Writing;
using GridPlan.Model.Networks;
using Members = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace GridPlan.Formats.GeoJson;

/// <summary>Writes buses as points and lines along their routes, with what else the network holds as foreign members.</summary>
internal sealed class GeoJsonWriter
{
    public const string ElementKey = "element";
    public const string ResultKind = "result";

    private readonly Network _network;

    public GeoJsonWriter(Network network)
    {
        _network = network;
        MapLayer.RequireCoordinates(network, "GeoJSON");
    }

    public static byte[] Layer(MapLayer layer)
    {
        var titles = layer.Table.Columns.Select(column => column.Title).ToList();
        var features = layer.Table.Rows.Select((row, index) => Feature(layer.ShapeOf!(index), new(titles.Zip(row, KeyValuePair.Create))));
        return Collection(ResultKind, [], features);
    }

    public byte[] Network()
    {
        var rest = NetworkDocument.Tables(_network).Where(table => !NetworkDocument.Schema.Required.Contains(table.Schema));
        return Collection(NetworkDocument.Schema.Name, rest, Features(BusProperties(), LineProperties(), isResult: false));
    }

    /// <summary>A table that names each element at most once adds to its properties. Any other gets a feature for each row.</summary>
    public byte[] Result(IReadOnlyList<OutputTable> tables)
    {
        var (buses, lines, repeated) = (BusProperties().ToList(), LineProperties().ToList(), new List<Members>());
        foreach (var join in tables.Select(table => ResultJoin.Find(table, _network)).OfType<ResultJoin>())
        {
            foreach (var (element, row) in join.Rows)
            {
                var properties = join.IsUnique
                    ? (join.IsBus ? buses : lines)[element]
                    : new Members { [ElementKey] = join.Table.Name, ["id"] = row[join.Key] };
                foreach (var (column, value) in join.Table.Columns.Zip(row))
                    properties[$"{join.Table.Name}.{column.Title}"] = value;
                if (!join.IsUnique)
                    repeated.Add(
                        Feature(
                            join.IsBus ? MapLayer.OfBus(_network, element) : MapLayer.OfLine(_network, element, isResult: true),
                            properties
                        )
                    );
            }
        }

        var summary = new Members(tables[0].Rows.Select(row => KeyValuePair.Create((string)row[0]!, row[1])));
        var members = new Members { ["summary"] = summary };
        foreach (var notes in tables.Where(table => table.Name is NotedJson.WarningsKey or NotedJson.ConversionsKey))
            members[notes.Name] = notes.Rows.Select(row => row[^1]).ToList();
        return Collection(ResultKind, [], Features(buses, lines, isResult: true).Concat(repeated), members);
    }

    private static byte[] Collection(string kind, IEnumerable<TableData> tables, IEnumerable<Members> features, Members? more = null)
    {
        var document = JsonOutput.Document(kind, tables);
        document.Insert(0, "type", "FeatureCollection");
        foreach (var (key, value) in more ?? [])
            document[key] = value;
        document["features"] = features;
        return JsonOutput.Write(document);
    }

    private static Members Feature(Vertex[]? vertices, Members properties) =>
        new()
        {
            ["type"] = "Feature",
            ["geometry"] = Geometry(vertices),
            ["properties"] = properties,
        };

    private static Members Properties(string kind, ElementTable table, object element)
    {
        var properties = JsonOutput.Object(table.Schema, table.Values(element));
        properties.Insert(0, ElementKey, kind);
        return properties;
    }

    private static Members? Geometry(Vertex[]? vertices) =>
        vertices switch
        {
            null => null,
            [var only] => new() { ["type"] = "Point", ["coordinates"] = new[] { only.X, only.Y } },
            _ => new() { ["type"] = "LineString", ["coordinates"] = Array.ConvertAll(vertices, vertex => new[] { vertex.X, vertex.Y }) },
        };

    private IEnumerable<Members> BusProperties() =>
        _network.Buses.Select(bus => Properties("bus", NetworkDocument.Buses, MapLayer.WithoutPosition(bus)));

    private IEnumerable<Members> LineProperties() =>
        _network.Lines.Select((_, line) => Properties("line", NetworkDocument.Lines, MapLayer.WithoutRoute(_network, line)));

    private IEnumerable<Members> Features(IEnumerable<Members> buses, IEnumerable<Members> lines, bool isResult) =>
        buses
            .Select((properties, bus) => Feature(MapLayer.OfBus(_network, bus), properties))
            .Concat(lines.Select((properties, line) => Feature(MapLayer.OfLine(_network, line, isResult), properties)));
}
