using GridPlan.Analysis.PowerFlow;
using GridPlan.Model.Networks;
using static GridPlan.Formats.Tests.OpenDss.Scripts;

namespace GridPlan.Formats.Tests.OpenDss;

public class ReductionTests
{
    private const double PhaseVolts = 7199.557856794634;
    private const string TwoWires = "phases=2 rmatrix=[3|1 3] xmatrix=[0|0 0] cmatrix=[0|0 0]";

    // The loop's resistance and the voltage across it are worked out by hand for each way of feeding 90 kW.
    [Theory]
    [InlineData("new line.l s.2 a.2 phases=1 r1=3 x1=0 c1=0\nnew load.a 1 a.2 kw=90 pf=1", 3, PhaseVolts)]
    [InlineData($"new line.l s.1.3 a.1.3 {TwoWires}\nnew load.a 1 a.1.3 conn=delta kw=90 pf=1", 4, 12470)]
    [InlineData($"new line.l s.1.4 a.1.4 {TwoWires}\nnew load.a 1 a.1.4 kw=90 pf=1", 4, PhaseVolts)]
    [InlineData(
        "new linecode.k nphases=2 rmatrix=[3|1 2] xmatrix=[0|0 0] cmatrix=[0|0 0] kron=y\n"
            + "new line.l s.1 a.1 k\nnew load.a 1 a.1 kw=90 pf=1",
        2.5,
        PhaseVolts
    )]
    [InlineData(
        "new transformer.t phases=1 windings=3 buses=[s.1 x.1.0 x.0.2] kvs=[7.199557856794634 1 1] "
            + "kva=100 %rs=[0 0 0] xhl=1e-9 xht=1e-9 xlt=1e-9\n"
            + $"new line.l x.1.2 a.1.2 {TwoWires}\nnew load.a 2 a.1.2 kw=90 pf=1",
        4,
        2000
    )]
    [InlineData(
        "new transformer.t phases=1 windings=3 buses=[s.1 a.1.0 a.0.2] kvs=[7.199557856794634 0.12 0.12] kvas=[100 100 100] %rs=[1 2 2] "
            + "xhl=1e-9 xht=1e-9 xlt=1e-9\nnew load.a 2 a.1.2 kw=90 pf=1",
        0.02 * 240 * 240 / 100e3,
        240
    )]
    public void A_part_of_fewer_phases_has_the_losses_and_the_drop_of_its_own_circuit(string script, double loopOhm, double volts)
    {
        var amps = (volts - Math.Sqrt(volts * volts - 4 * loopOhm * 90e3)) / (2 * loopOhm);
        var flow = PowerFlowSolver.Solve(Parse(script));
        Assert.Equal(1, flow.LossesKw.Value / (amps * amps * loopOhm / 1000), 1e-4);
        Assert.Equal(1 - amps * loopOhm / volts, flow.MinVoltagePu.Value, 1e-4);
    }

    // Configurations 601, 606 and 607 of the IEEE 13-node feeder, whose published matrices give the positive sequence in ohms a mile.
    [Theory]
    [InlineData(
        "new wiredata.p rac=0.1859 runits=mi gmrac=0.0313 gmrunits=ft diam=0.927 radunits=in\n"
            + "new wiredata.n rac=0.592 runits=mi gmrac=0.00814 gmrunits=ft diam=0.563 radunits=in\n"
            + "new linespacing.s nconds=4 nphases=3 x=[2.5 0 7 4] h=[28 28 28 24]\nnew line.l s a spacing=s wires=[p p p n]",
        0.1860,
        0.5968
    )]
    [InlineData(
        "new cndata.c k=13 diastrand=0.0641 rstrand=14.8722 gmrstrand=0.02496 inslayer=0.22 diains=1.06 diacable=1.29 rac=0.41 "
            + "gmrac=0.2052 diam=0.567 runits=mi radunits=in gmrunits=in\n"
            + "new linegeometry.g nconds=3 nphases=3 cond=1 cncable=c x=-0.5 h=-4 cond=2 cncable=c x=0 h=-4 cond=3 cncable=c x=0.5 h=-4\n"
            + "new line.l s a geometry=g",
        0.4874,
        0.4151
    )]
    [InlineData(
        "new tsdata.t diashield=0.88 tapelayer=0.005 tapelap=50 inslayer=0.22 diains=0.82 rac=0.97 gmrac=0.13320 diam=0.368 runits=mi "
            + "radunits=in gmrunits=in\nnew wiredata.n rac=0.607 runits=mi gmrac=0.01113 gmrunits=ft diam=0.368 radunits=in\n"
            + "new linespacing.s nconds=2 nphases=1 x=[0 0.0833] h=[-4 -4]\nnew line.l s.1 a.1 spacing=s tscables=[t] wires=[n]",
        1.3425,
        0.5124
    )]
    public void Geometries_give_the_published_impedances(string script, double r, double x)
    {
        var line = Parse(script + " length=1 units=mi").Line("l");
        Assert.Equal(1, line.ROhm.Value / r, 0.01);
        Assert.Equal(1, line.XOhm.Value / x, 0.01);
    }

