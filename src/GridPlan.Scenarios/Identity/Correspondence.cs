using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Identity;

/// <summary>Which element of an older network is which of a newer one. An element that it does not name has kept its id.</summary>
public sealed class Correspondence
{
    private readonly Lazy<ILookup<ElementKey, ElementLink>> _byOld;
    private readonly Lazy<ILookup<ElementKey, ElementLink>> _byNew;
    private readonly Lazy<IReadOnlyList<ElementMatch>> _matches;

    /// <param name="links">Every element of either network that is not simply the same under the same id has at least one.</param>
    internal Correspondence(IReadOnlyList<ElementLink> links)
    {
        Links = links;
        _byOld = new(() => links.Where(link => link.Old is not null).ToLookup(link => new ElementKey(link.Kind, link.Old!)));
        _byNew = new(() => links.Where(link => link.New is not null).ToLookup(link => new ElementKey(link.Kind, link.New!)));
        _matches = new(Describe);
    }

    /// <summary>Every element has kept its id.</summary>
    public static Correspondence ById { get; } = new([]);

    /// <summary>The older network's elements in the order of their ids, and then the new ones.</summary>
    public IReadOnlyList<ElementMatch> Matches => _matches.Value;

    internal IReadOnlyList<ElementLink> Links { get; }

    /// <summary>From the newer network to the older.</summary>
    public Correspondence Inverse() => Links.Count == 0 ? this : new([.. Links.Select(link => link.Inverse())]);

    /// <summary>From this one's older network to the newer network of the next.</summary>
    public Correspondence Then(Correspondence next)
    {
        if (Links.Count == 0 || next.Links.Count == 0)
            return Links.Count == 0 ? next : this;
        var links = new List<ElementLink>();
        foreach (var first in Links)
            links.AddRange(
                first.New is null
                    ? [first]
                    : next.From(new(first.Kind, first.New)).Select(second => Chain(first, second)).OfType<ElementLink>()
            );
        foreach (var second in next.Links.Where(link => link.Old is null || !_byNew.Value.Contains(new(link.Kind, link.Old))))
            links.Add(second.Old is null ? second : second with { Old = To(new(second.Kind, second.Old))[0].Old });
        return new(LinkTidying.Tidy(links));
    }

    /// <summary>What an older element became, in order from its start. Never empty.</summary>
    internal IReadOnlyList<ElementLink> From(ElementKey old) =>
        _byOld.Value.Contains(old) ? [.. _byOld.Value[old].OrderBy(link => link.Stretch?.OldStart)]
        // The id has gone to another element, so whatever had it, such as something planned, is not that one.
        : _byNew.Value.Contains(old) ? [new(old.Kind, old.Id, null)]
        : [new(old.Kind, old.Id, old.Id)];

    /// <summary>What a newer element was. Never empty.</summary>
    internal IReadOnlyList<ElementLink> To(ElementKey current) =>
        _byNew.Value.Contains(current) ? [.. _byNew.Value[current]]
        : _byOld.Value.Contains(current) ? [new(current.Kind, null, current.Id)]
        : [new(current.Kind, current.Id, current.Id)];

    /// <summary>The newer id of an element that is certainly one element still; otherwise null.</summary>
    internal string? SameAs(ElementKey old) => From(old) is [{ InDoubt: false, New: { } id }] ? id : null;

    private static ElementLink? Chain(ElementLink first, ElementLink second)
    {
        var chained = new ElementLink(first.Kind, first.Old, second.New) { InDoubt = first.InDoubt || second.InDoubt };
        if (first.Stretch is null && second.Stretch is null)
            return chained;
        return (first.Stretch ?? Stretch.Whole).Then(second.Stretch ?? Stretch.Whole) is { } shared
            ? chained with
            {
                Stretch = shared,
            }
            : null;
    }

    private List<ElementMatch> Describe()
    {
        var added = _byNew.Value.Where(links => links.All(link => link.Old is null)).Select(links => links.Key);
        return
        [
            .. _byOld.Value.Select(links => links.Key).Order().Select(key => Describe(key, From(key))),
            .. added
                .Order()
                .Select(key => new ElementMatch
                {
                    ElementKind = key.Kind,
                    Outcome = MatchOutcome.Added,
                    NewIds = [key.Id],
                }),
        ];
    }

    private static ElementMatch Describe(ElementKey old, IReadOnlyList<ElementLink> links) =>
        new()
        {
            ElementKind = old.Kind,
            OldId = old.Id,
            NewIds = [.. links.Select(link => link.New).OfType<string>().Distinct()],
            Outcome = links switch
            {
                _ when links.Any(link => link.InDoubt) => MatchOutcome.InDoubt,
                _ when links.All(link => link.New is null) => MatchOutcome.Removed,
                [_, _, ..] => MatchOutcome.Split,
                [{ Stretch.ShareOfNew: < 1 }] => MatchOutcome.Joined,
                [{ Stretch.IsReversed: true }] => MatchOutcome.Reversed,
                _ => MatchOutcome.Renamed,
            },
        };
}
