using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>A network as a GIS holds it: features in one coordinate system, which may or may not name their nodes.</summary>
internal sealed class Drawing(Ground ground)
{
    public Ground Ground => ground;

    public List<DrawnLine> Lines { get; } = [];

    public List<DrawnLink> Links { get; } = [];

    public List<DrawnSite> Sites { get; } = [];

    public List<DrawnSource> Sources { get; } = [];

    public Assumptions Assumptions { get; set; } = new();

    /// <summary>The feeders to keep once all is joined, so that the others' points do not land on them. Null for all.</summary>
    public HashSet<string>? OnlyFeeders { get; set; }
}

/// <param name="Values">
/// Of the whole feature. <c>From</c> and <c>To</c> are empty unless the layer names nodes, and <c>Feeder</c> is the one it belongs to.
/// </param>
/// <param name="Parts">Empty without geometry.</param>
internal sealed record DrawnLine(Place Place, Line Values, Vertex[][] Parts);

/// <summary>A point in series with the line: a switch or a regulator. It becomes a line without length.</summary>
/// <param name="Values">As for a line, with the device at <c>From</c>.</param>
internal sealed record DrawnLink(Place Place, Line Values, Vertex? At)
{
    /// <summary>The layer's word for a switch whose type is not known.</summary>
    public string? UnknownType { get; init; }

    /// <summary>Null unless it is a regulator.</summary>
    public double? SetPu { get; init; }

    public static Line WithoutLength(string id, string? from, string? to) =>
        new()
        {
            Id = id,
            From = from ?? "",
            To = to ?? "",
            LengthKm = 0,
            ROhm = 0,
            XOhm = 0,
            FailureRate = 0,
        };
}

internal enum SiteKind
{
    Load,
    Generator,
    Capacitor,
}

/// <summary>A point that takes or gives power. A distribution transformer is the load of its customers.</summary>
internal sealed record DrawnSite(Place Place, SiteKind Kind, string Id, string? Node, Vertex? At)
{
    public double? PKw { get; init; }

    public double? QKvar { get; init; }

    public double? Customers { get; init; }

    public string? CustomerClass { get; init; }

    /// <inheritdoc cref="Bus.RecordedSaidiHours" />
    public double? RecordedSaidiHours { get; init; }

    /// <inheritdoc cref="Bus.RecordedSaifi" />
    public double? RecordedSaifi { get; init; }
}

/// <param name="Values">The source's bus.</param>
/// <param name="Shape">A point, or the substation's fence.</param>
internal sealed record DrawnSource(Place Place, Bus Values, string? Node, Shape? Shape);
