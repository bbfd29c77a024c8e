using System.Text.Json;
using GridPlan.Analysis.PowerFlow;
using GridPlan.Analysis.Reliability;
using GridPlan.Model.Networks;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests;

public class PandapowerTests
{
    private const string LineColumns = "from_bus to_bus length_km r_ohm_per_km x_ohm_per_km c_nf_per_km in_service";

    private static readonly Dictionary<string, object> OneLine = new()
    {
        ["bus"] = Table("vn_kv", "[20]", "[20]"),
        ["ext_grid"] = Table("bus", "[0]"),
        ["line"] = Table(LineColumns, "[0,1,2,0.3,0.1,100,true]"),
    };

    [Theory]
    [InlineData("CB_IDMT", Device.Breaker)]
    [InlineData("fuse", Device.Fuse)]
    [InlineData("Recloser", Device.Recloser)]
    [InlineData("LBS", Device.Disconnect)]
    public void A_switch_is_the_device_of_its_type(string type, Device device)
    {
        var result = With(("switch", Table("bus element et type", $"[0,0,\"l\",\"{type}\"]", "[0,0,\"l\",\"DS\"]")));

        Assert.Equal(device, result.Network.Lines[0].FromDevice);
        Assert.Empty(result.Report.Warnings);
    }

    [Fact]
    public void A_fuse_in_the_protection_table_goes_on_its_switch_and_an_unknown_type_is_named()
    {
        var fuse = JsonSerializer.Serialize(new { _class = "Fuse", _object = """{"switch_index": 0, "t_min": NaN}""" });
        var switches = Table("bus element et type", "[0,0,\"l\",null]", "[1,0,\"l\",\"XQ\"]");

        var result = With(("switch", switches), ("protection", Table("object", $"[{fuse}]")));

        Assert.Equal((Device.Fuse, Device.Disconnect), (result.Network.Lines[0].FromDevice, result.Network.Lines[0].ToDevice));
        Assert.Contains("'XQ'", Assert.Single(result.Report.Warnings));
    }

    [Fact]
    public void Whatever_stands_at_a_bus_is_load_generation_or_a_shunt()
    {
        var network = With(
            ("load", Table("bus p_mw q_mvar", "[1,-0.2,0.1]")),
            ("asymmetric_load", Table("bus p_a_mw p_b_mw p_c_mw q_a_mvar q_b_mvar q_c_mvar scaling", "[1,0.1,0.2,0.3,0,0,0.1,0.5]")),
            ("motor", Table("bus pn_mech_mw efficiency_percent loading_percent cos_phi", "[1,0.08,80,50,1]")),
            ("sgen", Table("bus p_mw q_mvar scaling", "[1,2,-1,0.5]")),
            ("gen", Table("bus p_mw", "[1,3]")),
            ("res_gen", Table("q_mvar", "[0.7]")),
            ("shunt", Table("bus q_mvar vn_kv step", "[1,-0.3,40,2]"))
        ).Network;

        Assert.Equal((350, 50), (network.Buses[1].PKw, network.Buses[1].QKvar));
        Assert.Equal(
            [("load-0", 200, -100), ("sgen-0", 1000, -500), ("gen-0", 3000, 700)],
            network.Generators.Select(generator => (generator.Id, generator.PKw, generator.QKvar.Value))
        );
        Assert.Equal(150, Assert.Single(network.Shunts).CapacitorKvar);
        Assert.Equal(2 * Math.PI * 50 * 0.2, network.Lines[0].ChargingUs.Value, 1e-9);
    }

    [Theory]
    [InlineData("\"hv\",null,false", 1 / 1.05, 0.3)]
    [InlineData("\"lv\",null,false", 1.05, 0.3 * 1.05 * 1.05)]
    [InlineData("\"hv\",30,true", 1, 0.3)]
    public void A_tap_changes_the_ratio_of_its_side(string changer, double tap, double ohms)
    {
        const string Columns = "hv_bus lv_bus sn_mva vn_hv_kv vn_lv_kv vk_percent vkr_percent tap_pos tap_step_percent";
        var transformer = Table($"{Columns} tap_side tap_step_degree tap_phase_shifter", $"[2,0,40,110,20,5,3,2,2.5,{changer}]");

        var line = With(("bus", Table("vn_kv", "[20]", "[20]", "[110]")), ("trafo", transformer)).Network.Lines[1];

        Assert.Equal(tap, line.Tap ?? 1, 1e-12);
        Assert.Equal(ohms, line.ROhm.Value, 1e-12);
    }

    [Fact]
    public void Loads_that_vary_with_voltage_give_their_bus_a_mean_exponent()
    {
        var loads = Table("bus p_mw q_mvar const_z_percent const_i_percent", "[1,1,0,100,0]", "[1,3,1,0,40]");

        var bus = With(("load", loads)).Network.Buses[1];

        Assert.Equal((0.8, 0.4), (bus.PExponent, bus.QExponent));
    }

