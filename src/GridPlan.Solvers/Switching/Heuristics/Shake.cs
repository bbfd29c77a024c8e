using System.Runtime.InteropServices;
using GridPlan.Solvers.Switching.Scoring;

namespace GridPlan.Solvers.Switching.Heuristics;

/// <summary>The random part of a <see cref="Walker"/>'s step: tears out a few neighbouring switches, and forces one in.</summary>
internal sealed class Shake(Placement placement, Random random)
{
    private const double ChanceToTear = 0.8;
    private const double ChanceOfTie = 0.6;
    private const double ChanceToStayNear = 0.5;
    private const int MostTorn = 4;

    private readonly SwitchProblem _problem = placement.Problem;
    private readonly FaultTree _tree = placement.Problem.Tree;
    private readonly int _firstTie = placement.Problem.FirstTie;
    private readonly List<int> _neighbours = [];

    /// <summary>Returns the forced place.</summary>
    public int Apply()
    {
        var tornCircuit = placement.Count > 0 && Chance(ChanceToTear) ? TearOut() : -1;
        var wantsTie = _firstTie == 0 || (_firstTie < _problem.Places.Length && Chance(ChanceOfTie));
        var forced = tornCircuit >= 0 && Chance(ChanceToStayNear) ? PlaceOn(tornCircuit, wantsTie) : -1;
        if (forced < 0 || !_problem.IsPlace[forced])
            forced = PlaceAnywhere(wantsTie);
        if (!placement.Contains(forced))
            placement.Toggle(forced);
        return forced;
    }

    private bool Chance(double probability) => random.NextDouble() < probability;

    /// <summary>Removes a random switch and some others on its circuits. Returns one of those circuits.</summary>
    private int TearOut()
    {
        var seed = placement.Switches[random.Next(placement.Count)];
        var (first, second) = _tree.CircuitsOf(seed);
        placement.Toggle(seed);
        _neighbours.Clear();
        foreach (var place in placement.Switches)
        {
            var (one, other) = _tree.CircuitsOf(place);
            if (one == first || one == second || other == first || other == second)
                _neighbours.Add(place);
        }

        var more = Math.Min(_neighbours.Count, random.Next(MostTorn));
        foreach (var place in Construction.Draw(CollectionsMarshal.AsSpan(_neighbours), more, random))
            placement.Toggle(place);
        return Chance(0.5) ? first : second;
    }

    private int PlaceOn(int circuit, bool wantsTie)
    {
        var firstEnd = _tree.FirstEnd[circuit];
        var lastEnd = _tree.FirstEnd[circuit + 1];
        var root = _tree.CircuitRoot[circuit];
        return wantsTie && lastEnd > firstEnd
            ? _tree.NodeCount + _tree.EndTie[random.Next(firstEnd, lastEnd)]
            : Above(random.Next(root, _tree.End[root]));
    }

    private int PlaceAnywhere(bool wantsTie)
    {
        if (wantsTie)
            return _problem.Places[random.Next(_firstTie, _problem.Places.Length)];
        var line = _problem.Places[random.Next(_firstTie)];
        return Above(line) is var above && _problem.IsPlace[above] ? above : line;
    }

    /// <summary>A random node on the way up from a node, which favours trunks over twigs.</summary>
    private int Above(int node)
    {
        var depth = 0;
        for (var above = _tree.Parent[node]; above >= 0; above = _tree.Parent[above])
            depth++;
        for (var climb = random.Next(Math.Max(1, depth)); climb > 0; climb--)
            node = _tree.Parent[node];
        return node;
    }
}
