using System.Numerics;
using GridPlan.Analysis.Reliability;
using GridPlan.Model.Networks;
using GridPlan.Testing.Reference;
using static GridPlan.Analysis.PowerFlow.PowerFlowSolver;

namespace GridPlan.Analysis.Tests.PowerFlow;

public class VoltageControlTests
{
    private static readonly Bus Source = new() { Id = "source", Source = true, Kv = 10 };

    private static readonly Bus Load = new() { Id = "load", PKw = 1000 };

    private static readonly Line Wire = new() { Id = "wire", From = "source", To = "load", ROhm = 4, XOhm = 0, FailureRate = 1 };

    private static readonly Network Plain = new([Source, Load], [Wire]);

    private static readonly Regulator Booster = new() { Id = "booster", Line = "wire", Bus = "load", SetPu = 1.02 };

    [Fact]
    public void Voltages_and_losses_equal_those_of_a_sweep_with_phasors()
    {
        var solved = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var network = RandomNetworks.Controlled(RandomNetworks.Create(seed), seed);
            if (Solve(network) is not { Converged: true } flow)
                continue;
            var (plain, above) = (new PlainNetwork(network), network.Topology.Parent);
            var lossesKw = network
                .Shunts.Select(shunt => (shunt.LossKw, Bus: network.Buses[network.IndexOfBus(shunt.Bus)]))
                .Sum(shunt => shunt.Bus.Source ? shunt.LossKw.Value * Math.Pow(shunt.Bus.SetPu ?? 1, 2) : 0);
            foreach (var head in Enumerable.Range(0, above.Length).Where(bus => above[bus] >= 0 && network.Buses[above[bus]].Source))
            {
                var expected = new PlainPowerFlow(plain, plain.Below(head), network.Topology.ParentLine);
                foreach (var (bus, voltage) in plain.Below(head).Select(bus => flow.Buses[bus]).Zip(expected.Voltages))
                {
                    var found = Complex.FromPolarCoordinates(bus.VoltagePu, double.DegreesToRadians(bus.AngleDegrees));
                    Assert.True((found - voltage).Magnitude < 1e-7, $"Seed {seed}, bus {bus.Id}: {found} against {voltage}.");
                }

                lossesKw += expected.LossesKw;
            }

            Near(lossesKw, flow.LossesKw.Value, 1e-6);
            solved++;
        }

