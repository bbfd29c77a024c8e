namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>Grows a pairing outwards from its buses, looking further only where a short look does not decide.</summary>
internal sealed class Spread(ExportEvidence evidence, Pairing pairing, ChangeOdds odds, CancellationToken cancellation)
{
    private const long MostArmPairs = 250_000;
    private const int JunctionsOfTrial = 8;

    private static readonly int[] JunctionsByRound = [2, 8, 64];

    private readonly Alignment _alignment = new(evidence, pairing, odds);
    private readonly Findings _findings = new();
    private readonly Findings _withoutMoves = new();
    private readonly bool[] _wasVisited = new bool[evidence.Before.Buses.Length];

    public Candidates Candidates { get; } = new();

    public ChangeTally Tally => _findings.Tally;

    /// <summary>The paired buses that were looked out from.</summary>
    public List<IndexPair> Visited { get; } = [];

    /// <summary>Buses looked at so far.</summary>
    public long Work { get; private set; }

    /// <summary>Where a sample is enough.</summary>
    public long MostWork { get; init; } = long.MaxValue;

    /// <param name="roots">Older buses that are paired.</param>
    public void From(IEnumerable<int> roots)
    {
        var queues = Array.ConvertAll(JunctionsByRound, _ => new Queue<int>());
        queues[0] = new(roots);
        for (var round = 0; round < queues.Length && Work < MostWork; round++)
        {
            if (!queues[round].TryDequeue(out var bus))
                continue;
            cancellation.ThrowIfCancellationRequested();
            var root = new IndexPair(bus, pairing.Old.Partner[bus]);
            if (Visit(root))
            {
                var isLast = round == queues.Length - 1;
                if (Align(root, JunctionsByRound[round], queues[0]))
                    queues[round].Enqueue(bus);
                else if (isLast)
                    KeepCandidates();
                else
                    queues[_alignment.IsCutShort ? round + 1 : ^1].Enqueue(bus);
            }

            round = -1;
        }
    }

    /// <summary>The weight of two free buses and their surroundings, were they the same.</summary>
    public double Try(IndexPair buses)
    {
        cancellation.ThrowIfCancellationRequested();
        var weight = evidence.OfBuses(buses.Old, buses.New).Total;
        pairing.TryPair(buses);
        if (ArmPairs(buses) <= MostArmPairs)
        {
            weight += _alignment.Weigh(buses, JunctionsOfTrial);
            Work += _alignment.Size;
        }

        pairing.Unpair(buses);
        return weight;
    }

    /// <summary>Counts the lines that are left over at buses where the other side has none left.</summary>
    public void TallyLeftovers()
    {
        Tally.Buses = Visited.Count;
        foreach (var (old, current) in Visited)
        {
            var surplus = pairing.New.FreeArmCount(current) - pairing.Old.FreeArmCount(old);
            Tally.Additions += Math.Max(surplus, 0);
            Tally.Removals += Math.Max(-surplus, 0);
        }
    }

    private long ArmPairs(IndexPair buses) => (long)pairing.Old.FreeArmCount(buses.Old) * pairing.New.FreeArmCount(buses.New);

    /// <summary>Links the lines to paired neighbours, and says whether others are left to align.</summary>
    private bool Visit(IndexPair root)
    {
        if (!_wasVisited[root.Old])
            Visited.Add(root);
        _wasVisited[root.Old] = true;
        Work++;
        foreach (var arm in evidence.Before.ArmsAt(root.Old))
        {
            var head = evidence.Before.Head(arm);
            if (pairing.Old.Taken[arm / 2] || pairing.Old.Partner[head] < 0 || evidence.Before.OnlyArm(root.Old, head) != arm)
                continue;
            var same = evidence.After.OnlyArm(root.New, pairing.Old.Partner[head]);
            if (same >= 0 && (!evidence.OfArms(arm, same).IsContradicted || ArmPairs(root) == 1) && pairing.TryLink([arm], [same]))
                Tally.Steps++;
        }

        return ArmPairs(root) is > 0 and <= MostArmPairs;
    }

    private bool Align(IndexPair root, int junctions, Queue<int> paired)
    {
        _alignment.Weigh(root, junctions);
        _alignment.Report(_findings);
        Work += _alignment.Size;
        var buses = _findings.CertainBuses();
        var runs = _findings.CertainRuns.ToList();

        // A move can be weighed only roughly, so it may cast doubt on a pair but not make one certain.
        if (_alignment.SawMove)
        {
            _alignment.Sum(allowsMoves: false);
            _alignment.Report(_withoutMoves);
            buses = [.. buses.Intersect(_withoutMoves.CertainBuses())];
            runs.RemoveAll(run =>
                !_withoutMoves.CertainRuns.Exists(other => other.Old.SequenceEqual(run.Old) && other.New.SequenceEqual(run.New))
            );
        }

        var progressed = false;
        foreach (var pair in buses)
        {
            if (evidence.Forbids(pair) || !pairing.TryPair(pair))
                continue;

            paired.Enqueue(pair.Old);
            progressed = true;
        }

        foreach (var (old, current) in runs)
            progressed |= pairing.TryLink(old, current);
        return progressed;
    }

    private void KeepCandidates()
    {
        foreach (var (pair, probability, _) in _findings.Buses)
            Candidates.Add(Candidates.Buses, pair, probability);
        foreach (var (pair, probability) in _findings.Lines)
            Candidates.Add(Candidates.Lines, pair, probability);
    }
}
