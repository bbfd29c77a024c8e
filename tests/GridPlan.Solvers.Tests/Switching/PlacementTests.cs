using GridPlan.Analysis.Restoration;
using GridPlan.Model.Networks;
using GridPlan.Solvers.Switching;
using GridPlan.Solvers.Switching.Generation;
using GridPlan.Solvers.Switching.Scoring;
using static GridPlan.Solvers.Tests.Switching.SwitchCases;

namespace GridPlan.Solvers.Tests.Switching;

public sealed class PlacementTests
{
    [Theory]
    [InlineData(RestorationMode.None)]
    [InlineData(RestorationMode.Connectivity)]
    [InlineData(RestorationMode.Electrical)]
    public void Every_move_and_gain_equals_a_full_evaluation(RestorationMode restoration)
    {
        var exactModels = 0;
        for (var seed = 0; seed < 120; seed++)
        {
            var (network, random) = (RandomNetwork(seed, maxBuses: 24), new Random(seed));
            var problem = new SwitchProblem(network, RandomStudy(network, seed, restoration));
            if (problem.Places.Length == 0)
                continue;
            exactModels += problem.Outages.IsExact ? 1 : 0;
            var placement = new CheckedPlacement(problem.NewPlacement(() => false), $"Seed {seed}");
            for (var move = 0; move < 12; move++)
            {
                placement.Toggle(problem.Places[random.Next(problem.Places.Length)]);
                var budgetLeft = problem.Budget * (1 - random.NextDouble());
                if (move % 4 == 3)
                    placement.BestAddition(double.NegativeInfinity, budgetLeft, perBurden: move == 7);
            }
        }

        Assert.True(restoration == RestorationMode.Electrical ? exactModels == 0 : exactModels > 80, $"{exactModels} exact models.");
    }

    [Fact]
    public void Scoring_moves_allocates_nothing()
    {
        var network = NetworkGenerator.Generate(new() { Buses = 200 }).With(assumptions: new() { Conventions = Conventions.Literature });
        var problem = new SwitchProblem(network, new() { Count = 20 });

        // The runtime's count can jump while other tests run. An allocation of ours would show in each of these equal runs.
        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ => BytesAllocatedByMoves(problem)));
    }

    private static long BytesAllocatedByMoves(SwitchProblem problem)
    {
        var placement = new SectorPlacement(problem);
        var random = new Random(1);
        placement.BestAddition(0, 1, perBurden: false);

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var move = 0; move < 500; move++)
        {
            var place = problem.Places[random.Next(problem.Places.Length)];
            placement.Toggle(placement.Count == 20 ? placement.Switches[move % 20] : place);
            placement.Gain(place);
            placement.BestAddition(placement.Value / 1000, 1, perBurden: false);
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
