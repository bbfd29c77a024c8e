using GridPlan.Formats.Json;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Writing;
using GridPlan.Model;
using GridPlan.Model.Networks;
using Members = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace GridPlan.Formats.GeoJson;

/// <summary>Writes buses as points and lines as straight segments, with what else the network holds as foreign members.</summary>
internal sealed class GeoJsonWriter
{
    public const string ElementKey = "element";
    public const string ResultKind = "result";

    private readonly Network _network;

    public GeoJsonWriter(Network network)
    {
        _network = network;
        if (network.Buses.All(bus => Position(bus) is null))
            throw new InvalidInputException("GeoJSON needs coordinates, and no bus has any.", "Fill in x and y, or choose another format.");
    }

    public byte[] Network()
    {
        var rest = NetworkDocument.Tables(_network).Where(table => !NetworkDocument.Schema.Required.Contains(table.Schema));
        return Collection(NetworkDocument.Schema.Name, rest, Features(BusProperties(), LineProperties()));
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
                    repeated.Add(Feature(join.IsBus ? Point(element) : Segment(element), properties));
            }
        }

        var summary = new Members(tables[0].Rows.Select(row => KeyValuePair.Create((string)row[0]!, row[1])));
        var members = new Members { ["summary"] = summary };
        foreach (var notes in tables.Where(table => table.Name is NotedJson.WarningsKey or NotedJson.ConversionsKey))
            members[notes.Name] = notes.Rows.Select(row => row[^1]).ToList();
        return Collection(ResultKind, [], Features(buses, lines).Concat(repeated), members);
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

    private static Members Feature(Members? geometry, Members properties) =>
        new()
        {
            ["type"] = "Feature",
            ["geometry"] = geometry,
            ["properties"] = properties,
        };

    private static Members Properties(string element, TableSchema table, object?[] values)
    {
        var properties = JsonOutput.Object(table, values);
        properties.Insert(0, ElementKey, element);
        return properties;
    }

    private static double[]? Position(Bus bus) => bus is { X: { } x, Y: { } y } ? [x, y] : null;

    private IEnumerable<Members> BusProperties() =>
        _network.Buses.Select(bus =>
            Properties("bus", NetworkDocument.Buses.Schema, NetworkDocument.Buses.Values(Position(bus) is null ? bus : bus with { X = null, Y = null }))
        );

    private IEnumerable<Members> LineProperties() =>
        _network.Lines.Select(line => Properties("line", NetworkDocument.Lines.Schema, NetworkDocument.Lines.Values(line)));

    private IEnumerable<Members> Features(IEnumerable<Members> buses, IEnumerable<Members> lines) =>
        buses
            .Select((properties, bus) => Feature(Point(bus), properties))
            .Concat(lines.Select((properties, line) => Feature(Segment(line), properties)));

    private Members? Point(int bus) =>
        Position(_network.Buses[bus]) is { } position ? new() { ["type"] = "Point", ["coordinates"] = position } : null;

    private Members? Segment(int line) =>
        Position(_network.Buses[_network.Topology.FromBus[line]]) is { } from
        && Position(_network.Buses[_network.Topology.ToBus[line]]) is { } to
            ? new() { ["type"] = "LineString", ["coordinates"] = new[] { from, to } }
            : null;
}
