using GridPlan.Model.Networks;
using static GridPlan.Formats.Tests.Gis.Layers;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests.Gis;

public class LayerMappingTests
{
    private static Layers OneLine(string column = "id", object value = null) =>
        WithSource().Line(new Dictionary<string, object> { [column] = value ?? "a" }, 0, 0, 1000, 0);

    private static ImportOptions Mapped(string tables) =>
        new() { Mapping = ImportMapping.Parse(Input("map.json", $$"""{"tables": [{{tables}}]}""")) };

    [Theory]
    [InlineData("LENGTH", 1020, 1.02)]
    [InlineData("Longitud", 1.02, 1.02)]
    [InlineData("MeasuredLength", 5, 1.0004)]
    [InlineData("length", 3300, 1.00584)]
    [InlineData("LENGTH_MI", 0.625, 1.00584)]
    [InlineData("Shape_Length", 0.009, 1.0004)]
    public void A_length_has_the_unit_that_its_name_or_the_geometry_shows(string column, double value, double km) =>
        Assert.Equal(km, OneLine(column, value).Read().Report.Network.LengthKm, 1e-5);

    [Theory]
    [InlineData("LENGTH", 77, "the geometry suggests none")]
    [InlineData("R1", 0.3, "states no unit")]
    [InlineData("TAXA_FALHA", 0.3, "states no unit")]
    [InlineData("FAULTS_2023", 2, "may hold failure_rate")]
    [InlineData("r_ohm", "1,234", "--decimal-separator")]
    public void A_column_that_could_be_misread_stops_the_import(string column, object value, string cause)
    {
        var problem = Problem(() => OneLine(column, value).Read());
        Assert.Contains(column, problem);
        Assert.Contains(cause, problem);
        Assert.NotNull(
            OneLine(column, value).Read(Mapped($$"""{"table": "lines", "columns": [{"header": "{{column}}", "ignore": true}]}""")).Network
        );
    }

    [Fact]
    public void Ohms_come_per_length_or_from_the_conductor()
    {
        Assert.Equal(0.5 / 1.609344, OneLine("R_OHM_MI", 0.5).Read().Network.Lines[0].ROhm.Value, 0.001);
        var line = OneLine("CONDUCTOR", "4/0")
            .Add(
                "conductors",
                new
                {
                    id = "4/0",
                    r_ohm_km = 0.3,
                    x_ohm_kft = 0.1,
                    ampacity = 340,
                }
            )
            .Read()
            .Network.Lines[0];
        Assert.Equal((0.3, 0.33, 340), (Math.Round(line.ROhm.Value, 2), Math.Round(line.XOhm.Value, 2), line.AmpacityA));
    }

    [Theory]
    [InlineData("status", "Aberta", "Fechada")]
    [InlineData("NORMALLY_OPEN", "NO", "NC")]
    [InlineData("NORMALLY_OPEN", "YES", "NO")]
    [InlineData("closed", "0", "1")]
    [InlineData("Estado", "NA", "NF")]
    public void States_are_read_as_utilities_write_them(string column, string open, string closed)
    {
        Dictionary<string, string> Switch(string id, string state) => new() { ["id"] = id, [column] = state };
        var layers = OneLine().Point("fuses", 300, 0, Switch("shut", closed)).Point("fuses", 600, 0, Switch("open", open));

        var switches = layers.Read().Network.Lines.Where(line => line.FromDevice == Device.Fuse);
        Assert.Equal([("shut", false), ("open", true)], switches.Select(line => (line.Id, line.NormallyOpen)));
    }

    [Fact]
    public void A_coded_state_is_refused_until_it_is_mapped_and_a_plain_switch_is_manual()
    {
        var layers = OneLine()
            .Point(
                "devices",
                300,
                0,
                new
                {
                    id = "k",
                    type = "Switch",
                    status = 1,
                }
            );

        Assert.Contains("'1' could mean yes or no", Problem(() => layers.Read()));
        var options = Mapped("""{"sheet": "devices", "columns": [{"header": "status", "values": [{"text": "1", "means": "no"}]}]}""");
        Assert.Equal(Device.Disconnect, layers.Read(options).Network.Lines.Single(line => line.Id == "k" && !line.NormallyOpen).FromDevice);
    }

