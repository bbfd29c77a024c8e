namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>Pairs the buses and lines of two networks: a first pass learns how this export differs, and a second decides.</summary>
internal sealed class GraphMatching
{
    private const int LeastAnchors = 8;
    private const int WorkOfSample = 12_000;
    private const int RootsOfSample = 1500;
    private const int MostSourcePairs = 4096;

    private readonly ExportEvidence _evidence;
    private readonly Corrections _corrections;
    private readonly CancellationToken _cancellation;
    private readonly Anchors _anchors;
    private List<IndexPair> _proposals = [];

    private GraphMatching(ExportEvidence evidence, Corrections corrections, CancellationToken cancellation)
    {
        _evidence = evidence;
        _corrections = corrections;
        _cancellation = cancellation;
        _anchors = new(evidence);
    }

    public static (Pairing Pairing, Candidates Candidates) Find(
        ExportEvidence evidence,
        Corrections corrections,
        CancellationToken cancellation
    )
    {
        var matching = new GraphMatching(evidence, corrections, cancellation);
        matching.LearnFromValues();
        return (HaveSameDegrees(evidence) ? matching.Attempt(new() { ShapeKept = true }) : null) ?? matching.Attempt(new())!.Value;
    }

    private static bool HaveSameDegrees(ExportEvidence evidence)
    {
        static ulong Degrees(MatchGraph graph) =>
            Enumerable.Range(0, graph.Buses.Length).Aggregate(0UL, (sum, bus) => sum + StableHash.Mix((ulong)graph.Degree(bus)));
        return Degrees(evidence.Before) == Degrees(evidence.After);
    }

    /// <summary>Labels are judged by buses that were recognised without them.</summary>
    private void LearnFromValues()
    {
        var loads = Array.FindAll(_evidence.Loads, column => column.IsSteady);
        var extents = Array.FindAll(_evidence.Extents, column => column.IsSteady);
        var unchanged = _anchors.Propose(loads, extents);
        var byLength = _anchors.Propose([], [.. extents.Take(1)]);
        _proposals = _anchors.Undisputed([.. unchanged, .. byLength]);
        var enough = Math.Max(LeastAnchors, _evidence.Before.Buses.Length / 20);
        if (_proposals.Count < enough)
        {
            var byOne = loads
                .SelectMany(column => _anchors.Propose([column], []))
                .Concat(extents.Skip(1).SelectMany(column => _anchors.Propose([], [column])));
            var byPosition = _evidence.Position?.ClearlyNearest().Where(pair => _evidence.Before.Degree(pair.Old) != 2) ?? [];
            _proposals = _anchors.Undisputed([.. _proposals, .. byOne, .. byPosition]);
        }

        _cancellation.ThrowIfCancellationRequested();
        _evidence.LearnValues(_proposals, _evidence.ArmsBetween(_proposals));
        var anchors = _anchors.Confirmed(_proposals);
        if (anchors.Count >= LeastAnchors)
        {
            _evidence.LearnLabels(anchors, _evidence.ArmsBetween(anchors));
            return;
        }

        _evidence.LearnValues(anchors, _evidence.ArmsBetween(anchors));
        foreach (var labels in new[] { _evidence.Names, _evidence.BusIds })
        {
            if (
                labels.CountReused(unchanged.Union(anchors)) > Math.Max(1, unchanged.Count / 5)
                || !KeptLabels.HoldTogether(_evidence, labels)
            )
                continue;
            labels.Presume();
            var arms = _evidence.ArmsBetween(labels.Twins);
            var lines = arms.ConvertAll(arm => new IndexPair(arm.Old / 2, arm.New / 2));
            _evidence.LearnValues(labels.Twins, arms);
            if (labels == _evidence.BusIds && _evidence.LineIds.CountReused(lines) == 0)
                _evidence.LineIds.Presume();
        }
    }

    /// <summary>Null if the shape was taken as kept and is not.</summary>
    private (Pairing, Candidates)? Attempt(ChangeOdds odds)
    {
        bool IsRefuted(Spread spread) => odds.ShapeKept && spread.Tally.Splits + spread.Tally.Joins > 0.3;

        var (sample, first) = Pass(odds, isSample: true);
        if (IsRefuted(first))
            return null;
        first.TallyLeftovers();
        var isWhole = first.Visited.Count == sample.Old.Partner.Count(partner => partner >= 0) && first.Work < WorkOfSample;
        bool IsLeft(PairingSide side, int bus) => side.Partner[bus] == PairingSide.Alone || (isWhole && side.IsFree(bus));
        if (_evidence.BusIds.Twins.Count(twin => IsLeft(sample.Old, twin.Old) && IsLeft(sample.New, twin.New)) > 1)
        {
            _evidence.BusIds.NoteRecycling();
            _evidence.LineIds.NoteRecycling();
        }

        List<IndexPair> buses = [.. first.Visited.OrderBy(pair => pair.Old)];
        List<IndexPair> arms = [.. sample.Arms.OrderBy(pair => pair.Old)];
        _evidence.LearnValues(buses, arms);
        _evidence.LearnLabels(buses, arms);

        var (pairing, second) = Pass(odds.LearnedFrom(first.Tally), isSample: false);
        return IsRefuted(second) ? null : (pairing, second.Candidates);
    }

