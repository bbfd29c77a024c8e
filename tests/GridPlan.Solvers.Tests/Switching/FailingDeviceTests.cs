using GridPlan.Analysis.Restoration;
using GridPlan.Solvers.Switching;
using static GridPlan.Solvers.Tests.Switching.SwitchCases;

namespace GridPlan.Solvers.Tests.Switching;

/// <summary>The search where faults are temporary too, and protection and automation can fail.</summary>
public sealed class FailingDeviceTests
{
    [Theory]
    [InlineData(RestorationMode.None, 300, 80)]
    [InlineData(RestorationMode.Connectivity, 300, 80)]
    [InlineData(RestorationMode.Electrical, 40, 0)]
    public void Every_score_and_bound_holds_against_a_full_evaluation(RestorationMode restoration, int count, int leastExact)
    {
        var exactModels = 0;
        for (var seed = 0; seed < count; seed++)
        {
            var (network, random) = (RandomNetworks.Fallible(RandomNetwork(seed, maxBuses: 14), seed), new Random(seed));
            var problem = new SwitchProblem(network, RandomStudy(network, seed, restoration));
            if (problem.Places.Length == 0)
                continue;
            exactModels += problem.Outages.IsExact ? 1 : 0;
            var placement = new CheckedPlacement(problem.NewPlacement(() => false), $"Seed {seed}");
            for (var move = 0; move < 5; move++)
                placement.Toggle(problem.Places[random.Next(problem.Places.Length)]);
            placement.BestAddition(double.NegativeInfinity, problem.Budget, perBurden: false);
        }

        Assert.True(exactModels >= leastExact, $"{exactModels} exact models.");
    }

    [Theory]
    [InlineData(RestorationMode.None, 80)]
    [InlineData(RestorationMode.Connectivity, 80)]
    [InlineData(RestorationMode.Electrical, 20)]
    public void A_proven_plan_equals_brute_force(RestorationMode restoration, int count)
    {
        for (var seed = 0; seed < count; seed++)
        {
            var network = RandomNetworks.Fallible(RandomNetwork(seed, maxBuses: 11), seed);
            var study = RandomStudy(network, seed, restoration) with { Method = SwitchMethod.Exact };

            var plan = Solve(network, study);

            Assert.True(plan.Optimal, $"Seed {seed}");
            AssertClose(BruteForce(network, study), Loss(study, plan.Value), $"Seed {seed}");
        }
    }

    [Fact]
    public void One_switching_time_keeps_the_fast_scoring_exact()
    {
        var network = TwoSources.With(assumptions: new() { AutomationSuccess = 0.8, SwitchingHours = 0.5 });

        var plan = Solve(network, new() { Count = 2 });

        Assert.True(new SwitchProblem(network, new() { Count = 2 }).Outages.IsExact);
        AssertClose(10 * 2 + 0.2 * 100 * 0.5, plan.EensKwh, "EENS");
    }
}
