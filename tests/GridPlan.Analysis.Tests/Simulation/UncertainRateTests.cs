using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Simulation;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Tests.Simulation;

public class UncertainRateTests
{
    private static readonly SimulationStudy Study = new() { Years = 40_000, UncertainRates = true };

    [Theory]
    [InlineData(0.4)]
    [InlineData(4)]
    public void A_year_has_the_mean_and_variance_of_a_negative_binomial(double shape)
    {
        Line line = new() { Id = "L", From = "s", To = "a", FailureRate = 2, RateFactor = 1.5, RateShape = shape };
        var model = new ReliabilityModel(new Network([new() { Id = "s", Source = true }, new() { Id = "a", PKw = 10 }], [line]));

        var result = Simulator.Run(model, Study, cancellation: Token);

        Assert.Equal(3, result.Saifi.Mean, 4 * result.Saifi.StandardError.Value);
        Near(3 + 9 / shape, Variance(result.Saifi), 0.08);
        Near(9 / shape, Variance(result.LongRun.Saifi), 0.08);
    }

    [Fact]
    public void The_benefit_of_a_switch_has_the_range_of_its_feeders_factor()
    {
        var lines = TwoFeeders.Lines.Select(line => line with { RateShape = 1, RateGroup = line.Id == "L5" ? "east" : "west" });
        var before = new ReliabilityModel(TwoFeeders.With(lines: [.. lines]));

        var comparison = Simulator.Compare(before, before.With(before.Network.WithSwitches(["T"])), Study, cancellation: Token);

        // It saves 120 kWh a year, all from faults of the west feeder, and a shape of 1 is the exponential distribution.
        Near(120 * Math.Log(0.05), comparison.LongRunDelta.EensKwh.P05, 0.03);
        Near(120 * Math.Log(0.95), comparison.LongRunDelta.EensKwh.P95, 0.08);
        Assert.Equal(0, comparison.EensKwhDelta.Max, 1e-9);
    }

    [Fact]
    public void A_network_that_states_no_uncertainty_is_refused() =>
        Assert.Throws<InvalidInputException>(() => Simulator.Run(new(TwoFeeders), Study, cancellation: Token));

    private static double Variance(YearlyDistribution years) => Math.Pow(years.StandardError.Value, 2) * Study.Years;
}
