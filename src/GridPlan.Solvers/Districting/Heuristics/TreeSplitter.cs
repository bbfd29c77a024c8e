using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Districting.Heuristics;

/// <summary>
/// Splits a connected set of buses into contiguous parts by cutting random spanning trees. Sums over subtrees price every cut of a tree
/// in one pass; compactness is estimated there from the second moment, and the caller scores the outcome exactly.
/// </summary>
internal sealed class TreeSplitter(DistrictProblem problem, SearchControl control)
{
    /// <summary>Mean distance over root-mean-square distance to the centre: 0.94 for a disc and 0.87 for a line.</summary>
    private const double MeanOverRms = 0.91;

    private const int BusesWorthACheck = 4_096;

    // By bus.
    private readonly bool[] _waiting = new bool[problem.BusCount];
    private readonly int[] _positionOf = new int[problem.BusCount];

    // By position in the tree, where a parent comes before its children.
    private readonly int[] _order = new int[problem.BusCount];
    private readonly int[] _parent = new int[problem.BusCount];
    private readonly Moments[] _subtree = new Moments[problem.BusCount];
    private readonly int[] _rulesBroken = new int[problem.BusCount];
    private readonly bool[] _below = new bool[problem.BusCount];
    private readonly Stack<(int Start, int End, int Parts)> _pending = [];

    /// <summary>Reorders the buses so that each part is one run, and adds the runs to a list. False if the solve was interrupted.</summary>
    /// <param name="buses">A connected set, at least as large as the number of parts.</param>
    /// <param name="parts">How many to make.</param>
    /// <param name="aim">What makes a cut good.</param>
    /// <param name="random">Draws the trees and the noise.</param>
    /// <param name="runs">Receives the parts.</param>
    public bool Split(Span<int> buses, int parts, Aim aim, Random random, List<Range> runs)
    {
        _pending.Clear();
        _pending.Push((0, buses.Length, parts));
        while (_pending.TryPop(out var job))
        {
            if (job.Parts == 1)
            {
                runs.Add(job.Start..job.End);
                continue;
            }

            var region = buses[job.Start..job.End];
            if (region.Length > BusesWorthACheck && control.CheckInterrupted())
                return false;
            GrowTree(region, random);
            SumSubtrees(region.Length);
            if (problem.HasRules)
                CountRules(region.Length);
            var (cut, partsBelow) = BestCut(region.Length, job.Parts, aim, random);
            var middle = job.Start + Separate(region, cut);
            _pending.Push((job.Start, middle, partsBelow));
            _pending.Push((middle, job.End, job.Parts - partsBelow));
        }

        return true;
    }

    private void GrowTree(ReadOnlySpan<int> region, Random random)
    {
        foreach (var bus in region)
            _waiting[bus] = true;
        var root = region[random.Next(region.Length)];
        (_order[0], _parent[0], _waiting[root]) = (root, -1, false);
        for (int head = 0, size = 1; head < size; head++)
        {
            var pick = size - head == 1 ? head : random.Next(head, size);
            (_order[head], _order[pick], _parent[head], _parent[pick]) = (_order[pick], _order[head], _parent[pick], _parent[head]);
            foreach (var next in problem.Grid.Neighbours(_order[head]))
            {
                if (!_waiting[next])
                    continue;
                (_waiting[next], _order[size], _parent[size]) = (false, next, head);
                size++;
            }
        }
    }

    private void SumSubtrees(int size)
    {
        for (var at = 0; at < size; at++)
        {
            var bus = _order[at];
            var (x, y) = (problem.X[bus], problem.Y[bus]);
            _subtree[at] = new(1, problem.Weights[bus], x, y, x * x + y * y);
        }

        for (var at = size - 1; at > 0; at--)
            _subtree[_parent[at]] += _subtree[at];
    }

    /// <summary>For each cut, the pairs that it would wrongly part less those that it would rightly part.</summary>
    private void CountRules(int size)
    {
        for (var at = 0; at < size; at++)
            (_positionOf[_order[at]], _rulesBroken[at]) = (at, 0);
        for (var at = 0; at < size; at++)
        {
            foreach (var partner in problem.Together.Neighbours(_order[at]))
                MarkPath(at, partner, 1);
            foreach (var rival in problem.Apart.Neighbours(_order[at]))
                MarkPath(at, rival, -1);
        }
    }

    private void MarkPath(int from, int toBus, int change)
    {
        var to = _positionOf[toBus];
        if (to >= from || _order[to] != toBus)
            return;
        while (from != to)
        {
            if (from < to)
                (from, to) = (to, from);
            _rulesBroken[from] += change;
            from = _parent[from];
        }
    }

    private (int Cut, int PartsBelow) BestCut(int size, int parts, Aim aim, Random random)
    {
        var whole = _subtree[0];
        var (best, bestCost) = ((Cut: size - 1, PartsBelow: 1), double.PositiveInfinity);

        // Neither side gets under a quarter of many parts if that can be helped, which keeps the number of trees logarithmic.
        var evenest = Math.Max(1, parts / 4);
        for (var cut = 1; cut < size; cut++)
        {
            var below = _subtree[cut];
            var partsBelow = 1;
            if (parts > 2)
            {
                var share = whole.Weight > 0 ? below.Weight / whole.Weight : below.Size / size;
                partsBelow = Math.Clamp((int)(share * parts + 0.5), evenest, parts - evenest);
                partsBelow = Math.Clamp(partsBelow, parts - (size - (int)below.Size), (int)below.Size);
            }

            var cost = Cost(below, partsBelow, aim.Blend) + Cost(whole - below, parts - partsBelow, aim.Blend);
            cost += aim.Blend.Violation * _rulesBroken[cut];
            if (cost >= bestCost)
                continue;
            cost += aim.Noise * random.NextDouble();
            if (cost < bestCost)
                (best, bestCost) = ((cut, partsBelow), cost);
        }

        return best;
    }

    /// <summary>The energy of one side if it went on to be split evenly.</summary>
    private double Cost(in Moments side, int parts, in Blend blend)
    {
        var spread = side.Size * side.Squares - side.X * side.X - side.Y * side.Y;
        return blend.Deviation * Math.Abs(side.Weight - parts * problem.Mean)
            + blend.Compactness * MeanOverRms * Math.Sqrt(Math.Abs(spread) / parts)
            + blend.Violation * problem.Excess(side.Weight, parts) / problem.Mean;
    }

    /// <summary>Puts the buses below the cut first, and returns their number.</summary>
    private int Separate(Span<int> region, int cut)
    {
        var (front, back) = (0, region.Length);
        for (var at = 0; at < region.Length; at++)
        {
            _below[at] = at == cut || (at > cut && _below[_parent[at]]);
            region[_below[at] ? front++ : --back] = _order[at];
        }

        return front;
    }

    /// <summary>Sums over a set of buses: of 1, the weight, each coordinate, and the squared distance from the origin.</summary>
    private readonly record struct Moments(double Size, double Weight, double X, double Y, double Squares)
    {
        public static Moments operator +(Moments a, Moments b) =>
            new(a.Size + b.Size, a.Weight + b.Weight, a.X + b.X, a.Y + b.Y, a.Squares + b.Squares);

        public static Moments operator -(Moments a, Moments b) =>
            new(a.Size - b.Size, a.Weight - b.Weight, a.X - b.X, a.Y - b.Y, a.Squares - b.Squares);
    }
}

/// <param name="Blend">Prices a cut.</param>
/// <param name="Noise">Up to this much energy is added to each price at random, so that near-best cuts get their turn.</param>
internal readonly record struct Aim(Blend Blend, double Noise);
