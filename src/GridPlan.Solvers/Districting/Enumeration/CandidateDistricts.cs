using System.Runtime.InteropServices;

namespace GridPlan.Solvers.Districting.Enumeration;

/// <summary>
/// Lists, once each, the districts that could hold a region's first bus when the region is divided into a given number.
/// A candidate is all that the first bus reaches without entering a barred bus. Its successors each bar one more of its buses and keep
/// those reached before that one. A successor is pruned when the kept buses already break the tolerance or a rule, leave the barred
/// ones in more pieces than there are districts left, or cost so much that the divisions found so far rule them out.
/// </summary>
internal sealed class CandidateDistricts
{
    private const int Unreached = -1;
    private const int Barred = -2;

    private readonly DistrictProblem _problem;
    private readonly int[] _region;
    private readonly int _othersAllowed;
    private readonly double _regionWeight;

    // Within this class a bus goes by its position in the region.
    private readonly int[][] _neighbours;
    private readonly int[][]? _together;
    private readonly int[][]? _apart;
    private readonly int[] _position;
    private readonly int[] _order;
    private readonly int[] _parents;
    private readonly bool[] _holdsBarred;
    private readonly int[] _pieceOfLeader;
    private readonly List<int> _barred = [];
    private readonly List<(int Bus, int Kept, int Depth)> _pending = [(-1, 1, 0)];

    // The district and then each piece, as buses of the network.
    private readonly int[] _listed;
    private readonly int[] _pieceEnds;
    private int _size;

    /// <param name="problem">The study.</param>
    /// <param name="region">A connected set of buses.</param>
    /// <param name="count">The districts to divide it into, at least 2.</param>
    /// <param name="scratch">One entry per bus of the network, of any content.</param>
    public CandidateDistricts(DistrictProblem problem, int[] region, int count, int[] scratch)
    {
        _problem = problem;
        _region = region;
        _othersAllowed = count - 1;
        _regionWeight = problem.WeightOf(region);
        var size = region.Length;
        _position = new int[size];
        _order = new int[size];
        _parents = new int[size];
        _holdsBarred = new bool[size];
        _pieceOfLeader = new int[size];
        _listed = new int[size];
        _pieceEnds = new int[size + 1];
        for (var i = 0; i < size; i++)
            scratch[region[i]] = i;
        _neighbours = Within(problem.Grid, scratch);
        if (problem.HasRules)
        {
            _together = Within(problem.Together, scratch);
            _apart = Within(problem.Apart, scratch);
        }
    }

    public ReadOnlySpan<int> District => _listed.AsSpan(0, _size);

    /// <summary>The connected pieces that the district leaves; zero when it cannot be part of a division.</summary>
    public int PieceCount { get; private set; }

    /// <summary>A piece's buses, in the region's order.</summary>
    public ReadOnlySpan<int> Piece(int piece) => _listed.AsSpan(_pieceEnds[piece].._pieceEnds[piece + 1]);

    /// <param name="found">The divisions of the region so far; null prunes nothing by cost.</param>
    public bool MoveNext(ParetoLayers<Division>? found)
    {
        if (_pending.Count == 0)
            return false;
        var (bus, kept, depth) = _pending[^1];
        _pending.RemoveAt(_pending.Count - 1);
        CollectionsMarshal.SetCount(_barred, depth);
        if (bus >= 0)
            _barred.Add(bus);

        var weight = Reach();
        PieceCount = 0;
        if (weight < _problem.Lightest)
            return true;
        if (found is not null && IsHopeless(_listed.AsSpan(0, kept), found))
        {
            // The siblings still waiting keep these buses and more.
            while (_pending is [.., var sibling] && sibling.Depth == depth)
                _pending.RemoveAt(_pending.Count - 1);
            return true;
        }

        var keepable = KeepableBuses();
        var pieces = JoinRemainder();
        if (keepable == _size && pieces > 0 && pieces <= _othersAllowed)
            ListPieces(pieces);
        QueueSuccessors(kept, keepable, pieces);
        return true;
    }

    /// <summary>Knuth's estimate of the number of candidates, from one random descent. Returns it with the length of the descent.</summary>
    public (double Candidates, int Length) Probe(Random random)
    {
        _pending.Clear();
        _pending.Add((-1, 1, 0));
        var estimate = 0.0;
        var width = 1.0;
        var length = 0;
        for (; MoveNext(null); length++)
        {
            estimate += width;
            width *= _pending.Count;
            if (_pending.Count == 0)
                continue;
            _pending[0] = _pending[random.Next(_pending.Count)];
            CollectionsMarshal.SetCount(_pending, 1);
        }

        return (estimate, length);
    }

