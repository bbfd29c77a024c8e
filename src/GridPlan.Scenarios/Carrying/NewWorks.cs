using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Identity;

namespace GridPlan.Scenarios.Carrying;

/// <summary>What a newer network has that the older lacked, grouped into works, and which of them is like a planned one.</summary>
internal sealed class NewWorks(ElementTranslation ids)
{
    // By the lines between where two works connect: how many times the one's load may be the other's. Further off must be more alike.
    private static readonly double[] LoadRatios = [2, 1.5, 1.33, 1.1, 1.1];

    // Less is what load does by itself from one export to the next.
    private const double SuddenRise = 1.3;

    private readonly HashSet<ElementKey> _excluded = [];
    private readonly Lazy<List<object>> _elements = new(() =>
        [
            .. Enum.GetValues<ElementKind>()
                .Where(ElementTranslation.HasIdentity)
                .SelectMany(ids.Newer.Elements)
                .Where(element => ids.IsNew(ElementKey.Of(element))),
        ]
    );

    private List<Site>? _sites;

    public void Exclude(ElementKey key)
    {
        _excluded.Add(key);
        _sites = null;
    }

    /// <summary>The elements of the new work that is most like it, or null.</summary>
    public List<object>? Resembling(Site planned)
    {
        if (planned.Elements is [LoadGrowth] || Sites() is not [_, ..] sites)
            return null;
        var distances = ids.NewerLines.Within(planned.AnchorBuses, LoadRatios.Length - 1);
        var alike = sites.Where(site => SharesName(planned, site) || HasSameSize(planned, site, distances) || HasSameEnds(planned, site));
        return alike.MinBy(site => Math.Abs(site.LoadKw - planned.LoadKw))?.Elements;
    }

    /// <summary>A bus beside the work whose load has risen by about the work's, with its former load.</summary>
    public (Bus Bus, double? BeforeKw)? GrownBus(Site planned)
    {
        foreach (var (id, distance) in planned.LoadKw > 0 ? ids.NewerLines.Within(planned.AnchorBuses, 1) : [])
        {
            var key = new ElementKey(ElementKind.Bus, id);
            if (ids.Newer.Find(key) is not Bus bus || ids.Predecessors(key) is not [{ InDoubt: false, Old: { } oldId }])
                continue;
            var before = ((Bus)ids.Older.Find(key with { Id = oldId })!).PKw;
            if (bus.PKw > SuddenRise * (before ?? 0) && IsWithin(LoadRatios[distance + 1], bus.PKw.Value - (before ?? 0), planned.LoadKw))
                return (bus, before);
        }

        return null;
    }

    private static bool IsWithin(double ratio, double one, double other) => one > 0 && one <= ratio * other && other <= ratio * one;

    private static bool SharesName(Site planned, Site found) =>
        planned.Buses.Any(bus =>
            bus is { Name: not null, PKw: > 0 } && found.Buses.Any(other => bus.Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase))
        );

    /// <summary>A pole that a line was split at belongs to the line, so that what hangs from it connects there.</summary>
    private List<Site> Sites()
    {
        if (_sites is not null)
            return _sites;
        bool IsOnOldLine(object element) =>
            element is Bus bus && ids.NewerLines.LinesAt(bus.Id).Any(line => !ids.IsNew(ElementKey.Of(line)));
        var elements = _elements.Value.Where(element => !_excluded.Contains(ElementKey.Of(element))).ToLookup(IsOnOldLine);
        var poles = elements[true].Select(pole => Site.Of([pole]) with { Anchors = [ElementKey.Of(pole)] });
        return _sites = [.. ElementGroups.Connected([.. elements[false]]).Select(Site.Of), .. poles];
    }

    private bool HasSameSize(Site planned, Site found, Dictionary<string, int> distances)
    {
        var distance = found.AnchorBuses.Select(bus => distances.GetValueOrDefault(bus, int.MaxValue)).DefaultIfEmpty(int.MaxValue).Min();
        var ratio = Math.Max(distance < LoadRatios.Length ? LoadRatios[distance] : 0, LieTogether(planned, found) ? LoadRatios[2] : 0);
        return IsWithin(ratio, found.LoadKw, planned.LoadKw)
            || IsWithin(ratio, found.GenerationKw, planned.GenerationKw)
            || found.Buses.Any(bus => IsWithin(ratio, bus.PKw ?? 0, planned.LoadKw));
    }

    /// <summary>Whether a new bus stands nearer to a planned one than half the way to where that was to connect.</summary>
    private bool LieTogether(Site planned, Site found)
    {
        static double? Distance(Bus one, Bus other) =>
            (one.X - other.X, one.Y - other.Y) is ({ } east, { } north) ? double.Hypot(east, north) : null;
        var anchors = planned.Anchors.Select(ids.Newer.Find).OfType<Bus>().ToList();
        return planned.Buses.Any(bus =>
            anchors.Min(anchor => Distance(bus, anchor)) / 2 is var reach && found.Buses.Any(other => Distance(bus, other) <= reach)
        );
    }

    /// <summary>For works without load: a tie between the same places, or the same equipment on the same line.</summary>
    private bool HasSameEnds(Site planned, Site found)
    {
        if (planned.LoadKw > 0 || planned.Anchors.Count != found.Anchors.Count || planned.Anchors.Count == 0)
            return false;
        if (planned.Elements is [not Line and var one])
            return found.Elements is [var other] && planned.Anchors.SequenceEqual(found.Anchors) && HasSameTexts(one, other);
        var ends = planned.AnchorBuses.Select(bus => ids.NewerLines.Within([bus], 1)).ToList();
        return ends.Count > 1
            && ends.TrueForAll(near => found.AnchorBuses.Any(near.ContainsKey))
            && found.AnchorBuses.All(bus => ends.Exists(near => near.ContainsKey(bus)))
            && found.AnchorBuses.Intersect(planned.AnchorBuses).Any();
    }

    private static bool HasSameTexts(object one, object other) =>
        one.GetType() == other.GetType()
        && ElementKey
            .Of(one)
            .Kind.Type()
            .Fields.Where(field => field is { Shape: FieldShape.Text, IsKey: false, IsRequired: true })
            .All(field => !field.Differs(one, other));
}
