using GridPlan.Model;
using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Identity.Matching;

namespace GridPlan.Scenarios.Identity;

/// <summary>Finds which element of one export of a network is which of the next. The method is in docs/methods/matching.md.</summary>
public static class NetworkMatcher
{
    /// <summary>Weighs connections, positions, values, names and ids, and leaves in doubt what they do not decide.</summary>
    /// <param name="corrections">What a person knows. It overrules the evidence.</param>
    /// <exception cref="InvalidInputException">A correction names an unknown element, or contradicts itself or another.</exception>
    public static Correspondence Match(
        Network before,
        Network after,
        IReadOnlyList<MatchCorrection>? corrections = null,
        CancellationToken cancellation = default
    )
    {
        var oldGraph = new MatchGraph(before);
        var newGraph = new MatchGraph(after);
        var given = new Corrections(corrections ?? [], before, after, oldGraph, newGraph);
        cancellation.ThrowIfCancellationRequested();
        var evidence = new ExportEvidence(oldGraph, newGraph);
        var (pairing, candidates) = GraphMatching.Find(evidence, given, cancellation);
        PlainCuts.Pair(evidence, pairing, candidates);
        var leftovers = new Leftovers(evidence, pairing, candidates);
        leftovers.PairLinesById();
        var links = CertainLinks(pairing, before, after);
        links.AddRange(leftovers.Links());
        links.AddRange(
            given
                .Of(ElementKind.Line)
                .Where(line => line.NewIds.Count == 0)
                .Select(line => new ElementLink(ElementKind.Line, line.OldId, null))
        );

        foreach (var type in ElementTypes.OfNetwork.Where(type => type.Kind() is not (ElementKind.Bus or ElementKind.Line)))
        {
            cancellation.ThrowIfCancellationRequested();
            if (before.Parts[type].Count + after.Parts[type].Count == 0)
                continue;
            links.AddRange(
                type.Fields.Any(field => field.Refers is not null)
                    ? AttachedElements.Match(type, before, after, links, given.Of(type.Kind()), evidence.BusIds.IsTrusted)
                    : [.. Missing(type, before, after), .. Missing(type, after, before).Select(link => link.Inverse())]
            );
        }

        return links.Count == 0 ? Correspondence.ById : new(links);
    }

    /// <summary>For an edit by hand: links only the lines that were reversed, split at new buses or joined across removed ones.</summary>
    internal static Correspondence ByTrustedIds(Network before, Network after) =>
        HandEdits.Find(before, after) is { Count: > 0 } links ? new(links) : Correspondence.ById;

    private static IEnumerable<ElementLink> Missing(ElementType type, Network network, Network other) =>
        network
            .Parts[type]
            .Select(type.IdOf)
            .Where(id => other.IndexOf(type, id) < 0)
            .Order(NaturalOrder.Comparer)
            .Select(id => new ElementLink(type.Kind(), id, null));

    private static List<ElementLink> CertainLinks(Pairing pairing, Network before, Network after)
    {
        var (oldGraph, newGraph) = (pairing.Old.Graph, pairing.New.Graph);
        var links = new List<ElementLink>();
        foreach (var (old, current) in pairing.Old.Partner.Index())
        {
            if (current >= 0 && oldGraph.Buses[old].Id != newGraph.Buses[current].Id)
                links.Add(new(ElementKind.Bus, oldGraph.Buses[old].Id, newGraph.Buses[current].Id));
        }

        foreach (var (old, current) in pairing.Arms)
        {
            var (oldId, newId) = (oldGraph.Lines[old / 2].Id, newGraph.Lines[current / 2].Id);
            var isReversed = old % 2 != current % 2;
            if (isReversed || oldId != newId)
                links.Add(new(ElementKind.Line, oldId, newId) { Stretch = isReversed ? Stretch.Reversed : null });
        }

        static PathLine[] Path(MatchGraph graph, int[] arms) =>
            Array.ConvertAll(arms, arm => new PathLine(graph.Lines[arm / 2], arm % 2 == 0));
        links.AddRange(
            pairing.Runs.SelectMany(run => LineStretches.Between(before, Path(oldGraph, run.Old), after, Path(newGraph, run.New)))
        );
        return links;
    }
}
