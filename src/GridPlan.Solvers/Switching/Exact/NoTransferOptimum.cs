using GridPlan.Analysis.Restoration;
using GridPlan.Solvers.Switching.Scoring;

namespace GridPlan.Solvers.Switching.Exact;

/// <summary>
/// Applies the <see cref="TreeRecursion"/> to a study in which no tie can be closed. The recursion has one limit, the count or the budget.
/// Its optimum bounds a study that has both, or whose layers are only optimistic, and is optimal there too if it turns out to hold.
/// </summary>
internal sealed class NoTransferOptimum
{
    private readonly SwitchSearch _search;
    private readonly DecisionTree _tree;
    private readonly int[] _counts;
    private readonly int[] _limits;
    private SectorPlacement? _layered;

    private NoTransferOptimum(SwitchSearch search, int[] units, int[] counts, int[] limits)
    {
        _search = search;
        _counts = counts;
        _limits = limits;
        _tree = DecisionTree.Of(search.Problem, units);
        Steps = new TreeRecursion(_tree, limits[^1]).EstimateSteps();
    }

    /// <summary>Roughly the additions that it takes; infinite if it needs too much memory.</summary>
    public double Steps { get; }

    public static bool Applies(SwitchProblem problem) =>
        problem.Outages.Layers.Length > 0 && (problem.Study.Restoration == RestorationMode.None || problem.Tree.TieLine.Length == 0);

    public static NoTransferOptimum ByCount(SwitchSearch search)
    {
        var (units, counts) = (new int[search.Problem.Tree.NodeCount], search.Board.Counts.ToArray());
        Array.Fill(units, 1);
        return new NoTransferOptimum(search, units, counts, counts);
    }

    /// <summary>
    /// Counts a binding budget in units that divide every cost, or failing that rounds the costs down, which still gives a bound.
    /// </summary>
    public static NoTransferOptimum ByBudget(SwitchSearch search, int mostUnits, out bool roundsCosts)
    {
        var problem = search.Problem;
        var unit = CommonUnit(problem);
        roundsCosts = !(problem.Budget / unit <= mostUnits);
        if (roundsCosts)
            unit = problem.Budget / mostUnits;

        var units = new int[problem.Tree.NodeCount];
        foreach (var place in problem.Places)
            units[place] = (int)(roundsCosts ? Math.Floor(problem.Cost[place] / unit) : Math.Round(problem.Cost[place] / unit));
        return new NoTransferOptimum(search, units, [problem.MaxCount], [roundsCosts ? mostUnits : (int)(problem.Budget / unit)]);
    }

    public void Run()
    {
        if (Solve(price: 0) is not { } plans)
            return;
        var optimum = _search.Best;
        for (var index = 0; index < plans.Length; index++)
        {
            if (_search.Placement().IsCostly && _search.CheckInterrupted())
                return;
            _search.RaiseBound(_counts[index], (optimum = Offer(plans[index])).Value);
        }

        if (_search.Problem.CountBinds && optimum.Switches.Length > _counts[^1])
            PriceSwitches(optimum);
    }

    /// <summary>
    /// Meets the count as well as the budget by charging for each switch. Every price gives a bound, and one at which the optimum has
    /// exactly the count proves that optimum. The next price is that at which the nearest plans on either side cost the same.
    /// </summary>
    private void PriceSwitches(SwitchSet tooMany)
    {
        var (count, tooFew) = (_counts[^1], Offer([]));
        while (tooFew.Switches.Length < count)
        {
            var price = Math.Max(0, tooFew.Value - tooMany.Value) / (tooMany.Switches.Length - tooFew.Switches.Length);
            if (Solve(price) is not [var plan])
                return;
            var found = Offer(plan);
            _search.RaiseBound(count, found.Value + price * (plan.Length - count));
            if (plan.Length <= tooFew.Switches.Length || plan.Length >= tooMany.Switches.Length)
                return;
            (tooFew, tooMany) = plan.Length > count ? (tooFew, found) : (found, tooMany);
        }
    }

    private int[][]? Solve(double price)
    {
        var recursion = new TreeRecursion(_tree, _limits[^1], price);
        return recursion.Run(() => _search.CheckInterrupted())
            ? new RecursionPlans(_tree, recursion.BelowSwitch, price).For(_limits, () => _search.CheckInterrupted())
            : null;
    }

    /// <summary>Offers a plan at its true value, and returns it at the value that the recursion saw.</summary>
    private SwitchSet Offer(int[] plan)
    {
        var placement = _search.Placement();
        placement.Reset(plan);
        _search.Board.Offer(placement);
        if (!placement.IsCostly)
            return placement.Snapshot();
        (_layered ??= new SectorPlacement(_search.Problem)).Reset(plan);
        return _layered.Snapshot();
    }

    /// <summary>The greatest common divisor of the costs; zero unless all are whole hundredths.</summary>
    private static double CommonUnit(SwitchProblem problem)
    {
        var divisor = 0L;
        foreach (var place in problem.Places)
        {
            var hundredths = 100 * problem.Cost[place];
            var rest = (long)Math.Round(hundredths);
            if (Math.Abs(rest - hundredths) > 1e-14 * hundredths)
                return 0;
            while (rest != 0)
                (divisor, rest) = (rest, divisor % rest);
        }

        return divisor / 100.0;
    }
}
