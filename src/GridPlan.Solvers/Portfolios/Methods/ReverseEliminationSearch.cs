using GridPlan.Solvers.Portfolios.Packing;

namespace GridPlan.Solvers.Portfolios.Methods;

/// <summary>
/// The tabu search of Moreira, Baroni and Varejão: always the best feasible move that does not lead back to a plan visited since the
/// last improvement. They leave the moves open. With additions and drops alone it hardly ever beats greedy, so it also exchanges.
/// </summary>
internal sealed class ReverseEliminationSearch(PortfolioSearch search, int[] start)
{
    private readonly PackingProblem _problem = search.Problem;
    private readonly WorkingPlan _plan = new(search.Problem, start);
    private readonly ReverseEliminationList _tabu = new(start.Length);
    private readonly List<int> _addable = [];

    private readonly int[] _byFallingValue =
    [
        .. Enumerable
            .Range(Exchange.None, start.Length + 1)
            .OrderByDescending(variable => variable == Exchange.None ? 0 : search.Problem.Value[variable]),
    ];

    private double _record = search.Problem.ValueOf(start);

    public IReadOnlyList<int> Counts => _plan.Counts;

    public void Run()
    {
        while (!search.CheckStop() && Step())
        {
            search.Control.CountIterations();
            search.Report();
        }
    }

    /// <returns>Whether any move was allowed.</returns>
    public bool Step()
    {
        if (BestAllowed() is not { } exchange)
            return false;
        if (exchange.Added != Exchange.None)
            _plan.Add(exchange.Added, 1);
        if (exchange.Dropped != Exchange.None)
            _plan.Add(exchange.Dropped, -1);
        if (_plan.Value > PackingProblem.AboveRounding(_record))
        {
            _record = _plan.Value;
            search.Offer(_plan.Counts);
            _tabu.Clear();
        }

        _tabu.Add(exchange);
        return true;
    }

    private double ValueOf(int variable) => variable == Exchange.None ? 0 : _problem.Value[variable];

    private Exchange? BestAllowed()
    {
        _addable.Clear();
        foreach (var variable in _byFallingValue)
        {
            if (variable == Exchange.None || _plan.Counts[variable] < _problem.Upper[variable])
                _addable.Add(variable);
        }

        Exchange? best = null;
        var bestGain = double.NegativeInfinity;
        var first = 0;
        var mostGain = PackingProblem.AboveRounding(search.Bound) - _plan.Value;
        foreach (var dropped in _byFallingValue)
        {
            if (dropped != Exchange.None && !_plan.CanAdd(dropped, -1))
                continue;
            if (search.Control.CheckInterrupted())
                return null;
            // What would take the plan past the bound cannot fit.
            while (first < _addable.Count && ValueOf(_addable[first]) - ValueOf(dropped) > mostGain)
                first++;
            if (BestAddition(dropped, first, bestGain + ValueOf(dropped)) is { } added)
                (best, bestGain) = (new(added, dropped), ValueOf(added) - ValueOf(dropped));
        }

        return best;
    }

    private int? BestAddition(int dropped, int first, double valueToBeat)
    {
        int? found = null;
        if (dropped != Exchange.None)
            _plan.Add(dropped, -1);
        for (var next = first; found is null && next < _addable.Count && ValueOf(_addable[next]) > valueToBeat; next++)
        {
            var added = _addable[next];
            var fits = added == Exchange.None || _plan.CanAdd(added, 1);
            if (fits && added != dropped && !_tabu.Forbids(new(added, dropped)))
                found = added;
        }

        if (dropped != Exchange.None)
            _plan.Add(dropped, 1);
        return found;
    }
}
