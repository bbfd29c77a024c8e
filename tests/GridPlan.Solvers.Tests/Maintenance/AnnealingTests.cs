using GridPlan.Solvers.Maintenance;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Tests.Maintenance;

public class AnnealingTests
{
    private const double Rounding = 1e-6;

    private readonly Knapsack _knapsack = Knapsack.Of(MaintenanceGenerator.Generate(new() { Pieces = 20, Years = 2, Beta = 0.3 }));

    [Fact]
    public void A_cold_step_keeps_the_limits_never_costs_more_and_goes_deeper_to_repair_a_limit()
    {
        var steps = Steps(_knapsack.Safest(), temperature: 0);

        Assert.All(steps, step => Assert.True(step.Fits && step.Rise <= Rounding));
        Assert.Contains(steps, step => step is { LevelsChanged: 1, Rise: < 0 });
        Assert.Contains(steps, step => step is { LevelsChanged: > 1, Rise: < 0 });
        Assert.InRange(steps.Max(step => step.LevelsChanged), 2, 5);
    }

    [Fact]
    public void The_hotter_it_is_the_more_rises_in_cost_are_accepted_but_never_a_broken_limit()
    {
        var costPerPiece = _knapsack.SafestTotals[Knapsack.Cost] / _knapsack.Pieces.Length;

        var warm = Steps(_knapsack.Safest(), costPerPiece / 100);
        var hot = Steps(_knapsack.Safest(), costPerPiece);

        Assert.All(warm.Concat(hot), step => Assert.True(step.Fits));
        Assert.InRange(warm.Count(step => step.Rise > Rounding), 1, hot.Count(step => step.Rise > Rounding) / 2);
    }

    [Fact]
    public void From_a_schedule_that_breaks_the_limits_it_pays_to_meet_them_and_then_keeps_them()
    {
        var steps = Steps(_knapsack.Thriftiest(), temperature: 0);

        Assert.False(steps[0].Fits);
        Assert.True(steps[^1].Fits);
        Assert.All(steps.SkipWhile(step => !step.Fits), step => Assert.True(step.Fits));
    }

    [Fact]
    public void A_run_cools_over_its_limit_and_offers_where_it_ends()
    {
        var (begun, _) = Begin(_knapsack.Safest(), iterationLimit: 1);
        var (ended, best) = Begin(_knapsack.Safest(), iterationLimit: 6400);

        begun.Run();
        ended.Run();

        Assert.InRange(ended.Temperature / begun.Temperature, 0.003, 0.004);
        Assert.True(best.Cost <= _knapsack.Totals(ended.Schedule)[Knapsack.Cost]);
        Assert.True(best.Cost < _knapsack.SafestTotals[Knapsack.Cost]);
    }

    private (DepthAnnealing Annealing, BestSchedule Best) Begin(byte[] start, long? iterationLimit = null)
    {
        var best = new BestSchedule(_knapsack);
        best.Offer(start);
        return (new(_knapsack, best, new SearchControl(new() { IterationLimit = iterationLimit }, null, CancellationToken.None)), best);
    }

    private List<Outcome> Steps(byte[] start, double temperature)
    {
        var (annealing, _) = Begin(start);
        annealing.Record();
        var outcomes = new List<Outcome>();
        while (outcomes.Count < 2000)
        {
            byte[] before = [.. annealing.Schedule];
            annealing.Step(temperature);
            var totals = _knapsack.Totals(annealing.Schedule);
            var rise = totals[Knapsack.Cost] - _knapsack.Totals(before)[Knapsack.Cost];
            outcomes.Add(new(_knapsack.Fits(totals), rise, before.Zip(annealing.Schedule).Count(level => level.First != level.Second)));
        }

        return outcomes;
    }

    private sealed record Outcome(bool Fits, double Rise, int LevelsChanged);
}
