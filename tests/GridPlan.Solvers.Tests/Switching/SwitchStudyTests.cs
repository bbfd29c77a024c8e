using System.Text.Json;
using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Restoration;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Solvers.Switching;
using GridPlan.Solvers.Switching.Scoring;
using static GridPlan.Solvers.Tests.Switching.SwitchCases;

namespace GridPlan.Solvers.Tests.Switching;

public sealed class SwitchStudyTests
{
    [Fact]
    public void A_budget_is_not_missed_by_rounding()
    {
        SwitchCost[] costs = [new() { Line = "a2", Cost = 0.1 }, new() { Line = "tie", Cost = 0.2 }];

        Assert.Equal(2, Solve(TwoSources, new() { Budget = 0.3, Costs = costs }).Switches.Count);
        Assert.Empty(Solve(TwoSources, new() { Budget = 0.2999, Costs = costs }).Switches);
    }

    [Fact]
    public void Every_fault_of_a_study_is_named_at_once()
    {
        var study = new SwitchStudy
        {
            Count = -1,
            Alpha = double.NaN,
            Forced = ["a1", "a2"],
            Forbidden = ["a2", "nowhere"],
            Costs = [new() { Line = "tie", Cost = -1 }, new() { Line = "tie", Cost = 1 }],
        };

        var problems = Assert.Throws<InvalidInputException>(() => Solve(TwoSources, study)).Problems;

        Assert.Equal(
            [" count", " alpha", "tie cost", "tie costs", "nowhere forbidden", "a1 forced", "a2 forced"],
            problems.Select(problem => $"{problem.ElementId} {problem.Field}")
        );
    }

    [Fact]
    public void A_study_that_the_data_or_its_own_limits_cannot_support_is_refused()
    {
        static string Refusal(Network network, SwitchStudy study) =>
            Assert.Throws<InvalidInputException>(() => Solve(network, study)).Message;

        Assert.Contains("no limit", Refusal(TwoSources, new()));
        Assert.Contains("damage", Refusal(Town, new() { Count = 1, Objective = SwitchObjective.Ecost }));
        Assert.Contains("r_ohm", Refusal(TwoSources, new() { Count = 1, Restoration = RestorationMode.Electrical }));
        Assert.Throws<InfeasibleException>(() => Solve(TwoSources, new() { Count = 1, Forced = ["a2", "tie"] }));
        Assert.Throws<InfeasibleException>(() => Solve(TwoSources, new() { Budget = 1, Forced = ["a2", "tie"] }));
    }

    [Fact]
    public void The_checker_rejects_a_plan_whose_score_the_analysis_does_not_confirm()
    {
        var problem = new SwitchProblem(TwoSources, new() { Count = 2 });
        var checker = new PlanChecker(problem, new ReliabilityModel(TwoSources).Indices(null, Cancellation));

        Assert.Equal(20, checker.Plan([new(new SwitchSet(problem.Places, 20), null, false)]).EensKwh);
        Assert.Throws<InvalidOperationException>(() => checker.Plan([new(new SwitchSet(problem.Places, 19.99), null, false)]));
    }

    [Fact]
    public void Studies_and_plans_survive_a_round_trip_through_json()
    {
        var study = new SwitchStudy
        {
            Count = 2,
            Curve = true,
            Budget = 9,
            Costs = [new() { Line = "tie", Cost = 3 }],
        };
        var plan = Solve(TwoSources, JsonSerializer.Deserialize<SwitchStudy>(JsonSerializer.Serialize(study)));
        var json = JsonSerializer.Serialize(plan);

        Assert.Equal(4, plan.Cost);
        Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize<SwitchPlan>(json)));
    }
}
