using System.Runtime.CompilerServices;

namespace GridPlan.Solvers.Districting.Enumeration;

/// <summary>
/// Finds the complete Pareto layers. It tries every district for a region's first bus and divides the pieces left over in the same way.
/// Both objectives are sums over districts, so a plan in the first L layers uses only divisions from the first L layers of each piece,
/// and these are worked out once per piece and count.
/// </summary>
/// <param name="problem">The study.</param>
/// <param name="shouldStop">Asked every few thousand steps, and once more at the end.</param>
internal sealed class ExactEnumeration(DistrictProblem problem, Func<ExactEnumeration, bool> shouldStop)
{
    private const int StepsBetweenChecks = 16_384;
    private const long MaxBytes = 400_000_000;

    /// <summary>The estimate ignores pruning by cost, which on so few buses can settle even a bushy grid.</summary>
    private const int BusesAlwaysTried = 40;

    private const int Probes = 64;
    private const long MaxProbeSteps = 2_000_000;

    private readonly Dictionary<int[], BusRegion>.AlternateLookup<ReadOnlySpan<int>> _regions = new Dictionary<int[], BusRegion>(
        new BusListComparer()
    ).GetAlternateLookup<ReadOnlySpan<int>>();

    private readonly int[] _scratch = new int[problem.BusCount];
    private readonly bool[] _inDistrict = new bool[problem.BusCount];
    private long _candidates;
    private long _nextCheck;
    private long _bytes;
    private bool _stopped;

    /// <summary>Roughly the visits to buses so far: a measure of work that needs no clock.</summary>
    public long Steps { get; private set; }

    /// <summary>False when listing the first district alone looks like more steps than allowed.</summary>
    public static bool MayFit(DistrictProblem problem, double allowedSteps)
    {
        var island = problem.Islands.MaxBy(buses => buses.Length)!;
        var range = problem.DistrictRange(problem.WeightOf(island), island.Length);
        var count = Math.Min(range.Most, problem.Count - problem.Islands.Length + 1);
        if (count < 2 || island.Length <= BusesAlwaysTried)
            return true;

        var (candidates, random) = (new CandidateDistricts(problem, island, count, new int[problem.BusCount]), new Random(1));
        var (sum, probes) = (0.0, 0);
        for (var steps = 0L; probes < Probes && steps < MaxProbeSteps; probes++)
        {
            var (estimate, length) = candidates.Probe(random);
            (sum, steps) = (sum + estimate, steps + (long)length * island.Length);
        }

        return sum / probes * island.Length <= allowedSteps;
    }

    /// <summary>The candidate districts looked at since the last call.</summary>
    public long TakeCandidateCount() => Interlocked.Exchange(ref _candidates, 0);

    /// <summary>The layers as labels by bus. If they are not complete, their plans are still valid.</summary>
    public (ParetoLayers<int[]> Layers, bool Complete) Run()
    {
        var found = NewLayers();
        if (problem.Islands is [var whole] && problem.Count > 1)
            Enumerate(whole, problem.Count, found);
        else
        {
            var combiner = new DivisionCombiner(found, () => Spend(1));
            foreach (var island in problem.Islands)
                combiner.Pieces.Add(RegionOf(island));
            ShareOut(combiner, [], 0, 0, problem.Count);
        }

        shouldStop(this);
        var layers = new ParetoLayers<int[]>(problem.Study.Layers, problem.Resolution);
        foreach (var (deviation, compactness, division) in found.All)
            layers.Add(new(deviation, compactness, division.ToLabels(problem.BusCount)));
        return (layers, !_stopped);
    }

    private ParetoLayers<Division> NewLayers() => new(problem.Study.Layers, problem.Resolution);

    private void Enumerate(int[] region, int count, ParetoLayers<Division> layers)
    {
        var candidates = new CandidateDistricts(problem, region, count, _scratch);
        var combiner = new DivisionCombiner(layers, () => Spend(1));
        var (weight, workingBytes) = (problem.WeightOf(region), 100L * region.Length);
        _bytes += workingBytes;
        _stopped |= !RuntimeHelpers.TryEnsureSufficientExecutionStack();
        while (Spend(region.Length) && candidates.MoveNext(layers))
        {
            _candidates++;
            if (candidates.PieceCount == 0 || !TryScore(candidates.District, out var deviation, out var compactness))
                continue;
            var leastDeviation = deviation + Math.Abs(weight - problem.WeightOf(candidates.District) - (count - 1) * problem.Mean);
            if (layers.RulesOut(leastDeviation, compactness))
                continue;
            if (candidates.PieceCount == count - 1)
            {
                AddWholePieces(candidates, deviation, compactness, layers);
                continue;
            }

            combiner.Pieces.Clear();
            for (var piece = 0; piece < candidates.PieceCount; piece++)
                combiner.Pieces.Add(RegionOf(candidates.Piece(piece)));
            ShareOut(combiner, candidates.District, deviation, compactness, count - 1);
        }

        _bytes -= workingBytes;
    }

