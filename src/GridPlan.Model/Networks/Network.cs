using System.Collections.Immutable;
using GridPlan.Model.Elements;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Model.Networks;

/// <summary>
/// An immutable network whose ids are unique, whose references resolve and whose values are possible.
/// It may be meshed: <see cref="Topology"/> names its loops and islands, and studies that need a radial network refuse it.
/// </summary>
public sealed class Network
{
    public const int MaxBuses = 1_000_000;
    public const int MaxLines = 2_000_000;

    private static readonly int BusSlot = NetworkParts.SlotOf(typeof(Bus));
    private static readonly int LineSlot = NetworkParts.SlotOf(typeof(Line));

    // By type: each element's position by its id.
    private readonly Dictionary<string, int>[] _indexes;
    private Topology? _topology;

    /// <exception cref="InvalidInputException">With every problem found.</exception>
    public Network(
        IEnumerable<Bus> buses,
        IEnumerable<Line> lines,
        Assumptions? assumptions = null,
        IEnumerable<Equipment>? equipment = null,
        IEnumerable<EquipmentLevel>? levels = null
    )
        : this(
            NetworkParts
                .Empty.With(BusType.Instance, buses)
                .With(LineType.Instance, lines)
                .With(EquipmentType.Instance, equipment ?? [])
                .With(LevelType.Instance, levels ?? [])
                .With(assumptions ?? new())
        )
    { }

    /// <exception cref="InvalidInputException">With every problem found.</exception>
    internal Network(NetworkParts parts)
        : this(parts, NetworkValidation.Validate(parts), null) { }

    private Network(NetworkParts parts, Dictionary<string, int>[] indexes, Topology? topology)
    {
        Parts = parts;
        Buses = parts.Of<Bus>();
        Lines = parts.Of<Line>();
        Assumptions = parts.Of<Assumptions>()[0];
        _indexes = indexes;
        _topology = topology;
    }

    public ImmutableArray<Bus> Buses { get; }

    /// <summary>Normally closed lines and ties.</summary>
    public ImmutableArray<Line> Lines { get; }

    public ImmutableArray<Equipment> Equipment => Parts.Of<Equipment>();

    public ImmutableArray<EquipmentLevel> Levels => Parts.Of<EquipmentLevel>();

    public Assumptions Assumptions { get; }

    /// <summary>The same instance for networks that <see cref="With"/> derived without touching ends, ties or sources.</summary>
    public Topology Topology => _topology ?? LazyInitializer.EnsureInitialized(ref _topology, () => new Topology(this));

    internal NetworkParts Parts { get; }

    /// <summary>The position in <see cref="Buses"/>, or -1.</summary>
    public int IndexOfBus(string id) => _indexes[BusSlot].GetValueOrDefault(id, -1);

    /// <summary>The position in <see cref="Lines"/>, or -1.</summary>
    public int IndexOfLine(string id) => _indexes[LineSlot].GetValueOrDefault(id, -1);

    /// <summary>Replaces buses and lines by id, or the assumptions. Only what changes is validated; the rest is shared.</summary>
    public Network With(IEnumerable<Bus>? buses = null, IEnumerable<Line>? lines = null, Assumptions? assumptions = null)
    {
        List<NetworkEdit> edits =
        [
            .. (buses ?? []).Select(bus => NetworkEdit.Put(BusType.Instance, bus)),
            .. (lines ?? []).Select(line => NetworkEdit.Put(LineType.Instance, line)),
        ];
        if (assumptions is not null)
            edits.Add(NetworkEdit.Put(AssumptionsType.Instance, assumptions));
        return Replace(edits);
    }

    /// <summary>The position among the elements of its type, or -1.</summary>
    internal int IndexOf(ElementType type, string id) => _indexes[NetworkParts.SlotOf(type.Record)].GetValueOrDefault(id, -1);

    internal object? Find(ElementType type, string id) => IndexOf(type, id) is >= 0 and var index ? Parts[type][index] : null;

    /// <summary>Adds, replaces and removes elements of a network whose lists stand in the natural order of their ids.</summary>
    /// <param name="edits">At most one for each element.</param>
    /// <exception cref="InvalidInputException">With every problem found.</exception>
    internal Network Apply(IReadOnlyCollection<NetworkEdit> edits)
    {
        if (edits.All(edit => edit.Element is not null && IndexOf(edit.Type, edit.Id) >= 0))
            return Replace(edits);

        var parts = Parts;
        foreach (var ofType in edits.GroupBy(edit => edit.Type))
        {
            var type = ofType.Key;
            var editedIds = ofType.Select(edit => edit.Id).ToHashSet();
            var kept = Parts[type].Where(element => !editedIds.Contains(type.IdOf(element)));
            var elements = kept.Concat(ofType.Select(edit => edit.Element).OfType<object>());
            parts = parts.With(type, elements.OrderBy(type.IdOf, NaturalOrder.Comparer));
        }

        return new Network(parts);
    }

    /// <summary>No id comes or goes, so the indexes are shared and no reference to an element can break.</summary>
    private Network Replace(IEnumerable<NetworkEdit> edits)
    {
        var parts = Parts;
        var validation = new NetworkValidation(_indexes);
        var outdated = Outdates.Nothing;
        var placed = new List<(ElementType Type, int Index)>();
        foreach (var ofType in edits.GroupBy(edit => edit.Type))
        {
            var type = ofType.Key;
            var elements = type.ToArray(Parts[type]);
            foreach (var edit in ofType)
            {
                var index = validation.Locate(type, edit.Id);
                if (index < 0)
                    continue;
                outdated |= type.OutdatedBy(elements[index], edit.Element);
                elements[index] = edit.Element!;
                placed.Add((type, index));
            }

            parts = parts.WithOwn(type, elements);
        }

        foreach (var (type, index) in placed)
            validation.Check(parts, type, index);
        validation.ThrowIfAny();
        return new Network(parts, _indexes, outdated.HasFlag(Outdates.Topology) ? null : Topology);
    }
}
