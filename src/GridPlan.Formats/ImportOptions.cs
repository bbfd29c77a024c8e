namespace GridPlan.Formats;

/// <summary>Settles what a file leaves open. Null detects it.</summary>
public sealed record ImportOptions
{
    /// <summary>The line-to-line voltage of the sources, and of the buses at their voltage, in place of the file's. Ohms stay.</summary>
    public double? Kv { get; init; }

    /// <summary>The ids of lines to open, so that they close no loop. Results carry a warning.</summary>
    public IReadOnlyList<string>? OpenLines { get; init; }

    /// <summary>Leaves out loaded islands, and each source whose circuit has a loop. Results carry a warning.</summary>
    public bool? SoundSourcesOnly { get; init; }

    /// <summary>The encoding of text without a byte-order mark, such as <c>windows-1250</c>.</summary>
    public string? Encoding { get; init; }

    public CsvDelimiter? Delimiter { get; init; }

    /// <summary>Settles whether <c>1,234</c> is above or below two.</summary>
    public DecimalSeparator? DecimalSeparator { get; init; }

    /// <summary>Says how the sheets, columns, units and values of tables are meant.</summary>
    public ImportMapping? Mapping { get; init; }

    /// <summary>The system of the coordinates, in place of the file's: a code such as <c>EPSG:31982</c>, or well-known text.</summary>
    public string? Crs { get; init; }

    /// <summary>Line ends of GIS layers this close are joined. Null is 0.5.</summary>
    public double? SnapMetres { get; init; }

    /// <summary>Where GIS layers are supplied, as <c>x,y</c> in the coordinates of their lines. Semicolons part several.</summary>
    public string? Source { get; init; }

    /// <summary>Reads only these feeders of a GIS. In a BDGD a substation stands for all of its own.</summary>
    public IReadOnlyList<string>? Feeders { get; init; }

    /// <summary>The OpenDSS script to start from, where a folder or zip holds several: its name, or its path within them.</summary>
    public string? Master { get; init; }
}

public enum CsvDelimiter
{
    Comma,
    Semicolon,
    Tab,
    Pipe,
}

public enum DecimalSeparator
{
    Point,
    Comma,
}