    [Fact]
    public void Three_windings_give_the_drop_that_is_stated_for_each_pair()
    {
        const string Ratings = "hv_bus mv_bus lv_bus sn_hv_mva sn_mv_mva sn_lv_mva vn_hv_kv vn_mv_kv vn_lv_kv";
        const string Drops = "vk_hv_percent vk_mv_percent vk_lv_percent vkr_hv_percent vkr_mv_percent vkr_lv_percent";

        var network = With(
            ("bus", Table("vn_kv", "[110]", "[20]", "[10]")),
            ("line", Table(LineColumns)),
            ("trafo3w", Table($"{Ratings} {Drops}", "[0,1,2,40,15,25,110,20,10,10,8,12,0,0,0]")),
            ("switch", Table("bus element et type", "[2,0,\"t3\",\"CB\"]"))
        ).Network;

        var perUnit = network.Lines.Zip([110, 20, 10], (line, kv) => line.XOhm.Value / (kv * kv)).ToArray();
        Assert.Equal(0.10 / 15, perUnit[0] + perUnit[1], 1e-12);
        Assert.Equal(0.08 / 15, perUnit[1] + perUnit[2], 1e-12);
        Assert.Equal(0.12 / 25, perUnit[0] + perUnit[2], 1e-12);
        Assert.Equal((true, 0, Device.Breaker), (network.Lines[0].Transformer, network.Lines[1].FailureRate, network.Lines[2].ToDevice));
    }

    [Fact]
    public void A_bare_NaN_is_no_value_and_text_keeps_the_word()
    {
        var buses = With(("bus", Table("vn_kv name max_vm_pu", "[20,\"NaN \\\" NaN\",NaN]", "[20,NaN,-Infinity]"))).Network.Buses;

        Assert.Equal(["NaN \" NaN", null], buses.Select(bus => bus.Name));
    }

    [Fact]
    public void The_tables_may_stand_at_the_top_as_in_version_2_0_0() =>
        Assert.Equal(Content(With()), Content(Read("a.json", JsonSerializer.Serialize(OneLine))));

    [Theory]
    [InlineData("""{"bus": {"vn_kv": {"0": 20}}, "ext_grid": {"bus": {"0": 0}}, "load": {"p_kw": {"0": 5}}}""")]
    [InlineData("""{"bus": {"_class": "DataFrame", "_object": "{}"}, "ext_grid": {}, "version": 1.6}""")]
    public void A_file_of_version_1_is_named_as_such(string text) => Assert.Contains("pandapower 1.x", Problem(() => Read("a.json", text)));

    [Theory]
    [InlineData("pandapower/mv_oberrhein.json", 1017.70, 0.97562)]
    [InlineData("pandapower/cigre_mv.json", 164.35, 0.94692)]
    [InlineData("matpower/case18.m", 260.19, 1.0268)]
    public void Real_feeders_have_the_losses_and_voltages_of_a_full_power_flow(string path, double lossesKw, double lowestPu)
    {
        var imported = Importer.ReadPath(Repository.Reference(path));

        var flow = PowerFlowSolver.Solve(imported.Network);

        Assert.Equal(lossesKw, flow.LossesKw.Value, 2e-4 * lossesKw);
        Assert.Equal(lowestPu, flow.MinVoltagePu.Value, 5e-5);
        Assert.Empty(imported.Report.Warnings);
    }

    [Fact]
    public void The_feeders_of_mv_oberrhein_start_at_its_four_breakers()
    {
        var network = Importer.ReadPath(Repository.Reference("pandapower/mv_oberrhein.json")).Network;

        var report = new ReliabilityModel(network).Report(cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(["62", "162", "165", "193"], report.Feeders.Select(feeder => feeder.Id));
        Assert.Equal(0.015, report.Lines.Single(line => line.Id == "trafo-114").FailureRate);
    }

    private static object Table(string columns, params string[] rows)
    {
        var (names, index) = (JsonSerializer.Serialize(columns.Split(' ')), string.Join(',', Enumerable.Range(0, rows.Length)));
        var split = $$"""{"columns":{{names}},"index":[{{index}}],"data":[{{string.Join(',', rows)}}]}""";
        return new { _class = "DataFrame", _object = split };
    }

    private static ImportResult With(params (string Name, object Table)[] tables)
    {
        var net = new Dictionary<string, object>(OneLine);
        foreach (var (name, table) in tables)
            net[name] = table;
        return Read("a.json", JsonSerializer.Serialize(new { _class = "pandapowerNet", _object = net }));
    }
}