    [Fact]
    public void The_sample_keeps_its_names_devices_reliability_and_plant()
    {
        var result = Samples.Load("opendss");
        var network = result.Network;
        Assert.Equal(
            ["A", "Ar", "B", "Bar", "C", "D", "E", "Grid", "House"],
            network.Buses.Select(bus => bus.Id).Order(StringComparer.Ordinal)
        );
        Assert.Equal((1.02, 69, 0.208), (network.Bus("Grid").SetPu, network.Bus("Grid").Kv, network.Bus("House").Kv));
        Assert.Equal((12, 1, 4740), (network.Bus("C").Customers, network.Bus("E").Customers, network.Bus("House").X));
        Assert.Equal(1897.6, result.Report.Network.LoadKw, 1e-9);

        var head = network.Line("Head");
        Assert.Equal((0.3, 0.6, 400, Device.Breaker, "Mill"), (head.ROhm, head.XOhm, head.AmpacityA, head.FromDevice, head.Feeder));
        Assert.Equal(Math.Tau * 60 * 15e-3, head.ChargingUs.Value, 1e-9);
        var trunk = network.Line("Trunk");
        Assert.Equal((0.3, 4, 500, Device.Recloser), (trunk.FailureRate, trunk.RepairHours, trunk.AmpacityA, trunk.FromDevice));
        var spur = network.Line("Spur");
        Assert.Equal((1, 0.72, 150, Device.Fuse), (spur.Phases, spur.ROhm, spur.AmpacityA, spur.FromDevice));
        Assert.Equal((Device.Disconnect, 0), (network.Line("Gate").FromDevice, network.Line("Gate").LengthKm));
        Assert.Equal((true, Device.Disconnect), (network.Line("Back").NormallyOpen, network.Line("Back").ToDevice));
        Assert.Equal(0.07 * 12.47 * 12.47 / 10, network.Line("Sub").XOhm.Value, 1e-9);

        var regulator = Assert.Single(network.Regulators);
        Assert.Equal(("Reg", "Ar", 0.3, 0.6), (regulator.Line, regulator.Bus, regulator.CompensationROhm, regulator.CompensationXOhm));
        Assert.Equal(122 * 60 / PhaseVolts, regulator.SetPu, 1e-9);
        Assert.Equal(160, Assert.Single(network.Generators).PKw);
        Assert.Equal([(600, null), (null, 10)], network.Shunts.Select(shunt => (shunt.CapacitorKvar, shunt.LossKw)));
        result.Warns("Feeder 'Mill' is unbalanced");
    }

    [Fact]
    public void A_ratio_that_differs_from_the_bases_becomes_a_tap() =>
        Assert.Equal(
            1.025 * (0.46 / 0.48) * (12.47 / 13.2),
            Parse("new transformer.t buses=[s a] kvs=[13.2 0.46] taps=[1 1.025]\nset voltagebases=[12.47 0.48]").Line("t").Tap.Value,
            1e-12
        );

    [Fact]
    public void Three_windings_become_a_star_that_fails_once()
    {
        var network = Parse("new transformer.t windings=3 buses=[s a b] kvs=[12.47 4 2] kvas=[1000 1000 1000] xhl=5 xht=8 xlt=7");
        Assert.Equal([0.03 * 12.47 * 12.47, 0.02 * 16, 0.05 * 4], network.Lines.Select(line => line.XOhm.Value), (a, b) =>
            Math.Abs(a - b) < 1e-9
        );
        Assert.Equal([null, 0, 0], network.Lines.Select(line => line.FailureRate));
    }

    [Fact]
    public void Phases_that_pass_through_buses_of_their_own_close_no_loop()
    {
        var paths = Enumerable
            .Range(1, 3)
            .Select(n => $"new line.in{n} s.{n} x{n}.{n} phases=1 r1=1\nnew line.out{n} x{n}.{n} a.{n} phases=1 r1=1\n");
        var network = Parse(string.Concat(paths));
        Assert.Equal(["s", "x1", "a"], network.Buses.Select(bus => bus.Id));
        Assert.All(network.Lines, line => Assert.Equal((null, 1, false), (line.Phases, line.ROhm, line.NormallyOpen)));
    }

