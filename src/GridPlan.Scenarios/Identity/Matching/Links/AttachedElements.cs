using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>Matches the elements of a type that refers to others, such as equipment: by where they stand, their values and their ids.</summary>
internal sealed class AttachedElements
{
    private readonly ElementType _type;
    private readonly List<ElementLink> _links = [];
    private readonly Dictionary<string, Item> _old;
    private readonly Dictionary<string, Item> _new;

    private AttachedElements(ElementType type, Network before, Network after, IReadOnlyList<ElementLink> known)
    {
        _type = type;
        var references = type.Fields.Where(field => field.Refers is not null).ToList();
        var places = references.ConvertAll(field => new Places(known, ContentTypes.KindOf(field.Refers!)));
        bool IsGiven(Field field, Network network) => network.Parts[type].Any(element => field.Get(element) is not (null or 0.0));
        var compared = type
            .Fields.Where(field => field is { IsKey: false, Refers: null } && IsGiven(field, before) && IsGiven(field, after))
            .ToList();

        Dictionary<string, Item> Items(Network network, bool isOld) =>
            network
                .Parts[type]
                .Select(element =>
                {
                    var at = references.Select((field, i) => places[i].Of(field.Get(element) as string, isOld)).ToList();
                    return new Item(
                        type.IdOf(element),
                        at.Aggregate(0UL, (hash, place) => StableHash.Mix(hash + place.Key)),
                        at.Exists(place => place.InDoubt),
                        Hash(element, compared.Where(field => field.Shape is FieldShape.Text or FieldShape.Choice && field.IsRequired)),
                        Hash(element, compared)
                    );
                })
                .OrderBy(item => item.Id, StringComparer.Ordinal)
                .ToDictionary(item => item.Id);

        _old = Items(before, isOld: true);
        _new = Items(after, isOld: false);
    }

    /// <param name="known">The links of the types that it refers to.</param>
    /// <param name="idsKept">Whether the export has kept its other ids, for when too few of these can be told apart to judge.</param>
    public static List<ElementLink> Match(
        ElementType type,
        Network before,
        Network after,
        IReadOnlyList<ElementLink> known,
        IEnumerable<MatchCorrection> corrections,
        bool idsKept
    )
    {
        var matching = new AttachedElements(type, before, after, known);
        foreach (var correction in corrections)
            matching.Link(correction.OldId, correction.NewIds.SingleOrDefault());
        matching.Match(idsKept);
        return matching._links;
    }

    private static ulong Hash(object element, IEnumerable<Field> fields) =>
        fields.Aggregate(
            0UL,
            (hash, field) =>
                field.Get(element) switch
                {
                    double number => StableHash.With(hash, number),
                    IConvertible plain => StableHash.Mix(
                        hash + StableHash.Of(plain.ToString(System.Globalization.CultureInfo.InvariantCulture))
                    ),
                    _ => StableHash.Mix(hash),
                }
        );

    private void Match(bool idsKept)
    {
        var alike = Unique(item => item.Place + item.Values);
        var placed = Unique(item => item.Place + item.Sort);
        var known = alike.Union(placed).ToList();
        var kept = known.Count(pair => pair.Old.Id == pair.New.Id);
        var reused = known.Count(pair => pair.Old.Id != pair.New.Id && _new.ContainsKey(pair.Old.Id));
        var twins = _old.Values.Where(old => _new.ContainsKey(old.Id)).Select(old => (Old: old, New: _new[old.Id])).ToList();
        var staysPut = 2 * twins.Count(pair => pair.Old.Place == pair.New.Place) >= twins.Count;
        var trustsIds = 20 * reused <= kept && (kept >= 5 || (idsKept && (staysPut || twins.Count < 3)));
        if (trustsIds)
        {
            LinkAll(
                twins.Where(pair =>
                    pair.Old.Place == pair.New.Place && !pair.Old.InDoubt && (reused == 0 || pair.Old.Values == pair.New.Values)
                )
            );
            LinkAll(twins.Where(pair => reused == 0 && idsKept && pair.Old.Values == pair.New.Values));
        }

        LinkAll(Unique(item => item.Place + item.Values));

        // Where values are mostly kept, one with other values may as well be a replacement.
        if (2 * placed.Count(pair => pair.Old.Values == pair.New.Values) <= placed.Count)
            LinkAll(Unique(item => item.Place + item.Sort));
        LinkTheRest(trustsIds);
    }

