using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Districting.Heuristics;

/// <summary>One thread's plan under change, the moves on it, and the annealing loop that every search method shares.</summary>
internal sealed class Annealer
{
    private readonly DistrictProblem _problem;
    private readonly SearchControl _control;
    private PlanPool _pool;
    private RedrawMoves? _redraws;

    public Annealer(DistrictProblem problem, SearchControl control)
    {
        _problem = problem;
        _control = control;
        _pool = new PlanPool(problem);
        Partition = new Partition(problem);
        Borders = new BorderMoves(problem, Partition);
    }

    public Partition Partition { get; }

    public BorderMoves Borders { get; }

    public RedrawMoves Redraws => _redraws ??= new RedrawMoves(_problem, Partition, _control);

    public Random Random { get; private set; } = new(0);

    /// <summary>The score of the plan as last loaded or annealed.</summary>
    public Score Score { get; private set; }

    /// <summary>Starts a task, whose outcome must not depend on what this annealer did before.</summary>
    public void Begin(Random random, PlanPool pool) => (Random, _pool) = (random, pool);

    public void Load(int[] labels)
    {
        Partition.Load(labels);
        Score = Partition.Evaluate();
        _pool.Offer(labels, Score);
    }

    /// <summary>
    /// Loads a first plan for the paper's methods: a random one, or a constructed one where few random ones would be feasible.
    /// </summary>
    public void LoadStart(Blend blend)
    {
        var constrained = _problem.HasRules || _problem.Study.Tolerance is not null;
        Load((constrained ? Redraws.Construct(new(blend, 1), Random) : null) ?? SeedGrowth.RandomPlan(_problem, Random));
    }

    public Individual Snapshot() => new([.. Partition.Labels], Score);

    /// <summary>
    /// Tries moves while cooling geometrically, and offers every plan that it scores to the pool. Returns the moves tried.
    /// </summary>
    /// <param name="blend">The energy to lower.</param>
    /// <param name="moves">How many to try.</param>
    /// <param name="temperatures">Where cooling starts and ends.</param>
    /// <param name="move">Changes <see cref="Partition"/>, given the temperature.</param>
    public int Anneal(Blend blend, int moves, (double Start, double End) temperatures, Action<double> move)
    {
        var (temperature, cooling) = (temperatures.Start, Math.Pow(temperatures.End / temperatures.Start, 1.0 / Math.Max(1, moves)));
        var tried = 0;
        for (; tried < moves && !_control.CheckInterrupted(); tried++, temperature *= cooling)
        {
            move(temperature);
            if (!Partition.HasChanges)
                continue;

            var score = Partition.Evaluate();
            _pool.Offer(Partition.Labels, score);
            var rise = blend.Energy(score) - blend.Energy(Score);
            if (rise <= 0 || Random.NextDouble() < Math.Exp(-rise / temperature))
            {
                Partition.Commit();
                Score = score;
            }
            else
                Partition.Rollback();
        }

        return tried;
    }
}
