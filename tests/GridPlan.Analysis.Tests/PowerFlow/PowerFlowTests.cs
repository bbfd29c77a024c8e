using System.Numerics;
using GridPlan.Analysis.PowerFlow;
using GridPlan.Model.Networks;
using static GridPlan.Analysis.PowerFlow.PowerFlowSolver;

namespace GridPlan.Analysis.Tests.PowerFlow;

public class PowerFlowTests
{
    [Fact]
    public void One_resistive_line_has_its_closed_form()
    {
        // V² − 10 V + 1 Ω · 9 MW = 0 gives 9 kV, so 1 MW is lost.
        var flow = Solve(OneLine(kw: 9000));
        Near(0.9, flow.MinVoltagePu.Value);
        Near(1000, flow.LossesKw.Value);
        Near(1000 / Math.Sqrt(3), flow.Lines[0].CurrentA);
        Assert.Equal(
            [(LimitKind.Voltage, "load"), (LimitKind.Ampacity, "line")],
            flow.Violations.Select(broken => (broken.Kind, broken.Element))
        );
    }

    [Fact]
    public void A_transformer_has_its_impedance_and_current_on_the_lower_side()
    {
        var flow = Solve(OneLine(kw: 9000).WithBus("source", bus => bus with { Kv = 110 }).WithBus("load", bus => bus with { Kv = 10 }));
        Near(9, flow.Buses[1].VoltageKv);
        Near(1000 / Math.Sqrt(3), flow.Lines[0].CurrentA);
    }

    [Theory]
    [InlineData(25_001)]
    [InlineData(1e15)]
    public void A_load_past_the_limit_of_its_line_does_not_converge(double kw)
    {
        var flow = Solve(OneLine(kw));
        Assert.Equal((false, null, null), (flow.Converged, flow.LossesKw, flow.MinVoltagePu));
        Assert.Equal(LimitKind.NoSolution, Assert.Single(flow.Violations).Kind);
        Assert.Contains("'line' does not converge", Assert.Single(flow.Warnings));
    }

    [Fact]
    public void Voltages_and_angles_balance_the_power_at_every_bus() => ForRandomNetworks(200, (network, _) =>
        {
            var flow = Solve(network);
            if (!flow.Converged || AssumedValues.HasVoltageControl(network, AssumptionTally.Of(network)))
                return;
            var buses = flow.Buses.ToDictionary(bus => bus.Id);
            var surplusKva = network.Buses.ToDictionary(bus => bus.Id, bus => -new Complex(bus.PKw ?? 0, bus.QKvar ?? 0));
            foreach (var line in network.Lines.Where(line => !line.NormallyOpen && buses.ContainsKey(line.From)))
            {
                var kv = new[] { buses[line.From], buses[line.To] }.Min(bus => bus.VoltageKv / bus.VoltagePu);
                var current = (Voltage(line.From) - Voltage(line.To)) * kv * kv / new Complex(line.ROhm.Value, line.XOhm.Value);
                var reported = flow.Lines.Single(reported => reported.Id == line.Id);
                Assert.Equal(1000 * current.Magnitude / (Math.Sqrt(3) * kv), reported.CurrentA, 1e-5);
                Assert.Equal(reported.Loading > 1, flow.Violations.Any(violation => violation.Element == line.Id));
                var sent = new[] { Voltage(line.From), -Voltage(line.To) }.Select(voltage => 1000 * voltage * Complex.Conjugate(current));
                Assert.Contains(sent, kva => (kva - new Complex(reported.PKw, reported.QKvar)).Magnitude < 1e-5);
                surplusKva[line.From] -= 1000 * Voltage(line.From) * Complex.Conjugate(current);
                surplusKva[line.To] += 1000 * Voltage(line.To) * Complex.Conjugate(current);
            }

            Assert.All(network.Buses.Where(bus => !bus.Source), bus => Assert.Equal(0, surplusKva[bus.Id].Magnitude, 1e-5));
            Near(flow.LoadKw + flow.LossesKw.Value, network.Buses.Where(bus => bus.Source).Sum(bus => -surplusKva[bus.Id].Real), 1e-7);

            Complex Voltage(string id) =>
                Complex.FromPolarCoordinates(buses[id].VoltagePu, double.DegreesToRadians(buses[id].AngleDegrees));
        });

    private static Network OneLine(double kw) =>
        new(
            [
                new Bus
                {
                    Id = "source",
                    Source = true,
                    Kv = 10,
                },
                new Bus { Id = "load", PKw = kw },
            ],
            [
                new Line
                {
                    Id = "line",
                    From = "load",
                    To = "source",
                    ROhm = 1,
                    XOhm = 0,
                    AmpacityA = 400,
                },
            ]
        );
}