    private List<(Item Old, Item New)> Unique(Func<Item, ulong> key)
    {
        var (old, current) = (_old.Values.ToArray(), _new.Values.ToArray());
        ulong[] Keys(Item[] items) => Array.ConvertAll(items, item => item.InDoubt ? 0 : key(item));
        return StableHash.UniquePairs(Keys(old), Keys(current)).ConvertAll(pair => (old[pair.Old], current[pair.New]));
    }

    private void LinkAll(IEnumerable<(Item Old, Item New)> pairs)
    {
        foreach (var (old, current) in pairs.Where(pair => _old.ContainsKey(pair.Old.Id) && _new.ContainsKey(pair.New.Id)))
            Link(old.Id, current.Id);
    }

    private void Link(string old, string? current)
    {
        _old.Remove(old);
        if (current is not null)
            _new.Remove(current);
        if (old != current)
            _links.Add(new(_type.Kind(), old, current));
    }

    private void LinkTheRest(bool trustsIds)
    {
        var alike = _new.Values.ToLookup(item => item.Place + item.Values);
        var placed = _new.Values.ToLookup(item => item.Place + item.Sort);
        var offered = new HashSet<string>();
        foreach (var old in _old.Values)
        {
            var candidates = (alike.Contains(old.Place + old.Values) ? alike[old.Place + old.Values] : placed[old.Place + old.Sort]).Select(
                item => item.Id
            );
            if (trustsIds && _new.TryGetValue(old.Id, out var twin) && twin.Sort == old.Sort)
                candidates = candidates.Prepend(twin.Id).Distinct();
            var ids = candidates.Take(Leftovers.MostCandidates).ToList();
            offered.UnionWith(ids);
            _links.AddRange(ids.Select(id => new ElementLink(_type.Kind(), old.Id, id) { InDoubt = true }));
            if (ids.Count == 0)
                _links.Add(new(_type.Kind(), old.Id, null) { InDoubt = old.InDoubt });
        }

        var added = _new.Values.Where(item => !offered.Contains(item.Id));
        _links.AddRange(added.Select(item => new ElementLink(_type.Kind(), null, item.Id) { InDoubt = item.InDoubt }));
    }

    /// <param name="InDoubt">Whether what it stands on is.</param>
    /// <param name="Sort">A hash of what says what it is, such as its type.</param>
    private sealed record Item(string Id, ulong Place, bool InDoubt, ulong Sort, ulong Values);

    /// <summary>Gives one key to all the elements of a kind, on either side, that links connect.</summary>
    private sealed class Places
    {
        private readonly Dictionary<(string Id, bool IsOld), (ulong Key, bool InDoubt)> _places = [];

        public Places(IReadOnlyList<ElementLink> known, ElementKind kind)
        {
            var links = known.Where(link => link.Kind == kind).ToList();
            var byEnd = links.SelectMany(link => EndsOf(link).Select(end => (end, link))).ToLookup(pair => pair.end, pair => pair.link);
            foreach (var start in byEnd.Select(group => group.Key).Where(end => !_places.ContainsKey(end)))
            {
                var key = StableHash.Mix((ulong)_places.Count);
                var waiting = new Stack<(string, bool)>([start]);
                while (waiting.TryPop(out var end))
                {
                    if (!_places.TryAdd(end, (key, byEnd[end].Any(link => link.InDoubt))))
                        continue;
                    foreach (var next in byEnd[end].SelectMany(EndsOf))
                        waiting.Push(next);
                }
            }
        }

        public (ulong Key, bool InDoubt) Of(string? id, bool isOld) =>
            id is not null && _places.TryGetValue((id, isOld), out var place) ? place : (StableHash.Of(id), false);

        private static IEnumerable<(string Id, bool IsOld)> EndsOf(ElementLink link)
        {
            if (link.Old is not null)
                yield return (link.Old, true);
            if (link.New is not null)
                yield return (link.New, false);
        }
    }
}
