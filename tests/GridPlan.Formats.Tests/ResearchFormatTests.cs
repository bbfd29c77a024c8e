using GridPlan.Analysis.Reliability;
using GridPlan.Model.Networks;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests;

public class ResearchFormatTests
{
    [Fact]
    public void REDS_per_unit_values_become_ohms_and_kW_on_the_files_base_whatever_the_voltage_asked()
    {
        var network = Load("feeder.pos", new() { Kv = 20 }).Network;
        Assert.Equal((20, 0.5, 400), (network.Buses[0].Kv, network.Lines[0].ROhm, network.Buses[2].PKw));
        Assert.Equal((1000, 2), (network.Assumptions.AmpacityA, network.Assumptions.SourceCapacityFactor));
        Assert.Equal((true, Device.None, null), (network.Lines[3].NormallyOpen, network.Lines[3].FromDevice, network.Lines[0].FailureRate));
    }

    [Theory]
    [InlineData("feeder.pos", "3 2 3 0.1 0.1\n", "", "declares 1 and holds 0")]
    [InlineData("feeder.pos", "0.02 0.02", "0,02 0.02", "row 11, R: '0,02' is not a number")]
    [InlineData("feeder.pos", ".V_base", ".V_bse", "Did you mean '.V_base'?")]
    [InlineData("feeder.switch", "t 3 4 0\n", "", "declares 1 and holds 0")]
    [InlineData("feeder.switch", "e 1 4", "e 1 5", "row 8, line '1-5', to: Unknown bus '5'")]
    public void A_mistake_or_a_missing_end_is_refused(string file, string old, string replacement, string expected) =>
        Assert.Contains(Problems(() => Read(file, Replace(Text(file), old, replacement))), problem =>
            problem.ToString().Contains(expected)
        );

    [Fact]
    public void Outage_hours_go_to_the_line_that_feeds_the_bus_whichever_way_it_is_written()
    {
        var network = Load("feeder.switch").Network;
        Assert.Equal(
            [("1-2", 0.25), ("3-2", 0.125), ("1-4", 0.5), ("3-4", null)],
            network.Lines.Select(line => (line.Id, line.FailureRate))
        );
        Assert.Equal((900, 0), (network.Buses[0].CapacityKva, network.Buses[0].PKw));
    }

    [Fact]
    public void Buses_counted_from_zero_are_matched_to_ends_counted_from_one()
    {
        var result = Read("a.switch", "v 0 0 0 5 1\nv 1 0 0 0 -1\ne 1 2");
        Assert.Equal([("1", false), ("2", true)], result.Network.Buses.Select(bus => (bus.Id, bus.Source)));
        Assert.Contains(result.Report.Warnings, warning => warning.Contains("raised by one"));
        Assert.Contains(result.Report.Warnings, warning => warning.Contains("Every failure rate is zero"));
    }

    [Fact]
    public void A_MATPOWER_case_has_its_expressions_and_conversions_worked_out()
    {
        var result = Load("feeder.m");
        Assert.Equal(
            [("1", 0, 0), ("5", 300, -40), ("9", 4, 2)],
            result.Network.Buses.Select(bus => (bus.Id, bus.PKw.Value, bus.QKvar.Value))
        );
        Assert.Equal(
            [(0.5, 100, false), (0, null, false), (1.5, null, true)],
            result.Network.Lines.Select(line => (line.ROhm.Value, line.AmpacityA, line.NormallyOpen))
        );
        Assert.Equal("O'Hara 50%", result.Network.Buses[1].Name);
        Assert.Contains("Row 23: impedances are given in ohms.", result.Report.Conversions);
        Assert.Empty(result.Report.Warnings);
    }

    [Fact]
    public void A_MATPOWER_case_keeps_its_ratios_shunts_generators_and_set_voltage()
    {
        const string Case = """
            mpc.baseMVA = 10;
            mpc.bus = [1 3 0 0 0 0 1 1 0 100 1 1 1; 2 1 -1 0.5 0.01 0.3 1 1 0 10 1 1.08 0.9];
            mpc.gen = [1 0 0 0 0 1.02 10 1; 2 2 0.4 0 0 1 10 1; 2 9 0 0 0 1 10 0];
            mpc.branch = [2 1 0.01 0.1 0.002 0 0 0 1.25 0 1];
            """;

        var network = Read("a.m", Case).Network;

        Assert.Equal((1.02, 0.08), (network.Buses[0].SetPu, network.Assumptions.MaxVoltageRisePu));
        Assert.Equal([(1000, -500), (2000, 400)], network.Generators.Select(generator => (generator.PKw, generator.QKvar.Value)));
        Assert.Equal((10, 300), (network.Shunts[0].LossKw, network.Shunts[0].CapacitorKvar));
        var line = network.Lines[0];
        Assert.Equal((0.8, 1.5625, 128, true), (line.Tap, line.XOhm, line.ChargingUs, line.Transformer));
    }

