namespace GridPlan.Solvers.Districting.Heuristics;

/// <summary>
/// Independent annealing chains whose blends span the range from compactness to balance. All cool once, over the whole limit.
/// An iteration is one plan or move scored.
/// </summary>
internal sealed class ParallelAnnealing(DistrictRun run)
{
    private const double FinalTemperatureShare = 0.01;

    private readonly DistrictProblem _problem = run.Problem;

    /// <summary>Returns where the chains end.</summary>
    public List<Individual> Anneal()
    {
        var chains = new Individual?[Math.Min(_problem.Study.PopulationSize, run.IterationsLeft)];
        Blend BlendOf(int chain) => Blend.Of(_problem, (chain + 0.5) / chains.Length);
        run.Round(chains.Length, (annealer, chain) =>
        {
            annealer.LoadStart(BlendOf(chain));
            run.Control.CountIterations();
            chains[chain] = annealer.Snapshot();
        });

        // Long enough that loading a chain's plan costs little beside its moves.
        var movesPerRound = Math.Clamp(_problem.BusCount / 2, 10, 1_000);
        while (!run.Control.CheckStop())
        {
            var left = run.IterationsLeft;
            var temperature = _problem.Study.StartTemperature * Math.Pow(FinalTemperatureShare, run.Control.Fraction ?? 0);
            run.Round(chains.Length, (annealer, chain) =>
            {
                annealer.Load(chains[chain]!.Labels);
                var moves = DistrictRun.Share(left, chain, chains.Length, movesPerRound);
                run.Control.CountIterations(
                    annealer.Anneal(BlendOf(chain), moves, (temperature, temperature), _ => annealer.Borders.MoveBus(annealer.Random))
                );
                chains[chain] = annealer.Snapshot();
            });
        }

        return [.. chains.OfType<Individual>()];
    }
}
