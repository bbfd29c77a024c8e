using GridPlan.Solvers.Portfolios.Branching;
using GridPlan.Solvers.Portfolios.Packing;

namespace GridPlan.Solvers.Portfolios.Methods;

/// <summary>
/// Searches all plans within a small gap of the relaxation, then within a larger one, and so on. A small gap leaves few counts free.
/// Each pass that finds nothing lowers the bound, and the first that reaches the best plan proves it optimal.
/// </summary>
internal sealed class GapSweep(PortfolioSearch search, PackingRelaxation relaxation)
{
    private const double FirstShareOfGap = 1.0 / 64;
    private const long CheapPassWork = 2_000_000;
    private const int MostVariables = 600;
    private const int MostRows = 600;
    private const int LargestCount = 1_000_000;
    private const double WidestSpread = 1e7;

    private readonly PortfolioBranchAndBound _tree = new(search.Control);
    private double _gap;
    private long _passWork;

    /// <summary>Whether the core has outgrown a dense tableau, or rounding errors stand in the way of a proof.</summary>
    public bool HasGivenUp { get; private set; } = !IsWellScaled(search.Problem);

    /// <summary>No plan is worth more than both this and the best one known.</summary>
    public double Bound { get; private set; } = relaxation.Bound;

    public int[]? Best { get; private set; }

    public void Advance(Incumbent incumbent, long allowance)
    {
        var toBeat = PackingProblem.AboveRounding(incumbent.Value);
        while (allowance > 0 && !HasGivenUp && Bound > toBeat && !search.Control.CheckInterrupted())
        {
            if (_tree.IsFinished && !StartPass(toBeat))
                return;
            _tree.RaiseCutoff(toBeat);
            var work = _tree.Advance(allowance);
            allowance = allowance - work;
            _passWork = _passWork + work;
            Best = _tree.Best ?? Best;
            if (!_tree.IsFinished)
                return;

            HasGivenUp = !_tree.IsExhaustive || (Best is not null && !search.Problem.Allows(Best));
            if (!HasGivenUp)
                Bound = Math.Min(Bound, relaxation.Bound - _gap);
            if (Best is not null)
                toBeat = Math.Max(toBeat, PackingProblem.AboveRounding(search.Problem.ValueOf(Best)));
        }
    }

    /// <summary>A proof in floating point needs numbers of like size, or a cell that matters could be taken for rounding noise.</summary>
    private static bool IsWellScaled(PackingProblem problem) =>
        problem.Upper.Max() <= LargestCount
        && problem.Rows.All(row =>
            row.Terms.Length == 0
            || row.Terms.Max(term => Math.Abs(term.Coefficient)) <= WidestSpread * row.Terms.Min(term => Math.Abs(term.Coefficient))
        );

    private bool StartPass(double toBeat)
    {
        // The work grows about tenfold with each quarter added to the gap, so earlier passes cost little beside the last.
        var wholeGap = relaxation.Bound - toBeat;
        _gap = _gap == 0 ? FirstShareOfGap * wholeGap : _gap * (_passWork < CheapPassWork ? 1.4 : 1.2);
        if (1.1 * _gap > wholeGap)
            _gap = wholeGap * (1 + 1e-3);
        var cutoff = Math.Max(toBeat, relaxation.Bound - _gap);
        var (lower, upper) = relaxation.BoundsToBeat(cutoff, search.Problem);
        var core = new PackingCore(search.Problem, lower, upper);
        HasGivenUp = core.Problem.VariableCount > MostVariables || core.Problem.Rows.Length > MostRows;
        if (HasGivenUp)
            return false;
        _tree.Start(core, cutoff);
        _passWork = 0;
        return true;
    }
}
