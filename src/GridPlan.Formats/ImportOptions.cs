namespace GridPlan.Formats;

/// <summary>Settles what a file leaves open. Null detects it.</summary>
public sealed record ImportOptions
{
    /// <summary>The line-to-line voltage of the sources, and of the buses at their voltage, in place of the file's. Ohms stay.</summary>
    public double? Kv { get; init; }

    /// <summary>The encoding of text without a byte-order mark, such as <c>windows-1250</c>.</summary>
    public string? Encoding { get; init; }

    public CsvDelimiter? Delimiter { get; init; }

    /// <summary>Settles whether <c>1,234</c> is above or below two.</summary>
    public DecimalSeparator? DecimalSeparator { get; init; }

    /// <summary>Says how the sheets, columns, units and values of tables are meant.</summary>
    public ImportMapping? Mapping { get; init; }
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
