namespace GridPlan.Solvers.Districting.Heuristics;

/// <summary>The best layers of all feasible plans that a search has scored, or until there is one, the plan closest to feasible.</summary>
internal sealed class PlanPool
{
    private const int MostPlansPerLayer = 200;
    private const int FewestPlansPerLayer = 3;
    private const int MostLabels = 2_500_000;

    private double _leastViolation = double.PositiveInfinity;

    public PlanPool(DistrictProblem problem) =>
        Layers = new(problem.Study.Layers, problem.Resolution, Capacity(problem.BusCount, problem.Study.Layers));

    private PlanPool(PlanPool origin) =>
        (Layers, Closest, _leastViolation) = (origin.Layers.Copy(), origin.Closest, origin._leastViolation);

    public ParetoLayers<int[]> Layers { get; }

    /// <summary>Means nothing once <see cref="Layers"/> has a plan, and is empty before any plan was offered.</summary>
    public int[] Closest { get; private set; } = [];

    /// <summary>The plans kept per layer: fewer on a huge network, where each is large.</summary>
    public static int Capacity(int buses, int layers) => Math.Clamp(MostLabels / buses / layers, FewestPlansPerLayer, MostPlansPerLayer);

    public PlanPool Copy() => new(this);

    /// <summary>Copies the labels if the plan is worth keeping.</summary>
    public void Offer(int[] labels, Score score)
    {
        if (score.Violation == 0)
        {
            if (Layers.Admits(score.Deviation, score.Compactness))
                Layers.Add(new(score.Deviation, score.Compactness, [.. labels]));
        }
        else if (score.Violation < _leastViolation && Layers.Front.Count == 0)
        {
            Closest = [.. labels];
            _leastViolation = score.Violation;
        }
    }

    public void Absorb(PlanPool other)
    {
        foreach (var plan in other.Layers.All)
            Layers.Add(plan);
        if (other._leastViolation < _leastViolation)
        {
            Closest = other.Closest;
            _leastViolation = other._leastViolation;
        }
    }
}
