namespace GridPlan.Solvers.Districting.Heuristics;

/// <summary>
/// The search behind auto. Short annealing runs, each with its own blend of the objectives, start from the front and feed it.
/// They redraw whole districts, because on a sparse grid hardly any single bus can change district. An iteration is one move tried.
/// </summary>
internal sealed class RedrawSearch(DistrictRun run)
{
    private const int TasksPerRound = 8;
    private const int SketchTasks = 4;
    private const int SketchMoves = 20;
    private const int MovesPerDistrict = 60;
    private const int MostDistrictsRedrawn = 6;

    /// <summary>Bounds a round's length on a huge network, so that every blend gets its turn and progress is seen.</summary>
    private const double BusVisitsPerTask = 2e6;

    private const int QuietRoundsToSettle = 40;
    private const double NoticeableGain = 1e-4;

    private readonly DistrictProblem _problem = run.Problem;

    /// <summary>A few quick plans, so that there is something to give whenever the solve stops. Counts no iterations.</summary>
    public void Sketch() => run.Round(SketchTasks, (annealer, task) =>
        {
            var blend = Blend.Of(_problem, (task + 0.5) / SketchTasks);
            annealer.Load(Construct(annealer, blend, 0));
            Anneal(annealer, blend, Math.Min(SketchMoves, MovesPerTask / 8), 0.01);
        });

    private int MovesPerTask =>
        (int)Math.Clamp(BusVisitsPerTask * _problem.Count / (3.0 * _problem.BusCount), 2, MovesPerDistrict * _problem.Count);

    /// <param name="untilSettled">Whether to stop, before any limit, once the front has long stopped growing.</param>
    public void Improve(bool untilSettled)
    {
        var (lastGain, hypervolume) = (0L, 0.0);
        for (var round = 0L; !run.Control.CheckStop(); round++)
        {
            var left = run.IterationsLeft;
            run.Round(TasksPerRound, (annealer, task) =>
                Explore(annealer, task, DistrictRun.Share(left, task, TasksPerRound, MovesPerTask))
            );

            if (run.Pool.Layers.Front.Count == 0 || run.Hypervolume > hypervolume * (1 + NoticeableGain))
                (lastGain, hypervolume) = (round, run.Hypervolume);
            if (untilSettled && round - lastGain > Math.Max(QuietRoundsToSettle, lastGain))
                return;
        }
    }

    private void Explore(Annealer annealer, int task, int moves)
    {
        if (moves == 0)
            return;
        var random = annealer.Random;

        // Each task has its own band of the ratio between the objectives, which runs from 0.01 to about 30.
        var ratio = Math.Pow(10, 3.5 * (task + random.NextDouble()) / TasksPerRound - 2);
        var blend = Blend.Of(_problem, ratio / (1 + ratio), LogUniform(random, 0.1, 3));
        var temperature = LogUniform(random, 0.005, 0.2) * _problem.BusCount / _problem.Count;
        annealer.Load(Start(annealer, blend, temperature));
        run.Control.CountIterations(Anneal(annealer, blend, moves, temperature));
    }

    /// <summary>
    /// Mostly the front's best plan for the blend; otherwise any of its plans, for the hollows that no blend reaches, or a new one.
    /// </summary>
    private int[] Start(Annealer annealer, Blend blend, double temperature)
    {
        var (front, draw) = (run.Pool.Layers.Front, annealer.Random.NextDouble());
        if (draw < (front.Count == 0 ? 0.4 : 0.15))
            return Construct(annealer, blend, temperature);
        if (front.Count == 0)
            return run.Pool.Closest;
        return draw < 0.4
            ? front[annealer.Random.Next(front.Count)].Item
            : front.MinBy(plan => blend.Energy(new(plan.Deviation, plan.Compactness, 0))).Item;
    }

    private int[] Construct(Annealer annealer, Blend blend, double noise) =>
        annealer.Redraws.Construct(new(blend, noise), annealer.Random) ?? SeedGrowth.RandomPlan(_problem, annealer.Random);

    private static int Anneal(Annealer annealer, Blend blend, int moves, double startTemperature)
    {
        var random = annealer.Random;
        return annealer.Anneal(blend, moves, (startTemperature, startTemperature / 30), temperature =>
        {
            var aim = new Aim(blend, temperature * LogUniform(random, 1, 100));
            switch (random.NextDouble())
            {
                case < 0.4:
                    annealer.Borders.MoveBranch(random);
                    break;
                case < 0.65:
                    annealer.Redraws.Redraw(2, aim, random);
                    break;
                case < 0.85:
                    annealer.Redraws.Redraw(random.Next(3, MostDistrictsRedrawn + 1), aim, random);
                    break;
                default:
                    annealer.Redraws.Relocate(aim, random);
                    break;
            }
        });
    }

    private static double LogUniform(Random random, double least, double most) => least * Math.Pow(most / least, random.NextDouble());
}
