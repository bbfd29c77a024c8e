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
        : this(parts, NetworkValidation.Validate(parts), _ => null) { }

    /// <summary>For parts that are known to be valid. A topology that is not derived is found on first use.</summary>
    internal Network(NetworkParts parts, IdIndex[] indexes, Func<Network, Topology?> deriveTopology)
    {
        Parts = parts;
        Buses = parts.Of<Bus>();
        Lines = parts.Of<Line>();
        Assumptions = parts.Of<Assumptions>()[0];
        Indexes = indexes;
        _topology = deriveTopology(this);
    }

    public ImmutableArray<Bus> Buses { get; }

    /// <summary>Normally closed lines and ties.</summary>
    public ImmutableArray<Line> Lines { get; }

    public ImmutableArray<Equipment> Equipment => Parts.Of<Equipment>();

    public ImmutableArray<EquipmentLevel> Levels => Parts.Of<EquipmentLevel>();

    public ImmutableArray<Generator> Generators => Parts.Of<Generator>();

    public ImmutableArray<Shunt> Shunts => Parts.Of<Shunt>();

    public ImmutableArray<Regulator> Regulators => Parts.Of<Regulator>();

    public Assumptions Assumptions { get; }

    /// <summary>The same instance for networks that <see cref="With"/> derived without touching ends, ties or sources.</summary>
    public Topology Topology => _topology ?? LazyInitializer.EnsureInitialized(ref _topology, () => new Topology(this));

    internal NetworkParts Parts { get; }

    /// <summary>In the order of the catalogue's types.</summary>
    internal IdIndex[] Indexes { get; }

    /// <summary>The position in <see cref="Buses"/>, or -1.</summary>
    public int IndexOfBus(string id) => Indexes[BusSlot][id];

    /// <summary>The position in <see cref="Lines"/>, or -1.</summary>
    public int IndexOfLine(string id) => Indexes[LineSlot][id];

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

        var problems = new List<InputProblem>();
        foreach (var (type, id, _) in edits.Where(edit => IndexOf(edit.Type, edit.Id) < 0))
            new ElementCheck(problems, type.Name, id).Fail(null, $"The network has no such {type.Name}.");
        InvalidInputException.ThrowIfAny(problems);
        return Apply(edits);
    }

    /// <summary>The network with each list that is given in place of its own.</summary>
    /// <exception cref="InvalidInputException">With every problem found.</exception>
    public Network WithPlant(
        IEnumerable<Generator>? generators = null,
        IEnumerable<Shunt>? shunts = null,
        IEnumerable<Regulator>? regulators = null
    ) =>
        new(
            Parts
                .With(GeneratorType.Instance, generators ?? Generators)
                .With(ShuntType.Instance, shunts ?? Shunts)
                .With(RegulatorType.Instance, regulators ?? Regulators)
        );

    /// <summary>The position among the elements of its type, or -1.</summary>
    internal int IndexOf(ElementType type, string id) => Indexes[NetworkParts.SlotOf(type.Record)][id];

    internal object? Find(ElementType type, string id) => IndexOf(type, id) is >= 0 and var index ? Parts[type][index] : null;

    /// <summary>Adds, replaces and removes elements of a network whose lists stand in the natural order of their ids.</summary>
    /// <param name="edits">At most one for each element.</param>
    /// <exception cref="InvalidInputException">With every problem found.</exception>
    internal Network Apply(IReadOnlyCollection<NetworkEdit> edits) => NetworkEditor.Apply(this, edits);
}
