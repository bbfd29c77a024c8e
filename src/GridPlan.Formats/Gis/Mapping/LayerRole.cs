using System.Text.RegularExpressions;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Words;
using static GridPlan.Formats.Gis.Mapping.LayerFields;

namespace GridPlan.Formats.Gis.Mapping;

/// <summary>What a layer can be read as: a table of a mapping. Several layers may have one role.</summary>
/// <param name="Stems">Parts of the names that such layers have. Those of up to three letters must be whole words.</param>
internal sealed partial record LayerRole(string Table, ShapeKind[] Kinds, string Stems, LayerField[] Fields)
{
    private const string OtherLevels =
        "bt lv at hv sec secondar secundar baixa baja ramal service acometida transmis ssdbt ssdat area zone zona region";

    public static LayerRole Lines { get; } =
        new(
            "lines",
            [ShapeKind.Line],
            "line linha cable cabo conduct condut segment section trecho tramo feeder aliment circuit primar "
                + "overhead underground aere subterr network rede red mt mv oh ug ssdmt",
            [
                Id,
                From,
                To,
                Feeder,
                Length,
                Phases,
                Conductor,
                Resistance,
                Reactance,
                Ampacity,
                FailureRate,
                RepairHours,
                NormallyOpen,
                InService,
            ]
        );

    public static LayerRole Sources { get; } =
        new(
            "sources",
            [ShapeKind.Point, ShapeKind.Area],
            "substat subesta source fonte fuente sub se",
            [Id, Name, Node, Voltage, Capacity, SetVoltage, InService]
        );

    public static LayerRole Regulators { get; } =
        new("regulators", [ShapeKind.Point], "regula unremt", [Id, From, To, SetVoltage, InService]);

    public static LayerRole Capacitors { get; } =
        new("capacitors", [ShapeKind.Point], "capacitor condensa", [Id, Node, CapacitorRating, InService]);

    public static LayerRole Switches { get; } =
        new(
            "switches",
            [ShapeKind.Point],
            "switch chave fuse fusi cutout reclos religad reconect breaker disjunt interrupt seccion "
                + "sectionali disconnect cuchilla prote device unsemt sw",
            [Id, From, To, Device, NormallyOpen, Remote, SwitchingHours, InService]
        );

    public static LayerRole Transformers { get; } =
        new(
            "transformers",
            [ShapeKind.Point],
            "transf trafo xfmr untrmt tr tx",
            [Id, Node, Rating, Use, Load, ReactiveLoad, PowerFactor, Customers, CustomerClass, InService]
        );

    public static LayerRole Generators { get; } =
        new("generators", [ShapeKind.Point], "genera gerad geracao dg gd pv", [Id, Node, Load, ReactiveLoad, InService]);

    public static LayerRole Loads { get; } =
        new(
            "loads",
            [ShapeKind.Point, ShapeKind.None],
            "load carga customer client consum",
            [Id, Node, Transformer, Load, ReactiveLoad, PowerFactor, Customers, CustomerClass, InService]
        );

    public static LayerRole Conductors { get; } =
        new("conductors", [ShapeKind.None], "conduct condut linecode cable segcon", [Id, ResistancePerKm, ReactancePerKm, Ampacity]);

    /// <summary>Of two that a name fits, the first is meant: a substation's transformers are sources.</summary>
    public static IReadOnlyList<LayerRole> All { get; } =
    [Lines, Sources, Regulators, Capacitors, Switches, Transformers, Generators, Loads, Conductors];

    /// <summary>By the layer's name and its kind of geometry. Low-voltage and transmission layers have no role.</summary>
    public static LayerRole? Guess(ILayer layer, bool isOnlyLineLayer)
    {
        if (isOnlyLineLayer)
            return Lines;
        var role = All.FirstOrDefault(role => Has(layer.Name, role.Stems) && role.Kinds.Contains(layer.Kind));
        return (role == Lines || role == Switches || layer.Kind == ShapeKind.Area) && Has(layer.Name, OtherLevels) ? null : role;
    }

    private static bool Has(string name, string stems)
    {
        var words = Words().Matches(name).Select(word => Glossary.Simplify(word.Value)).ToList();
        return stems
            .Split(' ')
            .Any(stem => stem.Length <= 3 ? words.Contains(stem) : words.Exists(word => word.Contains(stem, StringComparison.Ordinal)));
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Words();
}
