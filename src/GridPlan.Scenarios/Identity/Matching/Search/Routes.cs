using System.Runtime.InteropServices;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>A run of arms through free buses, which would be one line in the other network if those buses are not in it.</summary>
/// <param name="Start">Where its arms stand in the pool.</param>
/// <param name="Odds">Of its inner buses having come or gone.</param>
/// <param name="Extent">Its length, or what stands for it.</param>
internal readonly record struct Route(int Start, int Count, int End, double Odds, double Extent, int Junctions);

/// <summary>The routes of one network that start with an arm, each found once for a region.</summary>
/// <param name="innerOdds">The odds of a bus being an inner one, beyond those of a cut.</param>
internal sealed class Routes(PairingSide side, double[]? extents, double cutOdds, Func<int, double> innerOdds)
{
    private const int MostRoutes = 48;
    private const int MostJunctions = 2;
    private const int MostArmsAtCut = 5;
    private const int MostLinesPastJunction = 5;

    private readonly MatchGraph _graph = side.Graph;
    private readonly List<int> _pool = [];
    private readonly List<Route> _routes = [];
    private readonly Dictionary<int, (int First, int End)> _found = [];

    public Route this[int route] => _routes[route];

    public ReadOnlySpan<int> ArmsOf(int route) => CollectionsMarshal.AsSpan(_pool).Slice(_routes[route].Start, _routes[route].Count);

    public void Clear()
    {
        _pool.Clear();
        _routes.Clear();
        _found.Clear();
    }

    /// <summary>The first is the arm alone, and the rest are no shorter than those before them.</summary>
    public (int First, int End) From(int arm)
    {
        if (_found.TryGetValue(arm, out var range))
            return range;
        var first = _routes.Count;
        _routes.Add(new(_pool.Count, 1, _graph.Head(arm), 0, Extent(arm), 0));
        _pool.Add(arm);
        for (var route = first; route < _routes.Count && _routes.Count - first < MostRoutes; route++)
            Extend(route);
        return _found[arm] = (first, _routes.Count);
    }

    private double Extent(int arm) => extents is null ? 0 : Math.Abs(extents[arm / 2]);

    private void Extend(int index)
    {
        var route = _routes[index];
        var branches = _graph.Degree(route.End) - 2;
        var junctions = route.Junctions + (branches > 0 ? 1 : 0);
        if (side.Partner[route.End] >= 0 || branches + 2 > MostArmsAtCut || junctions > MostJunctions)
            return;
        if (route.Count >= MostLinesPastJunction && (junctions > 0 || !(route.Extent > 0)))
            return;

        var odds = route.Odds + innerOdds(route.End) + branches * ChangeOdds.BranchAtCut;
        odds += route.Count == 1 ? cutOdds : Math.Max(cutOdds, ChangeOdds.FurtherPiece / Math.Max(1, route.Count - 3));
        foreach (var arm in _graph.ArmsAt(route.End))
        {
            if (side.Taken[arm / 2] || Passes(index, _graph.Head(arm)))
                continue;
            _routes.Add(new(_pool.Count, route.Count + 1, _graph.Head(arm), odds, route.Extent + Extent(arm), junctions));
            for (var i = 0; i < route.Count; i++)
                _pool.Add(_pool[route.Start + i]);
            _pool.Add(arm);
        }
    }

    private bool Passes(int route, int bus)
    {
        foreach (var arm in ArmsOf(route))
        {
            if (_graph.Tail(arm) == bus)
                return true;
        }

        return false;
    }
}
