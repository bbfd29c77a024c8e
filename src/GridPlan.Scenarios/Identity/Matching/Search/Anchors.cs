namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>Finds buses that can be recognised wherever they are, from which the matching grows.</summary>
internal sealed class Anchors(ExportEvidence evidence)
{
    private const int MostWalked = 16;
    private const int MostArms = 8;

    // What a bus must show by itself, or its lines for it, to be told from the next pole.
    private const double OwnWeight = 4;

    private readonly MatchGraph _before = evidence.Before;
    private readonly MatchGraph _after = evidence.After;
    private readonly double _enough = Math.Log(evidence.After.Buses.Length) + 12;
    private readonly List<(IndexPair Buses, IndexPair Arrival)> _walk = [];
    private int[] _proposed = [];

    /// <summary>For each bus a hash of these values of its own and of its lines; zero where all are zero.</summary>
    public static ulong[] Keys(MatchGraph graph, IEnumerable<double[]> busColumns, IEnumerable<double[]> lineColumns)
    {
        var keys = Hashes(graph.Buses.Length, busColumns);
        var lineKeys = Hashes(graph.Lines.Length, lineColumns);
        for (var bus = 0; bus < keys.Length; bus++)
        {
            foreach (var arm in graph.ArmsAt(bus))
                keys[bus] += 3 * lineKeys[arm / 2];
            if (keys[bus] != 0)
                keys[bus] += (ulong)graph.Degree(bus);
        }

        return keys;
    }

    /// <summary>Buses that alone on either side have these values. Most such pairs are right.</summary>
    public List<IndexPair> Propose(ValueEvidence[] ofBuses, ValueEvidence[] ofLines) =>
        ofBuses.Length + ofLines.Length == 0
            ? []
            : StableHash.UniquePairs(
                Keys(_before, ofBuses.Select(column => column.Old), ofLines.Select(column => column.Old)),
                Keys(_after, ofBuses.Select(column => column.New), ofLines.Select(column => column.New))
            );

    /// <summary>Without repeats, and without pairs that claim a bus that another claims too.</summary>
    public List<IndexPair> Undisputed(IEnumerable<IndexPair> pairs)
    {
        const int Disputed = -2;
        var forward = MatchGraph.Filled(_before.Buses.Length, -1);
        var back = MatchGraph.Filled(_after.Buses.Length, -1);
        foreach (var (old, current) in pairs)
        {
            forward[old] = forward[old] == -1 || forward[old] == current ? current : Disputed;
            back[current] = back[current] == -1 || back[current] == old ? old : Disputed;
        }

        return
        [
            .. forward.Select((current, old) => new IndexPair(old, current)).Where(pair => pair.New >= 0 && back[pair.New] == pair.Old),
        ];
    }

    /// <summary>Those of the pairs that nothing at the bus contradicts, and whose surroundings agree too well for chance.</summary>
    public List<IndexPair> Confirmed(List<IndexPair> pairs)
    {
        _proposed = MatchGraph.Filled(_before.Buses.Length, -1);
        foreach (var pair in pairs)
            _proposed[pair.Old] = pair.New;
        return pairs.FindAll(Confirms);
    }

    private bool Confirms(IndexPair buses)
    {
        var own = evidence.OfBuses(buses.Old, buses.New);
        var degree = _before.Degree(buses.Old);
        if (
            own.IsContradicted
            || degree != _after.Degree(buses.New)
            || degree > MostArms
            || (own.Total < OwnWeight && CouldSlide(buses.Old))
        )
            return false;

        _walk.Clear();
        _walk.Add((buses, new(-1, -1)));
        var total = own.Total;
        for (var next = 0; next < _walk.Count && next < MostWalked; next++)
        {
            var (weight, agreeing) = Visit(_walk[next].Buses, _walk[next].Arrival);
            if (next == 0 && agreeing < degree)
                return false;
            total += weight;
            if (total >= _enough)
                return true;
        }

        return false;
    }

    private static ulong[] Hashes(int count, IEnumerable<double[]> columns)
    {
        var hashes = new ulong[count];
        foreach (var (place, column) in columns.Index())
        {
            for (var i = 0; i < count; i++)
            {
                if (Math.Abs(column[i]) > 0)
                    hashes[i] = StableHash.With(hashes[i] + ((ulong)place << 32), column[i]);
            }
        }

        return hashes;
    }

    /// <summary>Across a line of no extent, a split or a join makes the next pole look like this one.</summary>
    public bool CouldSlide(int bus) =>
        _before.ArmsAt(bus) is [var one, var other]
        && !Array.Exists(evidence.Extents, column => Math.Abs(column.Old[one / 2] * column.Old[other / 2]) > 0);

    private (double Weight, int Agreeing) Visit(IndexPair buses, IndexPair arrival)
    {
        var newArms = _after.ArmsAt(buses.New);
        if (newArms.Length > MostArms || _before.Degree(buses.Old) > MostArms)
            return default;
        var total = 0.0;
        var bestOwnLine = 0.0;
        var used = 0u;
        foreach (var oldArm in _before.ArmsAt(buses.Old))
        {
            if (oldArm == (arrival.Old ^ 1))
                continue;
            (int Place, double Weight, double OfLine, bool Leads) best = (-1, double.NegativeInfinity, 0, false);
            for (var place = 0; place < newArms.Length; place++)
            {
                if ((used >> place & 1) != 0 || newArms[place] == (arrival.New ^ 1))
                    continue;
                if (evidence.OfArms(oldArm, newArms[place]) is not { IsContradicted: false } line)
                    continue;
                var end = evidence.OfBuses(_before.Head(oldArm), _after.Head(newArms[place]));
                if (line.Total + end.Total > best.Weight)
                    best = (place, line.Total + end.Total, line.Total, !end.IsContradicted);
            }

            if (best.Place < 0)
                continue;
            used |= 1u << best.Place;
            var ends = new IndexPair(_before.Head(oldArm), _after.Head(newArms[best.Place]));
            if (arrival.Old < 0 && (_proposed[ends.Old] != ends.New || !best.Leads))
                bestOwnLine = Math.Max(bestOwnLine, best.OfLine);
            if (!best.Leads || WasWalked(ends))
                continue;

            // Copies of one design agree in everything but their places, so beyond its first line only what is unique speaks for a pair.
            if (_proposed[ends.Old] == ends.New)
                total += best.Weight;
            else
                total += evidence.Position?.Weigh(ends.Old, ends.New) ?? 0;
            _walk.Add((ends, new(oldArm, newArms[best.Place])));
        }

        return (total + bestOwnLine, (int)uint.PopCount(used));
    }

    private bool WasWalked(IndexPair buses)
    {
        foreach (var (walked, _) in _walk)
        {
            if (walked.Old == buses.Old || walked.New == buses.New)
                return true;
        }

        return false;
    }
}
