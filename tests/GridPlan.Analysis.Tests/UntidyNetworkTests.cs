using GridPlan.Analysis.PowerFlow;
using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Simulation;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Tests;

/// <summary>Cases worked by hand: <c>source ==A, B== load</c>, where A has half the impedance of B.</summary>
public class UntidyNetworkTests
{
    private static readonly Bus[] Buses =
    [
        new() { Id = "source", Source = true, Kv = 10 },
        new() { Id = "load", PKw = 1000, Customers = 10 },
    ];

    private static readonly Line A =
        new() { Id = "A", From = "source", To = "load", ROhm = 1, XOhm = 1, FailureRate = 0.1, RepairHours = 4 };

    private static readonly Line B =
        new() { Id = "B", From = "load", To = "source", ROhm = 2, XOhm = 2, FailureRate = 0.3, RepairHours = 2 };

    private static readonly Line GuardedB = B with { FromDevice = Device.Breaker, ToDevice = Device.Breaker };

    [Fact]
    public void A_fault_on_either_line_is_a_fault_on_both()
    {
        var model = new ReliabilityModel(new Network(Buses, [B, A]));

        var report = model.Report(null, Token);

        Near(0.1 + 0.3, report.System.Saifi);
        Near(0.1 * 4 + 0.3 * 2, report.System.SaidiHours);
        Assert.Equal([("B", "A", 600), ("A", "A", 400)], report.Lines.Select(line => (line.Id, line.Feeder, Math.Round(line.EensKwh))));
        Assert.Equal([0, 0], model.Sectors.OfLine);
    }

    [Fact]
    public void A_line_between_its_own_breakers_interrupts_nobody()
    {
        var model = new ReliabilityModel(new Network(Buses, [A, GuardedB]));

        var indices = model.Indices(null, Token);

        Assert.Equal((0.1, 0, 0.5), (indices.Saifi, indices.Maifi, indices.Apse));
        Assert.Equal([10, 0], model.CustomersInterrupted(null, Token));
        Assert.Equal(["B"], model.Fault("B").Open);
        Assert.Equal(["source", "load"], model.Fault("A").Unsupplied);
    }

    [Fact]
    public void The_simulation_draws_each_line_with_its_own_rate_and_times()
    {
        var model = new ReliabilityModel(new Network(Buses, [A with { LocationHours = 1 }, B, GuardedB with { Id = "C" }]));

        var saidi = Simulator.Run(model, new() { Years = 50_000 }, cancellation: Token).SaidiHours;

        Assert.Equal(0.1 * 5 + 0.3 * 2, saidi.Mean, 4 * saidi.StandardError.Value);
    }

    [Fact]
    public void Lines_share_the_current_by_their_admittances_and_keep_their_own_limits()
    {
        var flow = PowerFlowSolver.Solve(new Network(Buses, [A with { AmpacityA = 30 }, B with { AmpacityA = 30 }]));
        var merged = PowerFlowSolver.Solve(new Network(Buses, [A with { ROhm = 2.0 / 3, XOhm = 2.0 / 3 }]));

        Near(merged.LossesKw.Value, flow.LossesKw.Value);
        Near(merged.Lines[0].CurrentA * 2 / 3, flow.Lines[0].CurrentA);
        Near(merged.Lines[0].CurrentA / 3, flow.Lines[1].CurrentA);
        Assert.Equal("A", Assert.Single(flow.Violations).Element);
    }

    [Fact]
    public void A_line_without_impedance_takes_all_the_current()
    {
        var flow = PowerFlowSolver.Solve(new Network(Buses, [A, B with { ROhm = 0, XOhm = 0 }]));

        Assert.Equal([0, 1000], flow.Lines.Select(line => Math.Round(line.PKw, 6)));
    }

    [Fact]
    public void A_switch_for_one_line_goes_on_those_in_parallel_too()
    {
        var switched = new Network(Buses, [A, B]).WithSwitches(["B"]);

        Assert.Equal((Device.Switch, Device.Switch), (switched.Lines[0].FromDevice, switched.Lines[1].ToDevice));
    }

    [Fact]
    public void Everyone_who_is_interrupted_waits_until_the_fault_is_found()
    {
        var slow = TwoFeeders.WithLine("L2", line => line with { LocationHours = 0.5 });
        var (before, after) = (new ReliabilityModel(TwoFeeders).Fault("L2"), new ReliabilityModel(slow).Fault("L2"));

        Assert.Equal(before.Steps.Select(step => step.Hours + 0.5), after.Steps.Select(step => step.Hours));
        var addedHours = 0.5 * before.FailureRate * before.InterruptedCustomers / slow.Indices().Customers;
        Near(TwoFeeders.Indices().SaidiHours + addedHours, slow.Indices().SaidiHours);
    }

    [Fact]
    public void An_island_is_left_out_with_a_warning_until_it_has_load()
    {
        Line spare = new() { Id = "spare", From = "x", To = "y" };
        var network = new Network([.. Buses, new() { Id = "x" }, new() { Id = "y" }], [A, spare]);
        var model = new ReliabilityModel(network);

        Near(new Network(Buses, [A]).Indices(), model.Indices(null, Token));
        Assert.Contains(model.Indices(null, Token).Warnings, warning => warning.EndsWith("buses 'x', 'y'.", StringComparison.Ordinal));
        Assert.Contains("'x'", Assert.Single(PowerFlowSolver.Solve(network).Warnings));
        Assert.Equal([0, 0, -1, -1], model.Sectors.OfBus);
        Assert.Contains("island", Assert.Throws<InvalidInputException>(() => model.Fault("spare")).Message);
        Assert.Throws<InvalidInputException>(() => model.With(network.WithBus("y", bus => bus with { Customers = 1 })));
    }

    [Theory]
    [InlineData(500, 0.5, "SAIFI of 500")]
    [InlineData(0.1, 240, "CAIDI of 240")]
    [InlineData(20, 40, "SAIDI of 800")]
    public void An_implausible_index_is_warned_of(double failureRate, double repairHours, string warning)
    {
        var network = new Network(Buses, [A with { FailureRate = failureRate, RepairHours = repairHours }]);

        Assert.Contains(warning, Assert.Single(network.Indices().Warnings));
    }
}
