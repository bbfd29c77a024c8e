namespace GridPlan.Solvers.Districting.Heuristics;

/// <summary>
/// The simulated annealing genetic algorithm of Bergey, Ragsdale and Hoskote: parents chosen by Pareto rank, a crossover that keeps
/// districts contiguous, and a mutation that cools each child rapidly. An iteration is one plan or move scored.
/// </summary>
internal sealed class Saga(DistrictRun run)
{
    private const double FinalTemperatureShare = 0.01;

    private readonly DistrictProblem _problem = run.Problem;
    private readonly int _size = run.Problem.Study.PopulationSize;
    private readonly int _mutationMoves = run.Problem.Study.MutationMoves ?? Math.Max(10, run.Problem.BusCount / 2);

    /// <summary>Returns the final population.</summary>
    public List<Individual> Evolve()
    {
        var population = Survivors(Generation(0, (annealer, blend) => annealer.LoadStart(blend)));
        while (!run.Control.CheckStop())
        {
            var parents = population;
            var children = Generation(_mutationMoves, (annealer, _) =>
            {
                var random = annealer.Random;
                annealer.Load(SeedGrowth.Cross(_problem, Tournament(parents, random), Tournament(parents, random), random));
            });
            population = Survivors([.. children, .. parents]);
        }

        return population;
    }

    /// <summary>The population is in order of rank, so of two drawn the earlier wins.</summary>
    public static int[] Tournament(List<Individual> ranked, Random random) =>
        ranked[Math.Min(random.Next(ranked.Count), random.Next(ranked.Count))].Labels;

    private List<Individual> Generation(int moves, Action<Annealer, Blend> conceive)
    {
        var (left, start) = (run.IterationsLeft, _problem.Study.StartTemperature);
        var children = new Individual?[Math.Min(_size, left)];
        run.Round(children.Length, (annealer, child) =>
        {
            var blend = Blend.Of(_problem, annealer.Random.NextDouble());
            conceive(annealer, blend);
            var allowed = DistrictRun.Share(left - children.Length, child, children.Length, moves);
            var tried = annealer.Anneal(blend, allowed, (start, start * FinalTemperatureShare), _ =>
                annealer.Borders.MoveBus(annealer.Random)
            );
            run.Control.CountIterations(1L + tried);
            children[child] = annealer.Snapshot();
        });
        return [.. children.OfType<Individual>()];
    }

    /// <summary>
    /// Goldberg's ranking: layer by layer, in random order within one, then the infeasible by violation. Copies drop out.
    /// </summary>
    public List<Individual> Survivors(List<Individual> candidates)
    {
        var layers = new ParetoLayers<Individual>(Math.Min(_size, candidates.Count), _problem.Resolution);
        foreach (var candidate in candidates.Where(candidate => candidate.Score.Violation == 0))
            layers.Add(new(candidate.Score.Deviation, candidate.Score.Compactness, candidate));

        var feasible = layers.Layers.SelectMany(layer => layer.Select(point => point.Item).OrderBy(_ => run.Random.Next()));
        var infeasible = candidates.Where(candidate => candidate.Score.Violation > 0).OrderBy(candidate => candidate.Score.Violation);
        return [.. feasible.Concat(infeasible).Take(_size)];
    }
}
