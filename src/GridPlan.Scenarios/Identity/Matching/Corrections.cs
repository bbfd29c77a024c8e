using GridPlan.Model;
using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>What a person has said of some elements, checked against both networks.</summary>
internal sealed class Corrections
{
    private readonly MatchGraph _before;
    private readonly MatchGraph _after;
    private readonly IReadOnlyList<MatchCorrection> _all;
    private readonly List<InputProblem> _problems = [];
    private readonly List<(int[] Old, int[] New)> _runs = [];
    private List<(int[] Old, int[] New)> _unoriented = [];

    /// <exception cref="InvalidInputException">With every problem found.</exception>
    public Corrections(IReadOnlyList<MatchCorrection> all, Network before, Network after, MatchGraph oldGraph, MatchGraph newGraph)
    {
        _before = oldGraph;
        _after = newGraph;
        _all = [.. all.OrderBy(KeyOf)];
        CheckIds(before, after);
        InvalidInputException.ThrowIfAny(_problems);
        FindRuns();
        InvalidInputException.ThrowIfAny(_problems);
    }

    public IEnumerable<MatchCorrection> Of(ElementKind kind) => _all.Where(correction => correction.ElementKind == kind);

    /// <returns>The older buses that it paired.</returns>
    public List<int> Impose(Pairing pairing)
    {
        var paired = new List<int>();
        foreach (var correction in Of(ElementKind.Bus))
        {
            var bus = _before.FindBus(correction.OldId);
            if (correction.NewIds is [var id] && pairing.TryPair(new(bus, _after.FindBus(id))))
                paired.Add(bus);
            else
                pairing.Old.Partner[bus] = PairingSide.Alone;
        }

        foreach (var correction in Of(ElementKind.Line))
            pairing.Old.Taken[_before.FindLine(correction.OldId)] = true;
        foreach (var (old, current) in _runs)
        {
            pairing.Old.Take(old);
            pairing.New.Take(current);
        }

        _unoriented = [.. _runs];
        return paired;
    }

    /// <summary>A correction does not say which end is which. An end that is paired does, or else the evidence; the other end follows.</summary>
    public void Orient(Pairing pairing, Spread spread, bool onlyIfAttached)
    {
        foreach (var run in _unoriented.ToList())
        {
            var old = run.Old;
            IndexPair[] Ends(int[] current) =>
                [new(_before.Tail(old[0]), _after.Tail(current[0])), new(_before.Head(old[^1]), _after.Head(current[^1]))];
            int[][] ways = [run.New, [.. run.New.Reverse().Select(arm => arm ^ 1)]];
            var way = Array.Find(ways, way => Ends(way).Any(end => pairing.Old.Partner[end.Old] == end.New));
            if (way is null && onlyIfAttached)
                continue;
            way ??= ways.MaxBy(way => Ends(way).Where(pairing.AreFree).Sum(spread.Try))!;
            _unoriented.Remove(run);
            pairing.Record(old, way);
            spread.From([.. Ends(way).Where(pairing.TryPair).Select(end => end.Old)]);
        }
    }

    private static ElementKey KeyOf(MatchCorrection correction) => new(correction.ElementKind, correction.OldId);

    /// <summary>The lines as arms from one end to the other, the first of them forwards; null if they form no path.</summary>
    private static int[]? AsRun(MatchGraph graph, List<int> lines)
    {
        var armsAt = lines.SelectMany(line => new[] { 2 * line, 2 * line + 1 }).ToLookup(graph.Tail);
        if (armsAt.Any(arms => arms.Count() > 2) || armsAt.FirstOrDefault(arms => arms.Count() == 1) is not { } start)
            return null;
        List<int> run = [start.Single()];
        while (armsAt[graph.Head(run[^1])].Where(arm => arm != (run[^1] ^ 1)).ToList() is [var next])
            run.Add(next);
        return run.Count < lines.Count ? null
            : run.Contains(2 * lines[0]) ? [.. run]
            : [.. Enumerable.Reverse(run).Select(arm => arm ^ 1)];
    }

    private void Fail(MatchCorrection correction, string message, string remedy) =>
        _problems.Add(KeyOf(correction).Problem(message, remedy));

    private void CheckIds(Network before, Network after)
    {
        var corrected = new HashSet<ElementKey>();
        var claims = new Dictionary<ElementKey, string>();
        foreach (var correction in _all)
        {
            var kind = correction.ElementKind;
            var type = kind.Type();
            if (!kind.IsOfNetwork() || !(kind == ElementKind.Bus || type.Fields.Any(field => field.Refers is not null)))
            {
                Fail(correction, "This kind of element goes by its id.", "Correct only buses, lines and what stands on them.");
                continue;
            }

            if (before.IndexOf(type, correction.OldId) < 0)
                Fail(correction, $"The older network has no such {type.Name}.", "Give the id that it had before this export.");
            if (!corrected.Add(KeyOf(correction)))
                Fail(correction, "It is corrected twice.", "Keep one correction.");
            if (kind != ElementKind.Line && correction.NewIds.Count > 1)
                Fail(correction, "Only a line can become several.", "Give one new id, or none if it was removed.");
            foreach (var id in correction.NewIds)
            {
                if (after.IndexOf(type, id) < 0)
                    Fail(correction, $"The export has no {type.Name} '{id}'.", "Give the id that it has in the export.");
                else if (kind != ElementKind.Line && !claims.TryAdd(new(kind, id), correction.OldId))
                    Fail(
                        correction,
                        $"The export's {type.Name} '{id}' is already said to be '{claims[new(kind, id)]}'.",
                        "Keep one of the two."
                    );
            }
        }
    }

    private void FindRuns()
    {
        var byNewId = Of(ElementKind.Line)
            .SelectMany(correction => correction.NewIds.Select(id => (id, correction)))
            .ToLookup(pair => pair.id, pair => pair.correction);
        var oldKept = Of(ElementKind.Bus).Where(bus => bus.NewIds.Count > 0).Select(bus => bus.OldId).ToHashSet();
        var newKept = Of(ElementKind.Bus).SelectMany(bus => bus.NewIds).ToHashSet();
        var seen = new HashSet<string>();
        foreach (var first in Of(ElementKind.Line).Where(line => line.NewIds.Count > 0 && seen.Add(line.OldId)))
        {
            List<MatchCorrection> group = [first];
            for (var i = 0; i < group.Count; i++)
                group.AddRange(group[i].NewIds.SelectMany(id => byNewId[id]).Where(other => seen.Add(other.OldId)));
            var old = Run(first, _before, [.. group.Select(line => line.OldId)], oldKept);
            var current = Run(first, _after, [.. group.SelectMany(line => line.NewIds).Distinct()], newKept);
            if (old is not null && current is not null)
                _runs.Add((old, current));
        }
    }

    private int[]? Run(MatchCorrection correction, MatchGraph graph, List<string> ids, HashSet<string> keptBuses)
    {
        var run = AsRun(graph, ids.ConvertAll(graph.FindLine));
        var lines = string.Join(", ", ids.Order(NaturalOrder.Comparer).Select(id => $"'{id}'"));
        if (run is null)
            Fail(correction, $"The lines {lines} form no path.", "Name lines that follow one another.");
        else if (run.Skip(1).Select(arm => graph.Buses[graph.Tail(arm)].Id).FirstOrDefault(keptBuses.Contains) is { } bus)
            Fail(
                correction,
                $"Bus '{bus}' lies between the lines {lines}, so it cannot be in both networks.",
                "Drop one of the corrections."
            );
        return run;
    }
}