    [Fact]
    public void A_transformer_carries_its_own_load_or_its_customers_or_a_share_of_its_rating()
    {
        var imported = OneLine()
            .Point(
                "trafos",
                200,
                0,
                new
                {
                    id = "own",
                    kva = 100,
                    kw = 7,
                }
            )
            .Point("trafos", 400, 0, new { id = "summed", kva = 100 })
            .Point("trafos", 600, 0, new { id = "rated", kva = 100 })
            .Add("customers", new { transformer = "summed", consumo_kwh_mes = 730 })
            .Add("customers", new { transformer = "summed", consumo_kwh_mes = 1460 })
            .Read();

        var loads = imported.Network.Buses.Where(bus => bus.PKw > 0).Select(bus => (bus.Name, bus.PKw.Value, bus.Customers));
        Assert.Equal([("own", 7, null), ("summed", 3, 2), ("rated", 27.6, null)], loads);
        Assert.Contains(imported.Notes.Warnings, warning => warning.Contains("1 transformer is not given"));
    }

    [Fact]
    public void Other_layers_are_named_and_left_alone_unless_a_mapping_takes_them()
    {
        var layers = OneLine()
            .Point("poles", 500, 0, new { id = "p", size = 50 })
            .Add(
                "lv_lines",
                new { id = "x" },
                new
                {
                    type = "LineString",
                    coordinates = (int[][])
                        [
                            [0, 0],
                            [1, 1],
                        ],
                }
            );

        Assert.Contains(layers.Read().Report.Warnings, warning => warning.Contains("not read: 'poles', 'lv_lines'"));
        var options = Mapped("""{"sheet": "poles", "table": "transformers", "constants": [{"field": "use", "value": "0.5"}]}""");
        Assert.Equal(23, layers.Read(options).Report.Network.LoadKw);
    }

    [Fact]
    public void Features_out_of_service_and_other_feeders_are_left_out()
    {
        var layers = WithSource()
            .Line(
                new
                {
                    id = "a",
                    circuit = "A",
                    status = "Active",
                },
                0,
                0,
                500,
                0
            )
            .Line(
                new
                {
                    id = "b",
                    circuit = "B",
                    status = "Active",
                },
                0,
                0,
                500,
                50
            )
            .Line(
                new
                {
                    id = "old",
                    circuit = "A",
                    status = "Abandoned",
                },
                500,
                0,
                500,
                50
            )
            .Transformer("onB", 500, 50);

        Assert.Equal(["a", "b"], layers.Read().Network.Lines.Select(line => line.Id));
        Assert.Equal(
            (1, 0.0),
            layers.Read(new() { Feeders = ["a"] }).Report.Network is var totals ? (totals.Lines, totals.LoadKw) : default
        );
        Assert.Contains("'A', 'B'", Problem(() => layers.Read(new() { Feeders = ["C"] })));
        Assert.Contains("--feeders applies to GIS layers", Problem(() => Load("feeder.pos", new() { Feeders = ["A"] })));
    }

    [Fact]
    public void One_layer_of_lines_takes_its_source_from_an_option()
    {
        var layers = new Layers().Line("a", 0, 0, 500, 0);

        Assert.Contains(layers.Read().Report.Warnings, warning => warning.Contains("--source"));
        Assert.True(layers.Read(new() { Source = "500500,6600000" }).Network.Buses[1].Source);
    }

    [Fact]
    public void A_preview_shows_the_layers_and_its_mapping_gives_the_same_network()
    {
        var path = Repository.PathOf("scenarios/gis-layers");
        var preview = Importer.PreviewPath(path);

        Assert.Equal(["lines", "sources", "switches", "transformers"], preview.Sheets.Select(sheet => sheet.Table));
        Assert.Contains(
            new ValueMapping { Text = "Open", Means = "yes" },
            preview.Sheets[2].Columns.Single(column => column.Header == "STATUS").Values
        );
        Assert.Equal(Content(Importer.ReadPath(path)), Content(Importer.ReadPath(path, new() { Mapping = preview.Mapping })));
    }
}