    [Theory]
    [InlineData("BillintonCase1", 6.0, 84_000)]
    [InlineData("BillintonCase2", 3.907, 54_800)]
    public void A_source_has_its_own_hours_and_a_protective_device_clears(string name, double saidiHours, double eensKwh)
    {
        var network = Importer.ReadPath(Repository.Reference($"switch/{name}.switch")).Network;

        var report = new ReliabilityModel(network).Report(cancellation: TestContext.Current.CancellationToken);

        Assert.Equal((saidiHours, eensKwh), (Math.Round(report.System.SaidiHours, 3), Math.Round(report.System.EensKwh, 3)));
        Assert.Equal(["1-2", "1-5"], report.Feeders.Select(feeder => feeder.Id));
    }

    [Fact]
    public void A_power_factor_splits_apparent_load()
    {
        var bus = WithStatement(
            "pf = 0.8; mpc.bus(:, QD) = mpc.bus(:, PD) * sin(acos(pf)); mpc.bus(:, PD) = mpc.bus(:, PD) * pf;"
        ).Network.Buses[1];
        Assert.Equal((240, 180), (bus.PKw, bus.QKvar));
    }

    [Theory]
    [InlineData("mpc.bus(:, PD) = mpc.bus(:, PD) * 2;")]
    [InlineData("mpc.bus(:, [PD QD]) = mpc.bus(:, [PD QD]) / 1e3;")]
    [InlineData("mpc.bus(:, QD) = mpc.bus(:, PD) * 0.5;")]
    [InlineData("mpc.bus(2, PD) = 7;")]
    [InlineData("mpc.branch(3, :) = [];")]
    [InlineData("mpc.bus = [mpc.bus; 1 2 3];")]
    [InlineData("mpc.baseMVA = 100;")]
    [InlineData("mpc = scale_load(2, mpc);")]
    [InlineData("system('echo run');")]
    [InlineData("x = eval('1');")]
    [InlineData("for i = 1:3, end")]
    public void Any_other_statement_is_refused_with_its_row(string statement) =>
        Assert.StartsWith("a.m, row 25:", Problem(() => WithStatement(statement)));

    [Theory]
    [InlineData("%{\nmpc.bus(2, PD) = 7;\n%}")]
    [InlineData("% mpc.bus(2, PD) = 7;")]
    [InlineData("mpc.gencost = [2 0 0 3 0 20 0]; mpc.gencost(1, 5) = 1; end")]
    [InlineData("return; mpc.bus(2, PD) = 7;")]
    public void What_changes_nothing_is_passed_over(string statement) =>
        Assert.Equal(Content(Load("feeder.m")), Content(WithStatement(statement)));

    [Fact]
    public void Every_refused_row_and_statement_comes_in_one_pass() =>
        Assert.Equal(
            [7, 25, 26],
            Problems(() => Read("a.m", Replace(Text("feeder.m"), "300 ", "3x0 ") + "clear;\nmpc = 1;")).Select(problem => problem.Row)
        );

    [Theory]
    [InlineData("-40  0  0", "-40  -1  0", "shunts feed in was left out (1): '5'")]
    [InlineData("mpc.version = '2';", "mpc.dcline = [1 2];", "'dcline'")]
    [InlineData("300  -40", "3e6  -40", "lacks its conversion")]
    public void What_the_model_lacks_is_listed(string old, string replacement, string expected) =>
        Assert.Contains(expected, Assert.Single(Read("a.m", Replace(Text("feeder.m"), old, replacement)).Report.Warnings));

    [Fact]
    public void A_pandapower_network_goes_by_index_with_scaling_switches_and_transformers()
    {
        var network = Load("pandapower.json").Network;
        Assert.Equal([("7", null), ("3", null), ("10", 600), ("11", null), ("12", null)], network.Buses.Select(bus => (bus.Id, bus.PKw)));
        Assert.Equal((true, 7.5, 48.25), (network.Buses[0].Source, network.Buses[0].X, network.Buses[0].Y));
        Assert.Equal(["5", "2", "8", "trafo-4", "switch-2"], network.Lines.Select(line => line.Id));
        Assert.Equal((0.3, 200, Device.Breaker), (network.Lines[0].ROhm, network.Lines[0].AmpacityA, network.Lines[0].FromDevice));
        Assert.Equal((true, Device.Disconnect), (network.Lines[2].NormallyOpen, network.Lines[2].ToDevice));
        Assert.Equal((0.3, 0.4), (network.Lines[3].ROhm, network.Lines[3].XOhm));
        Assert.Equal(40_000 / (Math.Sqrt(3) * 20), network.Lines[3].AmpacityA.Value, 1e-9);
        Assert.True(network.Topology.IsRadial);
    }

    [Theory]
    [InlineData("Elements were left out, from the dcline table (1): '6'")]
    [InlineData("Buses out of service")]
    [InlineData("lack a type, side or step")]
    public void What_a_pandapower_network_loses_is_listed(string expected) =>
        Assert.Contains(Load("pandapower.json").Report.Warnings, warning => warning.Contains(expected));

    private static ImportResult WithStatement(string statement) => Read("a.m", Text("feeder.m") + statement);
}