    /// <summary>Each piece is one district. This is by far the commonest case, and remembering its pieces would fill the memory.</summary>
    private void AddWholePieces(CandidateDistricts candidates, double deviation, double compactness, ParetoLayers<Division> layers)
    {
        for (var piece = 0; piece < candidates.PieceCount; piece++)
        {
            if (!TryScore(candidates.Piece(piece), out var pieceDeviation, out var pieceCompactness))
                return;
            (deviation, compactness) = (deviation + pieceDeviation, compactness + pieceCompactness);
        }

        if (!layers.Admits(deviation, compactness))
            return;
        var parts = new Division[candidates.PieceCount];
        for (var piece = 0; piece < parts.Length; piece++)
            parts[piece] = new(candidates.Piece(piece).ToArray(), []);
        layers.Add(new(deviation, compactness, new(candidates.District.ToArray(), parts)));
    }

    /// <summary>Divides each piece into every number of districts that it could get, then combines the divisions.</summary>
    private void ShareOut(DivisionCombiner combiner, ReadOnlySpan<int> district, double deviation, double compactness, int count)
    {
        var (spare, room) = (count, 0);
        foreach (var piece in combiner.Pieces)
        {
            if (piece.Fewest > piece.Most)
                return;
            (spare, room) = (spare - piece.Fewest, room + piece.Most - piece.Fewest);
        }

        if (spare < 0 || spare > room)
            return;
        foreach (var piece in combiner.Pieces)
        {
            var ownRoom = piece.Most - piece.Fewest;
            for (var extra = Math.Max(0, spare - (room - ownRoom)); extra <= Math.Min(spare, ownRoom) && !_stopped; extra++)
                piece.ByCount[piece.Fewest + extra] ??= Divide(piece.Buses, piece.Fewest + extra);
        }

        if (Spend(combiner.Pieces.Count * spare))
            combiner.Combine(district, deviation, compactness, spare);
    }

    private Divisions Divide(int[] region, int count)
    {
        var layers = NewLayers();
        if (count > 1)
            Enumerate(region, count, layers);
        else if (TryScore(region, out var deviation, out var compactness))
            layers.Add(new(deviation, compactness, new(region, [])));

        var divisions = Divisions.Of(layers);
        _bytes += 64 + divisions.Options.Length * (160L + 4 * region.Length);
        return divisions;
    }

    private BusRegion RegionOf(ReadOnlySpan<int> buses)
    {
        if (_regions.TryGetValue(buses, out var region))
            return region;
        var (fewest, most) = problem.DistrictRange(problem.WeightOf(buses), Math.Min(buses.Length, problem.Count));
        region = new BusRegion(buses.ToArray(), (fewest, most));
        _regions.Dictionary.Add(region.Buses, region);
        _bytes += 160 + 4 * buses.Length + 8 * region.ByCount.Length;
        return region;
    }

    /// <summary>Scores a connected set as one district; false if it breaks the tolerance or a rule.</summary>
    private bool TryScore(ReadOnlySpan<int> buses, out double deviation, out double compactness)
    {
        var weight = problem.WeightOf(buses);
        var allowed = problem.Excess(weight) == 0 && (!problem.HasRules || KeepsRules(buses));
        (deviation, compactness) = allowed ? (Math.Abs(weight - problem.Mean), problem.CompactnessOf(buses)) : (0, 0);
        return allowed;
    }

    private bool KeepsRules(ReadOnlySpan<int> buses)
    {
        var kept = true;
        foreach (var bus in buses)
            _inDistrict[bus] = true;
        foreach (var bus in buses)
        {
            foreach (var partner in problem.Together.Neighbours(bus))
                kept &= _inDistrict[partner];
            foreach (var rival in problem.Apart.Neighbours(bus))
                kept &= !_inDistrict[rival];
        }

        foreach (var bus in buses)
            _inDistrict[bus] = false;
        return kept;
    }

    /// <summary>Counts work, and returns whether to carry on.</summary>
    private bool Spend(int steps)
    {
        Steps += steps;
        if (Steps < _nextCheck || _stopped)
            return !_stopped;
        _nextCheck = Steps + StepsBetweenChecks;
        _stopped = _bytes > MaxBytes || shouldStop(this);
        return !_stopped;
    }
}
