using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Identity;

/// <summary>Chains the correspondences of several exports. What one export dropped and a later one has again is the same element.</summary>
internal static class Returns
{
    public static Correspondence Chain(Network oldest, Network newest, IReadOnlyList<Correspondence> steps)
    {
        steps = [.. steps.Where(step => step.Links.Count > 0)];
        var chained = steps.Aggregate(Correspondence.ById, (earlier, step) => earlier.Then(step));
        var removed = Keys(chained, link => link.New is null ? link.Old : null);
        var added = Keys(chained, link => link.Old is null ? link.New : null);
        if (steps.Count < 2 || removed.Count == 0 || added.Count == 0)
            return chained;

        // What one export both dropped and added was told apart there, perhaps by a person, and stays apart.
        var backwards = steps.Reverse().Select(step => step.Inverse()).ToList();
        var direct = NetworkMatcher.Match(oldest, newest);
        bool IsReturn(ElementLink link) =>
            link is { InDoubt: false, New: { } id }
            && added.Contains(new(link.Kind, id))
            && StepsSurvived(new(link.Kind, link.Old!), steps) + StepsSurvived(new(link.Kind, id), backwards) < steps.Count - 1;
        var returns = removed.Select(direct.From).Where(links => links.All(IsReturn)).SelectMany(links => links).ToList();
        var olds = returns.Select(link => (link.Kind, link.Old)).ToHashSet();
        var news = returns.Select(link => (link.Kind, link.New)).ToHashSet();
        var kept = chained.Links.Where(link => !olds.Contains((link.Kind, link.Old)) && !news.Contains((link.Kind, link.New)));
        return new(LinkTidying.Tidy(kept.Concat(returns)));
    }

    private static HashSet<ElementKey> Keys(Correspondence correspondence, Func<ElementLink, string?> idOf) =>
        [
            .. correspondence
                .Links.Where(link => !link.InDoubt && idOf(link) is not null)
                .Select(link => new ElementKey(link.Kind, idOf(link)!)),
        ];

    private static int StepsSurvived(ElementKey key, IReadOnlyList<Correspondence> steps)
    {
        var survived = 0;
        for (; survived < steps.Count && steps[survived].From(key)[0].New is { } id; survived++)
            key = key with { Id = id };
        return survived;
    }
}
