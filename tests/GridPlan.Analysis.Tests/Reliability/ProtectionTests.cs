using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Simulation;
using GridPlan.Model.Networks;
using GridPlan.Testing.Reference;

namespace GridPlan.Analysis.Tests.Reliability;

/// <summary>Temporary faults, fuse saving and devices that fail.</summary>
public class ProtectionTests
{
    private static readonly Network Reclosing = TwoFeeders.WithLine("L1", line => line with { FromDevice = Device.Recloser });

    [Fact]
    public void Fuses_that_act_nine_times_in_ten_give_the_figures_of_Billinton_and_Allan()
    {
        var (buses, lines) = (new List<Bus> { new() { Id = "m0", Source = true } }, new List<Line>());
        foreach (var (index, (mainKm, lateralKm)) in new[] { (2, 1), (1, 3), (3, 2), (2, 1) }.Index())
        {
            var (main, load) = ($"m{index + 1}", $"load{index + 1}");
            buses.AddRange([new() { Id = main }, new() { Id = load, PKw = 1, Customers = 1 }]);
            Line section = new() { Id = main, From = $"m{index}", To = main, FailureRate = 0.1 * mainKm, RepairHours = 4 };
            lines.Add(section with { FromDevice = index == 0 ? Device.Breaker : Device.Disconnect });
            lines.Add(new() { Id = load, From = main, To = load, FailureRate = 0.2 * lateralKm, FromDevice = Device.Fuse });
        }

        var model = new ReliabilityModel(new Network(buses, lines, new() { SwitchingHours = 0.5, ProtectionSuccess = 0.9 }));

        var first = model.Report(null, Token).LoadPoints[0];
        Near(1.12, first.Saifi);
        Near(1.56, first.SaidiHours);
    }

    [Theory]
    [InlineData(false, false, 20, 0, "L4")]
    [InlineData(false, true, 20, 0, "L4")]
    [InlineData(true, false, 20, 0, "L4")]
    [InlineData(true, true, 0, 200 + 0.3 * 180, "L1")]
    public void Only_a_recloser_saves_a_fuse(bool hasRecloser, bool savesFuses, double sustained, double momentaries, string clearedBy)
    {
        var before = hasRecloser ? Reclosing : TwoFeeders;
        var after = before
            .WithLine("L4", line => line with { TemporaryRate = 1 })
            .With(assumptions: before.Assumptions with { FuseSaving = savesFuses, ResetHours = 1.5 });

        var plan = new ReliabilityModel(after).Fault("L4");

        Near(before.Indices().Saifi + sustained / 250, after.Indices().Saifi);
        Near(before.Indices().SaidiHours + 1.5 * sustained / 250, after.Indices().SaidiHours);
        Near(before.Indices().Maifi + momentaries / 250, after.Indices().Maifi);
        Assert.Equal((clearedBy, sustained > 0 ? 1.5 : 0), (plan.Temporary.ClearedBy, plan.Temporary.Hours));
        Assert.Equal(momentaries > 0 ? 180 : null, plan.FuseSavingCustomers);
    }

    [Fact]
    public void A_plan_lists_what_happens_when_devices_fail()
    {
        var network = TwoFeeders.With(assumptions: new() { ProtectionSuccess = 0.9, AutomationSuccess = 0.8 });

        var failures = new ReliabilityModel(network).Fault("L2").DeviceFailures;

        Assert.Equal([0.18, 0.08, 0.02], failures.Select(failure => Math.Round(failure.Chance, 9)));
        Assert.Equal(["L1", null, null], failures.Select(failure => failure.ClearedBy));
        Assert.Equal(["L1"], failures[1].FailedProtection);
        Assert.Equal([1, 0, 1], failures.Select(failure => failure.Steps.Single(step => step.Restored.Contains("a")).Hours));
    }

    [Theory]
    [InlineData(0, 200, 24)]
    [InlineData(1, 100, 24)]
    [InlineData(2, 100, 16)]
    [InlineData(3, 40, 14)]
    [InlineData(4, 40, 10)]
    public void Every_restoration_equals_a_plain_enumeration(int settings, int count, int maxBuses) =>
        ForFallibleNetworks(count, maxBuses, (network, _) =>
            Near(LineByLineReference.Indices(network, AllSettings[settings]), network.Indices(AllSettings[settings]))
        );

