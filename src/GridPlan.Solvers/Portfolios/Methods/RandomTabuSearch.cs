using GridPlan.Solvers.Portfolios.Packing;

namespace GridPlan.Solvers.Portfolios.Methods;

/// <summary>
/// The tabu search of Luchi et al. The neighbours of a plan are every single addition and 500 random changes of up to three
/// executions. The last 1,000 changes may be neither repeated nor undone, unless that gives the best plan yet.
/// </summary>
internal sealed class RandomTabuSearch
{
    private const int RandomNeighbours = 500;
    private const int ListLength = 1000;
    private const int MostSteps = 3;

    private readonly PortfolioSearch _search;
    private readonly PackingProblem _problem;
    private readonly WorkingPlan _plan;
    private readonly Random _random;
    private readonly int[] _movable;

    /// <summary>A change is known by the signed sum of its variables' keys, which its reverse shares but for the sign.</summary>
    private readonly long[] _keys;

    private readonly Queue<long> _list = new();
    private readonly HashSet<long> _tabu = [];
    private readonly List<(int Variable, int Step)> _chosen = [];
    private double _chosenGain;

    public RandomTabuSearch(PortfolioSearch search, int[] start)
    {
        _search = search;
        _problem = search.Problem;
        _plan = new(_problem, start);
        _random = new(search.Control.Options.Seed);
        _movable = [.. Enumerable.Range(0, _problem.VariableCount).Where(variable => _problem.Lower[variable] < _problem.Upper[variable])];
        _keys = Array.ConvertAll(_problem.Value, _ => _random.NextInt64(long.MaxValue / MostSteps));
    }

    public IReadOnlyList<int> Counts => _plan.Counts;

    public void Run()
    {
        while (!_search.CheckStop() && _movable.Length > 0)
        {
            Step();
            _search.Control.CountIterations();
            _search.Report();
        }
    }

    /// <summary>Makes the best change that is allowed, even at a loss.</summary>
    public void Step()
    {
        _chosen.Clear();
        _chosenGain = double.NegativeInfinity;
        foreach (var variable in _movable)
            Consider([(variable, 1)]);
        Span<(int Variable, int Step)> change = stackalloc (int, int)[MostSteps];
        for (var neighbour = 0; neighbour < RandomNeighbours; neighbour++)
        {
            var steps = change[.._random.Next(1, MostSteps + 1)];
            foreach (ref var step in steps)
                step = (_movable[_random.Next(_movable.Length)], 2 * _random.Next(2) - 1);
            Consider(steps);
        }

        MakeChosenChange();
    }

    private void Consider(ReadOnlySpan<(int Variable, int Step)> change)
    {
        var gain = 0.0;
        var key = 0L;
        foreach (var (variable, step) in change)
        {
            gain += step * _problem.Value[variable];
            key += step * _keys[variable];
        }

        if (gain <= _chosenGain || key == 0 || !IsFeasible(change))
            return;
        if (_tabu.Contains(Math.Abs(key)) && _plan.Value + gain <= _search.ValueToBeat)
            return;
        _chosenGain = gain;
        _chosen.Clear();
        _chosen.AddRange(change);
    }

    private bool IsFeasible(ReadOnlySpan<(int Variable, int Step)> change)
    {
        if (change is [var only])
            return _plan.CanAdd(only.Variable, only.Step);
        foreach (var (variable, step) in change)
        {
            var count = (long)_plan.Counts[variable] + step;
            if (count < _problem.Lower[variable] || count > _problem.Upper[variable])
                return false;
        }

        var feasible = true;
        foreach (var (variable, step) in change)
            _plan.Add(variable, step);
        foreach (var (variable, _) in change)
            feasible = feasible && _plan.CanAdd(variable, 0);
        foreach (var (variable, step) in change)
            _plan.Add(variable, -step);
        return feasible;
    }

    private void MakeChosenChange()
    {
        var key = 0L;
        foreach (var (variable, step) in _chosen)
        {
            _plan.Add(variable, step);
            key += step * _keys[variable];
        }

        if (_plan.Value > _search.ValueToBeat)
            _search.Offer(_plan.Counts);
        // The list ages even when every neighbour was tabu, or a small problem would be stuck for good.
        _list.Enqueue(_tabu.Add(Math.Abs(key)) ? Math.Abs(key) : 0);
        if (_list.Count > ListLength)
            _tabu.Remove(_list.Dequeue());
    }
}
