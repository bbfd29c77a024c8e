using GridPlan.Model.Networks;
using GridPlan.Solvers.Districting;
using GridPlan.Solvers.Districting.Heuristics;

namespace GridPlan.Solvers.Tests.Districting;

/// <summary>What annealing, SAGA and PSA do with the operators.</summary>
public class MechanismTests
{
    /// <summary>Well linked, so that moves of one bus seldom get stuck.</summary>
    private static readonly Network Grid = Lattice(side: 9);

    private static readonly DistrictStudy Study = new() { Count = 5, PopulationSize = 10 };

    [Fact]
    public void Annealing_cools_geometrically_keeps_every_fall_and_keeps_a_rise_by_the_Metropolis_rule()
    {
        const int Moves = 4000;
        var run = Run(Study);
        var blend = Blend.Of(run.Problem, 0.5);
        var annealer = new Annealer(run.Problem, run.Control);
        annealer.Begin(new Random(1), run.Pool);
        annealer.LoadStart(blend);
        var tried = new List<(double Temperature, double Before, double Proposed)>();

        annealer.Anneal(blend, Moves, (2, 0.02), temperature =>
        {
            Assert.Equal(blend.Energy(annealer.Score), blend.Energy(annealer.Partition.Evaluate()), 1e-9);
            annealer.Borders.MoveBus(annealer.Random);
            tried.Add((temperature, blend.Energy(annealer.Score), blend.Energy(annealer.Partition.Evaluate())));
        });

        Assert.All(tried.Index(), move => Assert.Equal(2 * Math.Pow(0.01, (double)move.Index / Moves), move.Item.Temperature, 1e-9));
        var moves = tried.Zip(tried.Skip(1), (move, next) =>
            (move.Temperature, Rise: move.Proposed - move.Before, Kept: next.Before == move.Proposed)
        );
        Assert.All(moves.Where(move => move.Rise <= 0), move => Assert.True(move.Kept));
        var rises = moves.Where(move => move.Rise > 0).ToList();
        var expected = rises.Sum(move => Math.Exp(-move.Rise / move.Temperature));
        Assert.InRange(rises.Count(move => move.Kept), 0.9 * expected, 1.1 * expected);
        var leastPooled = run.Pool.Layers.Front.Min(plan => blend.Energy(new(plan.Deviation, plan.Compactness, 0)));
        Assert.Equal(tried.Min(move => move.Proposed), leastPooled, 1e-6);
    }

    [Fact]
    public void A_tournament_prefers_the_better_ranked_of_two()
    {
        List<Individual> ranked = [new([0], default), new([1], default)];
        var random = new Random(1);

        Assert.InRange(Enumerable.Range(0, 1000).Count(_ => Saga.Tournament(ranked, random)[0] == 0), 700, 800);
    }

    [Fact]
    public void Survivors_are_ranked_by_layer_and_then_by_violation_without_copies()
    {
        Score[] ranking = [new(100, 100, 0), new(200, 200, 0), new(300, 300, 0), new(1, 1, 0.5), new(0, 0, 2)];
        var candidates = ranking.Append(ranking[0]).Reverse().Select(score => new Individual([], score));

        var survivors = new Saga(Run(Study with { PopulationSize = 4 })).Survivors([.. candidates]);

        Assert.Equal(ranking[..4], survivors.Select(survivor => survivor.Score));
    }

    [Fact]
    public void A_child_takes_districts_from_both_parents()
    {
        var problem = new DistrictProblem(Grids.Chain(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1), new() { Count = 4 });
        int[] mother = [0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 3, 3];
        int[] father = [0, 0, 0, 0, 1, 1, 2, 2, 2, 2, 3, 3];
        var random = new Random(1);

        var children = Enumerable.Range(0, 320).Select(_ => SeedGrowth.Cross(problem, mother, father, random)).ToList();

        // One in sixteen takes the mother's two left districts and the father's two right ones. A few more come to that by chance.
        Assert.InRange(children.Count(child => child.SequenceEqual([.. mother[..6], .. father[6..]])), 15, 80);
        Assert.InRange(children.Count(child => child.SequenceEqual([.. father[..6], .. mother[6..]])), 15, 80);
    }

    [Fact]
    public void Saga_keeps_its_best_parents_and_gains_by_crossing_alone()
    {
        var leastDeviations = Enumerable.Range(0, 15).Select(generations => Evolve(generations, 0).Min(plan => plan.Deviation)).ToList();

        Assert.Equal(leastDeviations.OrderDescending(), leastDeviations);
        Assert.True(leastDeviations[^1] < leastDeviations[0]);
    }

    [Fact]
    public void Saga_anneals_each_child()
    {
        var crossed = Evolve(generations: 1, mutationMoves: 0);
        var annealed = Evolve(generations: 1, mutationMoves: 500);

        Assert.True(annealed.Min(plan => plan.Deviation) < crossed.Min(plan => plan.Deviation) / 2);
    }

    [Fact]
    public void The_chains_of_psa_range_from_compact_to_balanced()
    {
        var chains = Anneal(startTemperature: 1);

        Assert.True(chains[0].Compactness < chains[^1].Compactness);
        Assert.True(chains[0].Deviation > 2 * chains[^1].Deviation);
    }

    [Fact]
    public void The_chains_of_psa_cool()
    {
        // At 20 a chain wanders nearly at random. Only the first run ends below that.
        var cooled = Anneal(startTemperature: 20);
        var stillHot = Anneal(startTemperature: 2000);

        Assert.True(cooled.Average(plan => plan.Deviation) < stillHot.Average(plan => plan.Deviation) / 4);
    }

    private static Network Lattice(int side)
    {
        var cells = Enumerable.Range(0, side * side).ToList();
        var buses = cells.Select(cell => new Bus { Id = $"{cell}", X = cell % side, Y = cell / side, Revenue = 1 + Math.Sqrt(cell) });
        var lines =
            from cell in cells
            from next in cells
            where next == cell + side || (next == cell + 1 && next % side > 0)
            select new Line { Id = $"{cell}-{next}", From = $"{cell}", To = $"{next}" };
        return new(buses, lines);
    }

    private static DistrictRun Run(DistrictStudy study, long? iterationLimit = null) =>
        new(new(Grid, study), new(new() { IterationLimit = iterationLimit, Threads = 1 }, null, null, CancellationToken.None));

    private static List<Score> Evolve(int generations, int mutationMoves)
    {
        var iterations = Study.PopulationSize * (1 + generations * (1 + mutationMoves));
        return new Saga(Run(Study with { MutationMoves = mutationMoves }, iterations)).Evolve().ConvertAll(plan => plan.Score);
    }

    private static List<Score> Anneal(double startTemperature) =>
        new ParallelAnnealing(Run(Study with { StartTemperature = startTemperature }, 20_000)).Anneal().ConvertAll(plan => plan.Score);
}
