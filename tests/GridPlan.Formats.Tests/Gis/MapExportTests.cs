using System.Text.Json.Nodes;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Model.Networks;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests.Gis;

public class MapExportTests
{
    private static readonly ImportResult Riverside = Importer.ReadPath(Repository.PathOf("scenarios/gis-layers"));

    private static FileSet Open(OutputFile file) => FileSet.FromUpload([new(file.Name, file.Content)]);

    [Theory]
    [InlineData(ExportFormat.Gpkg)]
    [InlineData(ExportFormat.Geojson)]
    public void A_network_reads_back_unchanged_with_its_routes(ExportFormat format)
    {
        var spelt = Riverside.Network.Lines.First(line => line.Route is not null) is var routed
            ? routed with
            {
                Route = $"LINESTRING ({routed.Route})",
            }
            : null;
        foreach (var network in new[] { Riverside.Network.With(lines: [spelt]), Load("network-v1.json").Network })
            Assert.Equal(Content(network), Content(Read(Exporter.Write(network, format))));
    }

    [Fact]
    public void The_bends_of_a_GeoJSON_line_become_its_route_whichever_way_it_is_drawn()
    {
        var imported = Read(
            "map.geojson",
            """
            {"type": "FeatureCollection", "features": [
              {"properties": {"id": "a", "source": true}, "geometry": {"type": "Point", "coordinates": [0, 0]}},
              {"properties": {"id": "b"}, "geometry": {"type": "Point", "coordinates": [4, 0]}},
              {"properties": {"id": "L", "from": "a", "to": "b"},
               "geometry": {"type": "LineString", "coordinates": [[4, 0], [2, 1], [0, 0]]}}]}
            """
        );

        Assert.Equal("0 0, 2 1, 4 0", imported.Network.Lines[0].Route);
    }

    [Fact]
    public void A_result_has_layers_on_the_earth_and_a_point_for_a_switch()
    {
        var result = new { EensKwh = 5, Switches = (string[])["TIE", "H1"] };
        var file = Exporter.WriteResult(result, ExportFormat.Gpkg, Riverside.Network)[0];
        using var files = Open(file);

        var switches = Layers.Open(files).Single(layer => layer.Name == "switches");
        Assert.Contains("WGS 84", switches.Crs);
        var shapes = switches.Rows().Select(row => row.ReadShape()).ToList();
        Assert.Equal([ShapeKind.Point, ShapeKind.Line], shapes.Select(shape => shape.Kind));
        Assert.Equal(-44.9373, shapes[0].Centre().X, 0.0001);
        Assert.Contains("map of a result", Problem(() => Read([file])));
    }

    [Fact]
    public void Repairs_are_a_layer_of_points()
    {
        using var files = Open(Exporter.WriteRepairs(Riverside.Report, ExportFormat.Gpkg));
        var layer = Assert.Single(Layers.Open(files));
        Assert.Equal(
            Riverside.Repairs.Select(repair => (repair.Message, repair.X.Value)),
            layer.Rows().Select(row => (row[layer.IndexOf("message")].Text, row.ReadShape().Centre().X))
        );

        var first = JsonNode.Parse(Exporter.WriteRepairs(Riverside.Report, ExportFormat.Geojson).Content.Span)["features"][0];
        Assert.Equal(
            ("dropped", Riverside.Repairs[0].Y),
            ((string)first["properties"]["kind"], (double?)first["geometry"]["coordinates"][1])
        );
    }

    [Fact]
    public void Tables_in_a_projected_system_are_put_on_the_earth_by_an_option()
    {
        var imported = ReadCsv(
            "id,source,x,y\na,yes,500000,0\nb,,501000,0",
            "id,from,to,route\nL,a,b,\"500000 0, 501000 0\"",
            new() { Crs = "EPSG:32633" }
        );

        Assert.Equal((15, true), (imported.Network.Buses[0].X, imported.Network.Assumptions.Geographic));
        Assert.StartsWith("15 0, 15.00898", imported.Network.Lines[0].Route);
    }

    [Theory]
    [InlineData(60, 0.6, 2, true)]
    [InlineData(60, 0.01, 2, false)]
    [InlineData(60, null, 10, true)]
    [InlineData(60, null, 9, false)]
    [InlineData(0, null, 10, false)]
    public void Degrees_are_told_by_the_lengths_or_else_by_where_they_lie(double y, double? lengthKm, int buses, bool areDegrees)
    {
        Bus BusAt(int index) =>
            new()
            {
                Id = $"{(char)('a' + index)}",
                X = 10 + 0.01 * index,
                Y = y,
            };
        var network = new Network(
            [.. Enumerable.Range(0, buses).Select(BusAt)],
            [
                new()
                {
                    Id = "L",
                    From = "a",
                    To = "b",
                    LengthKm = lengthKm,
                },
            ]
        );

        var (x, _) = Geography.OnPlane(network);
        Assert.Equal(areDegrees ? 0.558 : 0.01, x[1] - x[0], 1e-4);
    }
}
