using System.Text.Json;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Tests.Gis;

/// <summary>Small GeoJSON layers, drawn in metres from a point in a UTM zone.</summary>
internal sealed class Layers
{
    private readonly Dictionary<string, List<object>> _features = [];

    /// <summary>With a substation at the origin.</summary>
    public static Layers WithSource() => new Layers().Point("substations", 0, 0, new { id = "S" });

    public static List<ILayer> Open(FileSet files) => [.. LayerSet.Of(files, new ImportLog(new())).All];

    public static string[] Found(ImportResult imported) =>
        [.. imported.Repairs.Select(repair => $"{Model.KebabCase.Of(repair.Kind)} {repair.Element}")];

    /// <summary>The ids of the lines between a source and this one, itself included.</summary>
    public static List<string> PathTo(Network network, string id)
    {
        var (topology, line) = (network.Topology, network.IndexOfLine(id));
        var path = new List<string>();
        for (
            var bus = topology.ParentLine[topology.ToBus[line]] == line ? topology.ToBus[line] : topology.FromBus[line];
            topology.ParentLine[bus] >= 0;
            bus = topology.Parent[bus]
        )
            path.Insert(0, network.Lines[topology.ParentLine[bus]].Id);
        return path;
    }

    public Layers Line(string id, params double[] xy) => Line(new { id }, xy);

    public Layers Line(object properties, params double[] xy) =>
        Add("lines", properties, new { type = "LineString", coordinates = xy.Chunk(2).Select(pair => At(pair[0], pair[1])) });

    public Layers Switch(string id, double x, double y, string state = "closed", string type = "fuse") =>
        Point(
            "switches",
            x,
            y,
            new
            {
                id,
                type,
                state,
            }
        );

    public Layers Transformer(string id, double x, double y) => Point("transformers", x, y, new { id, kw = 10 });

    public Layers Point(string layer, double x, double y, object properties) =>
        Add(layer, properties, new { type = "Point", coordinates = At(x, y) });

    public Layers Add(string layer, object properties, object geometry = null)
    {
        _features.TryAdd(layer, []);
        _features[layer]
            .Add(
                new
                {
                    type = "Feature",
                    properties,
                    geometry,
                }
            );
        return this;
    }

    public InputFile[] Files() =>
        [
            .. _features.Select(layer => new InputFile(
                $"{layer.Key}.geojson",
                JsonSerializer.SerializeToUtf8Bytes(
                    new
                    {
                        type = "FeatureCollection",
                        crs = new { properties = new { name = "EPSG:32633" } },
                        features = layer.Value,
                    }
                )
            )),
        ];

    public ImportResult Read(ImportOptions options = null) => Importer.Read(Files(), options);

    private static double[] At(double x, double y) => [500_000 + x, 6_600_000 + y];
}
