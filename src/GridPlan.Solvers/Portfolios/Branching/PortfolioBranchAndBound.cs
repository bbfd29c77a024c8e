using GridPlan.Solvers.Portfolios.Packing;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Portfolios.Branching;

/// <summary>
/// Depth-first branch and bound over a small core, with one tableau for each level. It advances by a given amount of work, counted in
/// arithmetic and not in time, so that it can share threads with other searches and still be reproducible. For one thread at a time.
/// </summary>
internal sealed class PortfolioBranchAndBound(SearchControl control)
{
    private const int MostCellsInAllLevels = 10_000_000;
    private const int DeepestLevel = 1000;
    private const int WorkPerNode = 500;
    private const int RenewalFactor = 10;

    private readonly List<Level> _levels = [new()];
    private readonly BranchChooser _chooser = new();
    private PackingCore _core = null!;
    private int[] _counts = [];
    private int _depth = -1;
    private double _cutoff;
    private long _work;
    private bool _skippedSome;

    /// <summary>The best plan found since <see cref="Start"/>, as counts of the whole problem.</summary>
    public int[]? Best { get; private set; }

    public bool IsFinished => _depth < 0;

    /// <summary>Whether it is proven that no plan in the core exceeds both the cutoff and <see cref="Best"/>.</summary>
    public bool IsExhaustive => IsFinished && !_skippedSome;

    /// <summary>Begins a search for plans whose whole value exceeds a cutoff.</summary>
    public void Start(PackingCore core, double cutoff)
    {
        _core = core;
        _counts = new int[core.Problem.VariableCount];
        _cutoff = cutoff - core.SettledValue;
        _depth = 0;
        _work = 0;
        _skippedSome = false;
        Best = null;
        _levels[0].Tableau.Load(core.Problem);
        (_levels[0].RenewalWork, _levels[0].WorkAtLastVisit) = (0, -1);
    }

    public void RaiseCutoff(double cutoff) => _cutoff = Math.Max(_cutoff, cutoff - _core.SettledValue);

    /// <returns>The work done, which may pass the allowance a little.</returns>
    public long Advance(long allowance)
    {
        var start = _work;
        while (!IsFinished && _work - start < allowance && !control.CheckInterrupted())
        {
            if (!Visit(_levels[_depth]))
                _depth--;
        }

        return _work - start;
    }

    /// <returns>False once nothing is left to search at this level.</returns>
    private bool Visit(Level level)
    {
        var tableau = level.Tableau;
        var workBelow = _work - level.WorkAtLastVisit;
        _work += WorkPerNode;
        var solved = tableau.Solve(_cutoff, control, ref _work);
        _skippedSome |= solved is null;
        if (solved != true)
            return false;

        var gap = tableau.Objective - _cutoff;
        tableau.NarrowColumns(gap);
        // New directions pay where the branch that has just been searched was costly, as this one is likely to be.
        if (workBelow > RenewalFactor * level.RenewalWork)
            _work += level.RenewalWork = ThinDirections.Renew(tableau, gap, control);
        level.WorkAtLastVisit = _work;

        _work += 2 * tableau.RowCount * tableau.ColumnCount;
        if (_chooser.Choose(tableau, gap) is not { } branch)
        {
            Record(tableau);
            return false;
        }

        if (branch.LesserLoss >= gap)
            return false;
        var downIsCheaper = branch.LossDown < branch.LossUp;
        var split = branch.GreaterLoss < gap && Descend(level, branch.Row, downIsCheaper);
        Round(ref tableau.Rows[branch.Row], split ? !downIsCheaper : downIsCheaper);
        return true;
    }

    private bool Descend(Level parent, int row, bool down)
    {
        var cells = parent.CellsAbove + parent.Tableau.RowCount * parent.Tableau.ColumnCount;
        if (cells > MostCellsInAllLevels || _depth == DeepestLevel)
        {
            _skippedSome = true;
            return false;
        }

        if (++_depth == _levels.Count)
            _levels.Add(new());
        var child = _levels[_depth];
        (child.CellsAbove, child.RenewalWork, child.WorkAtLastVisit) = (cells, parent.RenewalWork, _work);
        child.Tableau.CopyFrom(parent.Tableau, _counts);
        Round(ref child.Tableau.Rows[row], down);
        return true;
    }

    private static void Round(ref Quantity quantity, bool down)
    {
        if (down)
            quantity.Upper = Math.Floor(quantity.Value);
        else
            quantity.Lower = Math.Ceiling(quantity.Value);
    }

    private void Record(Tableau tableau)
    {
        foreach (var quantity in (Quantity[])[.. tableau.Rows, .. tableau.Columns])
        {
            if (quantity.Variable >= 0)
                _counts[quantity.Variable] = (int)Math.Round(quantity.Value);
        }

        var value = _core.Problem.ValueOf(_counts);
        var rounding = PackingProblem.RoundingShare * Math.Abs(value + _core.SettledValue);
        if (value > _cutoff && _core.Problem.Allows(_counts))
        {
            Best = _core.Expand(_counts);
            _cutoff = value + rounding;
        }

        // If rounding to whole counts broke a row or lost value, a plan may still hide in this branch.
        _skippedSome |= tableau.Objective > _cutoff + rounding;
    }

    private sealed class Level
    {
        public Tableau Tableau { get; } = new();

        public int CellsAbove { get; set; }

        /// <summary>What it last cost to find thin directions, here or above.</summary>
        public long RenewalWork { get; set; }

        public long WorkAtLastVisit { get; set; }
    }
}
