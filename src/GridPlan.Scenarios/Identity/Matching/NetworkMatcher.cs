using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Identity;

/// <summary>Finds which element of one export of a network is which of the next.</summary>
public static class NetworkMatcher
{
    /// <summary>Goes by id alone, and leaves in doubt a line whose ends have changed.</summary>
    public static Correspondence Match(
        Network before,
        Network after,
        IReadOnlyList<MatchCorrection>? corrections = null,
        CancellationToken cancellation = default
    )
    {
        if (corrections is { Count: > 0 })
            throw new NotSupportedException("A match by id takes no corrections.");
        var links = new List<ElementLink>(ByTrustedIds(before, after).Links);
        foreach (var type in ElementTypes.OfNetwork)
        {
            cancellation.ThrowIfCancellationRequested();
            var oldIds = before.Parts[type].Select(type.IdOf).ToList();
            var newIds = after.Parts[type].Select(type.IdOf).ToList();
            links.AddRange(oldIds.Except(newIds).Select(id => new ElementLink(type.Kind(), id, null)));
            links.AddRange(newIds.Except(oldIds).Select(id => new ElementLink(type.Kind(), null, id)));
        }

        links.AddRange(
            Pairs(before, after)
                .Where(pair => !new[] { pair.Old.From, pair.Old.To }.ToHashSet().SetEquals([pair.New.From, pair.New.To]))
                .Select(pair => new ElementLink(ElementKind.Line, pair.Old.Id, pair.New.Id) { InDoubt = true })
        );
        return new(links);
    }

    internal static Correspondence ByTrustedIds(Network before, Network after)
    {
        List<ElementLink> links =
        [
            .. Pairs(before, after)
                .Where(pair => pair.Old.From == pair.New.To && pair.Old.To == pair.New.From)
                .Select(pair => new ElementLink(ElementKind.Line, pair.Old.Id, pair.New.Id) { Stretch = Stretch.Reversed }),
        ];
        return links.Count == 0 ? Correspondence.ById : new(links);
    }

    private static IEnumerable<(Line Old, Line New)> Pairs(Network before, Network after) =>
        before.Lines.Where(line => after.IndexOfLine(line.Id) >= 0).Select(line => (line, after.Lines[after.IndexOfLine(line.Id)]));
}