        Assert.InRange(solved, 250, 300);
    }

    [Fact]
    public void A_line_of_one_phase_is_a_balanced_one_of_three_times_the_ohms_and_a_third_of_the_current()
    {
        var single = Solve(Plain.With(lines: [Wire with { Phases = 1 }]));
        var balanced = Solve(Plain.With(lines: [Wire with { ROhm = 12 }]));

        Near(balanced.LossesKw.Value, single.LossesKw.Value);
        Near(balanced.MinVoltagePu.Value, single.MinVoltagePu.Value);
        Near(3 * balanced.Lines[0].CurrentA, single.Lines[0].CurrentA);
    }

    [Fact]
    public void A_regulator_takes_the_nearest_step_within_its_range()
    {
        // Unregulated, the load is at (1 + √0.84) / 2 = 0.95826 pu. It would take a ratio of 1.06443, or 10.3 steps.
        Assert.Equal(1.0625, Solve(Plain.WithPlant(regulators: [Booster])).Regulators.Single().Tap);
        Assert.Equal(1.025, Solve(Plain.WithPlant(regulators: [Booster with { MaxTap = 1.03 }])).Regulators.Single().Tap);
        Near(1.02, Solve(Plain.WithPlant(regulators: [Booster with { TapStep = 0 }])).MaxVoltagePu.Value);
    }

    [Fact]
    public void Compensation_holds_the_voltage_at_the_load_centre()
    {
        Line head = Wire with { Id = "head", To = "middle", ROhm = 1 };
        var network = new Network([Source, new() { Id = "middle" }, Load], [head, Wire with { From = "middle" }]);
        var regulator = Booster with { Line = "head", Bus = "middle", SetPu = 1, TapStep = 0, CompensationROhm = 4 };

        Near(1, Solve(network.WithPlant(regulators: [regulator])).Buses[2].VoltagePu);
    }

    [Fact]
    public void A_regulator_that_is_fed_backwards_stays_neutral()
    {
        var flow = Solve(Plain.WithPlant(regulators: [Booster with { Bus = "source" }]));

        Near(Solve(Plain).MinVoltagePu.Value, flow.MinVoltagePu.Value);
        Assert.Contains("neutral", Assert.Single(flow.Warnings));
    }

    [Fact]
    public void A_solar_plant_sends_power_back_and_can_break_the_upper_limit()
    {
        var flow = Solve(Plain.WithPlant([new() { Id = "solar", Bus = "load", PKw = 3000 }]));

        Near((1 + Math.Sqrt(1 + 4 * 0.08)) / 2, flow.MaxVoltagePu.Value);
        Near(flow.LossesKw.Value - 2000, flow.Lines[0].PKw);
        Assert.Equal("bus 'load' is at 1.0745 pu, above 1.05 pu", Assert.Single(flow.Violations).Description);
    }

    [Fact]
    public void A_load_of_constant_impedance_divides_the_voltage_with_its_line()
    {
        var flow = Solve(Plain.With([Load with { PExponent = 2 }]));

        Near(100.0 / 104, flow.MinVoltagePu.Value);
        Near(flow.Lines[0].PKw, flow.LoadKw + flow.LossesKw.Value);
    }

    [Fact]
    public void The_peak_factor_scales_the_power_flow_and_not_the_energy()
    {
        var peaky = Plain.With(assumptions: new() { PeakFactor = 1.5 });

        Near(Solve(Plain.With([Load with { PKw = 1500 }])).LossesKw.Value, Solve(peaky).LossesKw.Value);
        Near(Plain.Indices(), peaky.Indices());
    }

    [Fact]
    public void Transformers_in_parallel_may_point_either_way()
    {
        var transformer = Wire with { ROhm = 0.004, XOhm = 0.01, Tap = 1.025 };
        var twin = transformer with { Id = "twin", From = "load", To = "source", Tap = 1 / 1.025 };
        Bus[] buses = [Source, Load with { Kv = 0.4 }];

        var pair = Solve(new Network(buses, [transformer, twin]));
        var one = Solve(new Network(buses, [transformer with { ROhm = 0.002, XOhm = 0.005 }]));

        Near(one.Buses[1].VoltagePu, pair.Buses[1].VoltagePu);
        Assert.All(pair.Lines, line => Near(one.Lines[0].CurrentA / 2, line.CurrentA));
        Assert.Empty(pair.Warnings);
        Assert.Contains("different taps", Assert.Single(Solve(new Network(buses, [transformer, twin with { Tap = 1 }])).Warnings));
    }

    [Fact]
    public void An_interrupted_generator_does_not_help_a_transfer_and_another_does()
    {
        // The tie alone leaves the load at 0.947 pu, and 500 kW of generation at either of its ends would be enough.
        Bus[] buses = [Source, Load, Source with { Id = "spare" }, new() { Id = "near" }];
        Line[] lines =
        [
            Wire with { ToDevice = Device.Switch },
            Wire with { Id = "far", From = "spare", To = "near", ROhm = 5, FailureRate = 0 },
            Wire with { Id = "tie", From = "near", ROhm = 0, NormallyOpen = true, FromDevice = Device.Switch },
        ];
        IReadOnlyList<string> Closed(string at) =>
            new ReliabilityModel(new Network(buses, lines).WithPlant([new() { Id = "solar", Bus = at, PKw = 500 }]))
                .Fault("wire", Electrical)
                .Close;

        Assert.Empty(Closed("load"));
        Assert.Equal(["tie"], Closed("near"));
    }

    [Fact]
    public void Named_feeders_stand_in_place_of_the_transformer_above_them()
    {
        Line[] lines =
        [
            new() { Id = "transformer", From = "source", To = "busbar", ROhm = 9, Transformer = true },
            Wire with { From = "busbar", Feeder = "North" },
            Wire with { Id = "other", From = "busbar", To = "shop", Feeder = "South" },
        ];
        Bus[] buses = [Source, new() { Id = "busbar" }, Load, Load with { Id = "shop" }];

        var report = new ReliabilityModel(new(buses, lines)).Report(null, Token);

        Assert.Equal(["North", "South"], report.Feeders.Select(feeder => feeder.Id));
        Assert.Equal(("transformer", 0.015, 10), report.Lines.Select(line => (line.Feeder, line.FailureRate, line.RepairHours)).Last());
        Assert.Contains("1 transformer has no failure rate: assumed 0.015 a year.", report.System.Assumptions);
    }
}
