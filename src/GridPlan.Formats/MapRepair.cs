namespace GridPlan.Formats;

/// <summary>Something that an import mended in a GIS's drawing, or found wrong there and left, with its position.</summary>
public sealed record MapRepair
{
    public required MapRepairKind Kind { get; init; }

    /// <summary>The id of the feature concerned.</summary>
    public required string Element { get; init; }

    /// <summary>The feature's layer and row.</summary>
    public required string Source { get; init; }

    public required string Message { get; init; }

    /// <summary>In the coordinates of the network's buses. Null for a feature without geometry.</summary>
    public double? X { get; init; }

    public double? Y { get; init; }
}

/// <summary>Those that most need a person's attention come first.</summary>
public enum MapRepairKind
{
    /// <summary>Closed lines form a loop, or join two sources. It is not mended.</summary>
    Loop,

    /// <summary>Lines have no path to a source. It is not mended.</summary>
    Island,

    /// <summary>A feature has no geometry, lies on no line, or names a node that no line has.</summary>
    LeftOut,

    /// <summary>An open switch that would cut customers off is taken to lie beside the line.</summary>
    SwitchBypassed,

    /// <summary>Lines that meet were not joined, as that would close a loop.</summary>
    KeptApart,

    /// <summary>A switch lies where three or more lines meet, and was put on the one that branches off.</summary>
    SideGuessed,

    /// <summary>A line is drawn away from the node that its columns name.</summary>
    AwayFromNode,

    /// <summary>A feature repeats another, or is a line without length.</summary>
    Dropped,

    /// <summary>An open switch whose columns leave one side loose was joined to the node at its position.</summary>
    TieRecovered,

    /// <summary>A point beside a line was put on it.</summary>
    Moved,

    /// <summary>A line was split where another ends on it.</summary>
    Split,

    /// <summary>A line's end was moved onto a node within the tolerance.</summary>
    Snapped,
}