    private int[][] Within(BusGraph graph, int[] positionOf)
    {
        var (lists, inside) = (new int[_region.Length][], new List<int>());
        for (var i = 0; i < lists.Length; i++)
        {
            inside.Clear();
            foreach (var other in graph.Neighbours(_region[i]))
                if (positionOf[other] < _region.Length && _region[positionOf[other]] == other)
                    inside.Add(positionOf[other]);
            lists[i] = [.. inside];
        }

        return lists;
    }

    /// <summary>Breadth first, so that barring a bus leaves the order of those before it unchanged. Returns the weight reached.</summary>
    private double Reach()
    {
        Array.Fill(_position, Unreached);
        foreach (var bus in _barred)
            _position[bus] = Barred;
        (_position[0], _order[0]) = (0, 0);
        var (size, weight) = (1, 0.0);
        for (var head = 0; head < size; head++)
        {
            _listed[head] = _region[_order[head]];
            weight += _problem.Weights[_listed[head]];
            foreach (var next in _neighbours[_order[head]])
            {
                if (_position[next] != Unreached)
                    continue;
                (_position[next], _order[size]) = (size, next);
                size++;
            }
        }

        _size = size;
        return weight;
    }

    /// <summary>Whether every division with these buses in one district is ruled out.</summary>
    private bool IsHopeless(ReadOnlySpan<int> kept, ParetoLayers<Division> found)
    {
        var own = Math.Max(_problem.WeightOf(kept), _problem.Mean);
        var deviation = own - _problem.Mean + Math.Abs(_regionWeight - own - _othersAllowed * _problem.Mean);
        return found.RulesOut(deviation, double.PositiveInfinity) && found.RulesOut(deviation, _problem.LeastDistanceSum(kept));
    }

    /// <summary>How many of the buses, in the order reached, can stay without certainly breaking a requirement.</summary>
    private int KeepableBuses()
    {
        var (most, weight) = (Math.Min(_size, _region.Length - _othersAllowed), 0.0);
        for (var kept = 0; kept < most; kept++)
        {
            var bus = _order[kept];
            weight += _problem.Weights[_region[bus]];
            if (weight > _problem.Heaviest)
                return kept;
            if (_together is null || _apart is null)
                continue;
            foreach (var partner in _together[bus])
                if (_position[partner] < 0)
                    return kept;
            foreach (var rival in _apart[bus])
                if (_position[rival] >= 0 && _position[rival] < kept)
                    return kept;
        }

        return most;
    }

    /// <summary>Joins the buses outside the district into their pieces, each of which holds a barred bus, and counts these.</summary>
    private int JoinRemainder()
    {
        var pieces = 0;
        for (var bus = 0; bus < _region.Length; bus++)
        {
            (_parents[bus], _holdsBarred[bus]) = (bus, _position[bus] < 0);
            if (_position[bus] >= 0)
                continue;
            pieces++;
            foreach (var next in _neighbours[bus])
                if (next < bus && _position[next] < 0 && DisjointSets.Join(_parents, next, bus))
                    pieces--;
        }

        return pieces;
    }

    private void ListPieces(int pieces)
    {
        Array.Clear(_pieceEnds, 0, pieces + 1);
        for (var bus = 0; bus < _region.Length; bus++)
            if (_position[bus] < 0 && _parents[bus] == bus)
                _pieceOfLeader[bus] = ++PieceCount;
        for (var bus = 0; bus < _region.Length; bus++)
            if (_position[bus] < 0)
                _pieceEnds[_pieceOfLeader[_parents[bus] = DisjointSets.Leader(_parents, bus)]]++;

        // Each entry turns from the piece's size into its start, and filling the piece moves it on to its end.
        _pieceEnds[0] = _size;
        for (int piece = 1, start = _size; piece <= pieces; piece++)
            (_pieceEnds[piece], start) = (start, start + _pieceEnds[piece]);
        for (var bus = 0; bus < _region.Length; bus++)
            if (_position[bus] < 0)
                _listed[_pieceEnds[_pieceOfLeader[_parents[bus]]]++] = _region[bus];
    }

    /// <summary>Hands the district's buses back, last first, which tells for each how many pieces barring it must leave.</summary>
    private void QueueSuccessors(int alreadyKept, int keepable, int pieces)
    {
        for (var kept = _size - 1; kept >= alreadyKept; kept--)
        {
            var bus = _order[kept];
            foreach (var next in _neighbours[bus])
            {
                if (_position[next] >= 0 && _position[next] < kept)
                    continue;
                var leader = DisjointSets.Leader(_parents, next);
                if (leader == bus)
                    continue;
                if (_holdsBarred[leader] && _holdsBarred[bus])
                    pieces--;
                _holdsBarred[bus] |= _holdsBarred[leader];
                _parents[leader] = bus;
            }

            if (kept <= keepable && pieces + (_holdsBarred[bus] ? 0 : 1) <= _othersAllowed)
                _pending.Add((bus, kept, _barred.Count));
        }
    }
}