    [Fact]
    public void Load_points_equal_the_enumeration_and_lines_add_up() => ForFallibleNetworks(40, 10, (network, seed) =>
        {
            var settings = AllSettings[seed % 3];
            var report = new ReliabilityModel(network).Report(settings, Token);
            foreach (var point in report.LoadPoints.Where(point => point.Customers > 0))
                Near(LineByLineReference.Indices(network, settings, bus => network.Buses[bus].Id == point.Id), point);
            Near(report.System.Saifi, report.Lines.Sum(line => line.Saifi));
            Near(report.System.SaidiHours, report.Lines.Sum(line => line.SaidiHours));
            Near(report.System.Maifi, report.Lines.Sum(line => line.Maifi));
            Near(report.System.EensKwh, report.Lines.Sum(line => line.EensKwh));
            Near(report.System.Ecost ?? 0, report.Lines.Sum(line => line.Ecost ?? 0));
        });

    [Fact]
    public void The_steps_of_the_plans_add_up_to_SAIDI() => ForFallibleNetworks(60, 16, (fallible, seed) =>
        {
            var network = fallible.With(
                lines: [.. fallible.Lines.Select(line => line with { TemporaryRate = null })],
                assumptions: fallible.Assumptions with { MomentaryMinutes = 0, Conventions = Conventions.Default }
            );
            var (model, customerHours) = (new ReliabilityModel(network), 0.0);
            foreach (var plan in model.Faults(AllSettings[seed % 3]))
            {
                var ways = plan
                    .DeviceFailures.Select(failure => (failure.Chance, failure.Steps, Waiting: failure.UnsuppliedCustomers))
                    .Append((1 - plan.DeviceFailures.Sum(failure => failure.Chance), plan.Steps, plan.UnsuppliedCustomers));
                foreach (var (chance, steps, waiting) in ways)
                {
                    var hours = steps.Sum(step => step.Hours * step.RestoredCustomers) + waiting * plan.RepairHours;
                    customerHours += plan.FailureRate * chance * hours;
                }
            }

            Near(network.Indices(AllSettings[seed % 3]).SaidiHours, customerHours / model.TotalCustomers);
        });

    [Fact]
    public void The_simulation_tends_to_the_same_means()
    {
        var errors = new List<double>();
        ForFallibleNetworks(60, 16, (network, seed) =>
        {
            var study = new SimulationStudy { Years = 3000, Restoration = AllSettings[seed % 3].Restoration };
            var result = Simulator.Run(new ReliabilityModel(network), study, new() { Seed = seed, Threads = 1 }, cancellation: Token);
            var exact = result.Analytical;
            var pairs = new[] { (result.Saifi, exact.Saifi), (result.SaidiHours, exact.SaidiHours), (result.EensKwh, exact.EensKwh) };
            foreach (var (years, expected) in pairs)
                errors.Add(expected == 0 ? years.Mean : (years.Mean - expected) / years.StandardError.Value);
        });

        Assert.InRange(errors.Max(Math.Abs), 0, 4.5);
        Assert.InRange(errors.Average(error => error * error), 0.6, 1.5);
    }

    [Fact]
    public void Automation_that_fails_makes_no_simulated_year_better()
    {
        var failing = new ReliabilityModel(TwoFeeders.With(assumptions: new() { AutomationSuccess = 0.5 }));

        var delta = Simulator.Compare(new(TwoFeeders), failing, new() { Years = 2000 }, cancellation: Token).SaidiHoursDelta;

        Assert.Equal((0, 0), (delta.Min, delta.P50));
        Assert.True(delta.Mean > 0);
    }

    [Fact]
    public void The_defaults_spelt_out_change_no_index() => ForRandomNetworks(40, (network, seed) =>
        {
            var spelt = network.With(
                lines: [.. network.Lines.Select(line => line with { TemporaryRate = 0 })],
                assumptions: network.Assumptions with { FuseSaving = false, ResetHours = 1, ProtectionSuccess = 1, AutomationSuccess = 1 }
            );
            Near(network.Indices(AllSettings[seed % 3]), spelt.Indices(AllSettings[seed % 3]));
        });

    private static void ForFallibleNetworks(int count, int maxBuses, Action<Network, int> check) =>
        ForRandomNetworks(count, (network, seed) => check(RandomNetworks.Fallible(network, seed), seed), maxBuses);
}
