using GridPlan.Formats;
using GridPlan.Model.Outages;

namespace GridPlan.Grains.Outages;

/// <summary>One step in the history of a network's outage record: an export, or a return to an earlier step.</summary>
internal sealed record OutageExport
{
    /// <summary>From 1.</summary>
    public int Number { get; init; }

    /// <summary>The step that it builds on: the one before, or the one that it returns to. 0 is the empty record.</summary>
    public int Follows { get; init; }

    /// <summary>The names of its files. Empty for a return.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    public required string Author { get; init; }

    public DateTimeOffset CreatedAt { get; init; }

    public string? TimeZone { get; init; }

    /// <summary>Its rows that were new, or that differ from the record's.</summary>
    public int RowsAdded { get; init; }

    /// <summary>Its rows that the record had already.</summary>
    public int RowsKnown { get; init; }

    /// <summary>The record's rows that it gave in another form, as when an end has become known.</summary>
    public int RowsReplaced { get; init; }

    public ImportNotes Notes { get; init; } = ImportNotes.None;
}

/// <summary>A step as it is stored. It holds only what the step changed, so no write grows with the record.</summary>
internal sealed record OutageEntry
{
    public const int MaxRows = 500_000;

    public required OutageExport Export { get; init; }

    public IReadOnlyList<OutageRow> Added { get; init; } = [];

    /// <summary>Rising positions in the record that it follows.</summary>
    public IReadOnlyList<int> Removed { get; init; } = [];

    public IReadOnlyDictionary<string, double> CustomersByArea { get; init; } = new Dictionary<string, double>();
}