    private (Pairing, Spread) Pass(ChangeOdds odds, bool isSample)
    {
        var pairing = new Pairing(_evidence.Before, _evidence.After);
        var spread = new Spread(_evidence, pairing, odds, _cancellation) { MostWork = isSample ? WorkOfSample : long.MaxValue };
        var roots = _corrections.Impose(pairing);
        var twins = new[] { _evidence.BusIds, _evidence.Names }
            .Where(labels => labels.IsTrusted)
            .SelectMany(labels => labels.Twins)
            .ToList();
        var anchors = _anchors.Confirmed(_anchors.Undisputed(_proposals.Concat(twins)));
        roots.AddRange(anchors.Where(pairing.TryPair).Select(pair => pair.Old));
        var stride = isSample ? roots.Count / RootsOfSample + 1 : 1;
        spread.From(roots.Where((_, place) => place % stride == 0));
        if (stride > 1)
            return (pairing, spread);

        _corrections.Orient(pairing, spread, onlyIfAttached: true);
        StartAtSources(odds.ShapeKept ? Math.Min(Enough, 2) : Enough, pairing, spread);
        StartAt(twins, Enough, pairing, spread);
        if (anchors.Count < LeastAnchors)
            StartAt(
                _proposals.FindAll(pair => !_anchors.CouldSlide(pair.Old)),
                Enough + Math.Log(_evidence.After.Buses.Length),
                pairing,
                spread
            );
        _corrections.Orient(pairing, spread, onlyIfAttached: false);
        return (pairing, spread);
    }

    /// <summary>The weight at which a part that nothing leads to is matched. A tiny network cannot show much.</summary>
    private double Enough => Math.Min(12, 0.4 * Math.Max(_evidence.Before.Buses.Length, _evidence.After.Buses.Length) - 0.5);

    private static void StartAtSources(double enough, Pairing pairing, Spread spread)
    {
        static List<int> Sources(PairingSide side) =>
            [.. Enumerable.Range(0, side.Partner.Length).Where(bus => side.IsFree(bus) && side.Graph.Buses[bus].Source)];

        var (oldSources, newSources) = (Sources(pairing.Old), Sources(pairing.New));
        if ((long)oldSources.Count * newSources.Count > MostSourcePairs || spread.Work >= spread.MostWork)
            return;
        var trials = oldSources
            .SelectMany(old => newSources.Select(current => new IndexPair(old, current)))
            .Select(pair => (Pair: pair, Weight: spread.Try(pair)))
            .Where(trial => trial.Weight > enough + Math.Log(Findings.Doubt))
            .OrderByDescending(trial => trial.Weight)
            .ToList();
        foreach (var (pair, weight) in trials.Where(trial => trial.Weight >= enough && pairing.AreFree(trial.Pair)))
        {
            var rivals = trials.Where(other => (other.Pair.Old == pair.Old) != (other.Pair.New == pair.New) && pairing.AreFree(other.Pair));
            var odds = rivals.Sum(other => Math.Exp(other.Weight - weight));

            // A rival that fits nearly as well is a copy, and the difference may be nothing but the changes that each has had.
            if (odds < Findings.Doubt && rivals.All(other => other.Weight < 0.7 * weight) && pairing.TryPair(pair))
                spread.From([pair.Old]);
            else
                Candidates.Add(spread.Candidates.Buses, pair, 1 / (1 + odds));
        }
    }

    private void StartAt(List<IndexPair> pairs, double enough, Pairing pairing, Spread spread)
    {
        var mostWork = Math.Min(spread.MostWork, spread.Work + 10_000 + 20L * _evidence.Before.Buses.Length);
        foreach (var pair in pairs.Where(pairing.AreFree).TakeWhile(_ => spread.Work < mostWork))
        {
            var weight = spread.Try(pair);
            if (weight >= enough && Resembles(pair) && pairing.TryPair(pair))
                spread.From([pair.Old]);
            else if (weight > 0)
                Candidates.Add(spread.Candidates.Buses, pair, Math.Clamp(Math.Exp(weight - enough), Candidates.LeastProbability, 0.5));
        }
    }

    /// <summary>The ids of a lateral that was removed may have gone to a new one, so a bus that nothing leads to needs more than ids.</summary>
    private bool Resembles(IndexPair buses)
    {
        if (_evidence.OfBuses(buses.Old, buses.New).IsContradicted)
            return false;
        var oldArms = _evidence.Before.ArmsAt(buses.Old).ToArray();
        var newArms = _evidence.After.ArmsAt(buses.New).ToArray();
        var loads = Array.FindAll(_evidence.Loads, column => Math.Abs(column.Old[buses.Old]) > 0);
        return oldArms.Length == 0
            || newArms.Length == 0
            || _evidence.Position?.Weigh(buses.Old, buses.New) > 1
            || (loads.Length > 0 && loads.All(column => column.Old[buses.Old] == column.New[buses.New]))
            || oldArms.Any(old => newArms.Any(current => !_evidence.OfArms(old, current).IsContradicted));
    }
}
