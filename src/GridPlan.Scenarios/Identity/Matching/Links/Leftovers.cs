using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>Tells, of the buses and lines that were not paired, those that have come or gone from those in doubt.</summary>
internal sealed class Leftovers(ExportEvidence evidence, Pairing pairing, Candidates candidates)
{
    public const int MostCandidates = 4;

    private readonly MatchGraph _before = evidence.Before;
    private readonly MatchGraph _after = evidence.After;

    /// <summary>A line with its id and its values is the same line, even where both its ends have moved.</summary>
    public void PairLinesById()
    {
        foreach (var (old, current) in evidence.LineIds.IsTrusted && pairing.Arms.Count > 0 ? evidence.LineIds.Twins : [])
        {
            if (pairing.Old.Taken[old] || pairing.New.Taken[current])
                continue;
            int[] ends = [pairing.Old.Partner[_before.Tail(2 * old)], pairing.Old.Partner[_before.Head(2 * old)]];
            var arm = ends[0] == _after.Head(2 * current) || ends[1] == _after.Tail(2 * current) ? 2 * current + 1 : 2 * current;
            var weight = evidence.OfArms(2 * old, arm);
            var isPlaced = ends.Min() >= 0 && pairing.New.Partner[_after.Head(arm)] >= 0 && pairing.New.Partner[_after.Tail(arm)] >= 0;
            if (isPlaced && !weight.IsContradicted && weight.Total > -Math.Log(Findings.Doubt))
                pairing.TryLink([2 * old], [arm]);
            else
                Candidates.Add(candidates.Lines, new(old, current), 0.5);
        }
    }

    public IEnumerable<ElementLink> Links()
    {
        var buses = Best(candidates.Buses, pairing.AreFree);
        var lines = Best(candidates.Lines, pair => !pairing.Old.Taken[pair.Old] && !pairing.New.Taken[pair.New]);
        var oldKeys = new Lazy<ulong[]>(() => Anchors.Keys(_before, [], evidence.Extents.Take(1).Select(column => column.Old)));
        var newKeys = new Lazy<ulong[]>(() => Anchors.Keys(_after, [], evidence.Extents.Take(1).Select(column => column.New)));
        var oldDoubt = InDoubt(pairing.Old, oldKeys, [.. buses.Select(pair => pair.Old)], KeysOfFree(pairing.New, newKeys));
        var newDoubt = InDoubt(pairing.New, newKeys, [.. buses.Select(pair => pair.New)], KeysOfFree(pairing.Old, oldKeys));
        return
        [
            .. buses.Select(pair => new ElementLink(ElementKind.Bus, _before.Buses[pair.Old].Id, _after.Buses[pair.New].Id)
            {
                InDoubt = true,
            }),
            .. lines.Select(pair => new ElementLink(ElementKind.Line, _before.Lines[pair.Old].Id, _after.Lines[pair.New].Id)
            {
                InDoubt = true,
            }),
            .. Unpaired(pairing.Old, oldDoubt, buses.Select(pair => pair.Old), lines.Select(pair => pair.Old)),
            .. Unpaired(pairing.New, newDoubt, buses.Select(pair => pair.New), lines.Select(pair => pair.New))
                .Select(link => link.Inverse()),
        ];
    }

    private static List<IndexPair> Best(Dictionary<IndexPair, double> all, Func<IndexPair, bool> isOpen) =>
        [
            .. all.Where(candidate => isOpen(candidate.Key))
                .GroupBy(candidate => candidate.Key.Old)
                .SelectMany(group => group.OrderByDescending(candidate => candidate.Value).Take(MostCandidates))
                .Select(candidate => candidate.Key),
        ];

    private static IEnumerable<int> FreeBuses(PairingSide side) => Enumerable.Range(0, side.Partner.Length).Where(side.IsFree);

    private static HashSet<ulong> KeysOfFree(PairingSide side, Lazy<ulong[]> keys) => [.. FreeBuses(side).Select(bus => keys.Value[bus])];

    /// <summary>A connected part of free buses is in doubt if any has a candidate, or if many look like free buses of the other side.</summary>
    private static bool[] InDoubt(PairingSide side, Lazy<ulong[]> keys, HashSet<int> withCandidates, HashSet<ulong> otherKeys)
    {
        var seen = new bool[side.Partner.Length];
        var inDoubt = new bool[side.Partner.Length];
        foreach (var start in FreeBuses(side).Where(bus => !seen[bus]))
        {
            seen[start] = true;
            List<int> part = [start];
            for (var i = 0; i < part.Count; i++)
            {
                foreach (var arm in side.Graph.ArmsAt(part[i]))
                {
                    if (side.Graph.Head(arm) is var bus && (seen[bus] || !side.IsFree(bus)))
                        continue;
                    seen[bus] = true;
                    part.Add(bus);
                }
            }

            if (part.Exists(withCandidates.Contains) || 2 * part.Count(bus => otherKeys.Contains(keys.Value[bus])) >= part.Count)
                part.ForEach(bus => inDoubt[bus] = true);
        }

        return inDoubt;
    }

    /// <summary>As links from the side's elements to nothing.</summary>
    private static IEnumerable<ElementLink> Unpaired(
        PairingSide side,
        bool[] inDoubt,
        IEnumerable<int> linkedBuses,
        IEnumerable<int> linkedLines
    )
    {
        var graph = side.Graph;
        var buses = Enumerable.Range(0, graph.Buses.Length).Where(bus => side.Partner[bus] < 0).Except(linkedBuses);
        var lines = Enumerable.Range(0, graph.Lines.Length).Where(line => !side.Taken[line]).Except(linkedLines);
        return
        [
            .. buses.Select(bus => new ElementLink(ElementKind.Bus, graph.Buses[bus].Id, null) { InDoubt = inDoubt[bus] }),
            .. lines.Select(line => new ElementLink(ElementKind.Line, graph.Lines[line].Id, null)
            {
                InDoubt = inDoubt[graph.Head(2 * line)] || inDoubt[graph.Tail(2 * line)],
            }),
        ];
    }
}