    // Of a ring of equal lines, the one beyond the heavy load carries least, wherever the walk from the source happens to close the ring.
    [Theory]
    [InlineData(1, "l2")]
    [InlineData(5, "l5")]
    public void A_loop_is_opened_where_it_carries_least(int heavy, string expected)
    {
        string[] buses = ["s", "b1", "b2", "b3", "b4", "b5", "s"];
        var ring = Enumerable.Range(1, 6).Select(n => $"new line.l{n} {buses[n - 1]} {buses[n]}\n");
        var loads = Enumerable.Range(1, 5).Select(n => $"new load.{n} bus1=b{n} kw={(n == heavy ? 100 : 10)}\n");
        var result = Import(string.Concat(ring.Concat(loads)));
        Assert.Equal(expected, Assert.Single(result.Network.Lines, line => line.NormallyOpen).Id);
        result.Warns($"loops were opened at the lines that carry least (1): '{expected}'");
    }

    [Theory]
    [InlineData("type=kvar onsetting=200 offsetting=-300", 100, false)]
    [InlineData("type=kvar onsetting=200 offsetting=-300", 500, true)]
    [InlineData("type=voltage onsetting=115 offsetting=119", 100, false)]
    [InlineData("type=voltage onsetting=115 offsetting=125", 100, true)]
    public void A_switched_capacitor_is_as_its_control_has_it(string control, double loadKvar, bool isOn)
    {
        var network = Parse(
            $"new line.l s a\nnew load.a bus1=a kw=1000 kvar={loadKvar}\nnew capacitor.c a kvar=600\nnew capcontrol.c line.l 1 c {control}"
        );
        Assert.Equal(isOn, network.Shunts.Any());
    }

    [Fact]
    public void A_generator_that_holds_its_voltage_does_so_at_nominal_load()
    {
        var network = Parse("new line.l s a r1=2 x1=4\nnew load.a bus1=a kw=2000 pf=0.9\nnew generator.g bus1=a kw=1000 model=3 vpu=0.985");
        Assert.Equal(0.985, PowerFlowSolver.Solve(network).Buses[1].VoltagePu, 2e-4);
    }

    [Fact]
    public void A_weak_source_is_held_at_what_its_impedance_leaves()
    {
        var weak = Parse("edit vsource.source r1=1 x1=5\nnew load.a bus1=s kw=2000 pf=0.9").Bus("s").SetPu.Value;
        var behindLine = PowerFlowSolver.Solve(Parse("new line.z s a r1=1 x1=5 c1=0\nnew load.a bus1=a kw=2000 pf=0.9"));
        Assert.Equal(behindLine.MinVoltagePu.Value, weak, 1e-5);
    }

    [Theory]
    [InlineData("model=1", null, null)]
    [InlineData("model=2", 1.5, 1.5)]
    [InlineData("model=4 cvrwatts=0.8 cvrvars=3", 0.6, 2.25)]
    [InlineData("model=8 zipv=[0.5 0.2 0.3 1 0 0 0.8]", 0.9, 1.5)]
    public void The_loads_of_a_bus_depend_on_voltage_as_their_mean_by_power(string model, double? p, double? q)
    {
        var bus = Parse($"new load.a bus1=s kw=300 {model}\nnew load.b bus1=s kw=100").Bus("s");
        Assert.Equal((p, q), (bus.PExponent, bus.QExponent));
    }

    [Fact]
    public void Without_meters_feeders_start_at_the_breakers()
    {
        var network = Parse("new transformer.t buses=[s bar]\nnew line.a bar a\nnew line.b bar b\nnew relay.a line.a\nnew relay.b line.b");
        Assert.Equal(["a", "b", null], network.Lines.Select(line => line.Feeder));
    }

    [Fact]
    public void Solar_output_follows_its_curves()
    {
        var network = Parse(
            "new xycurve.heat npts=2 xarray=[25 75] yarray=[1 0.8]\nnew xycurve.inverter points=[0 0.9, 1 1]\n"
                + "new pvsystem.p bus1=s pmpp=100 kva=180 temperature=50 p-tcurve=heat effcurve=inverter"
        );
        Assert.Equal(90 * 0.95, network.Generators[0].PKw, 1e-9);
    }

    [Fact]
    public void Load_without_supply_is_left_out_and_counted()
    {
        var result = Import("new line.l s a\nopen line.l\nnew load.a bus1=a kw=5\nnew load.b bus1=nowhere kw=6\nnew load.c bus1=s kw=7");
        Assert.Equal(7, result.Report.Network.LoadKw);
        result.Warns("11.0 kW of load has no supply");
    }
}
