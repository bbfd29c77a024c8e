using GridPlan.Solvers.Portfolios.Packing;

namespace GridPlan.Solvers.Portfolios.Methods;

internal enum NeighbourhoodKind
{
    /// <summary>The counts that the relaxation cares least about.</summary>
    AllYears,

    /// <summary>The same within a few years, which share budgets with no others.</summary>
    SomeYears,

    /// <summary>Every year of some actions, for portfolios on which the relaxation is a poor guide.</summary>
    SomeActions,
}

/// <summary>Draws sets of counts that are worth changing together. Safe to share between threads.</summary>
internal sealed class Neighbourhoods
{
    private const int MostYearsOpen = 3;

    private readonly PackingRelaxation _relaxation;
    private readonly int _years;

    /// <summary>By variable, roughly what moving it by one from the relaxation's count loses.</summary>
    private readonly double[] _resistance;

    /// <summary>By action: itself, its prerequisites and its dependants.</summary>
    private readonly List<int>[] _related;

    public Neighbourhoods(Formulation formulation, PackingRelaxation relaxation)
    {
        _relaxation = relaxation;
        _years = formulation.Years;
        _resistance = Array.ConvertAll(relaxation.ReducedValue, Math.Abs);
        _related = [.. formulation.Portfolio.Actions.Select((_, action) => new List<int> { action })];
        foreach (var (row, key) in formulation.Keys.Index())
        {
            if (key is { Kind: PortfolioConstraintKind.Dependency, Year: 0 })
            {
                _related[key.Action].Add(key.Prerequisite);
                _related[key.Prerequisite].Add(key.Action);
            }

            // A count that only fills up its market has no reduced value, but cannot move alone without losing the market's price.
            if (key.Kind != PortfolioConstraintKind.Market)
                continue;
            if (VariablesOf(key.Action).Where(relaxation.IsIndifferentTo).ToList() is [var filler])
                _resistance[filler] = relaxation.Prices[row];
        }
    }

    public List<int> Draw(NeighbourhoodKind kind, int size, WorkingPlan plan, (int[] Lower, int[] Upper) bounds, Random random)
    {
        var isOpen = OpenYears(kind, random);
        bool IsFree(int variable) => bounds.Lower[variable] < bounds.Upper[variable] && isOpen[variable % _years];
        var candidates = Enumerable.Range(0, plan.Counts.Length).Where(IsFree).ToArray();
        var order = Array.ConvertAll(candidates, variable =>
            Math.Exp(2 * random.NextDouble()) * (kind == NeighbourhoodKind.SomeActions ? 1 : Reluctance(variable, plan))
        );
        Array.Sort(order, candidates);

        var chosen = new HashSet<int>();
        foreach (var variable in candidates.TakeWhile(_ => chosen.Count < size))
        {
            chosen.Add(variable);
            var partners = _related[variable / _years].SelectMany(VariablesOf).Where(IsFree);
            if (kind != NeighbourhoodKind.SomeActions)
                partners = partners.Where(_relaxation.IsIndifferentTo);
            chosen.UnionWith(partners.Take(size / 2));
        }

        return [.. chosen];
    }

    /// <summary>Counts on which the plan and the relaxation disagree come early, since the gap is lost on them.</summary>
    private double Reluctance(int variable, WorkingPlan plan)
    {
        var agrees = Math.Abs(plan.Counts[variable] - _relaxation.Counts[variable]) <= PackingRelaxation.WholeTolerance;
        return (_resistance[variable] + 0.002 * (_relaxation.Bound - plan.Value)) * (agrees ? 10 : 1);
    }

    private IEnumerable<int> VariablesOf(int action) => Enumerable.Range(action * _years, _years);

    private bool[] OpenYears(NeighbourhoodKind kind, Random random)
    {
        var isOpen = new bool[_years];
        var count = kind == NeighbourhoodKind.SomeYears ? Math.Min(_years, random.Next(1, MostYearsOpen + 1)) : _years;
        Array.Fill(isOpen, true, random.Next(_years - count + 1), count);
        if (random.Next(2) == 0)
            random.Shuffle(isOpen);
        return isOpen;
    }
}
