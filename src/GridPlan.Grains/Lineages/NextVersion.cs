using GridPlan.Formats;
using GridPlan.Grains.Versions;
using GridPlan.Scenarios;
using GridPlan.Scenarios.Identity;
using GridPlan.Scenarios.Plans;

namespace GridPlan.Grains.Lineages;

/// <summary>What an operation wants to append; the lineage adds the id, the author and the ancestry.</summary>
internal sealed record NextVersion(VersionKind Kind, Content Content, string DefaultMessage)
{
    /// <summary>Null keeps the head's.</summary>
    public Pins? Pins { get; init; }

    public string? MergedId { get; init; }

    public string? RunId { get; init; }

    public ImportReport? Import { get; init; }

    public VersionInfo? RevertedTo { get; init; }

    /// <summary>From a network's head. Null where every element keeps its id.</summary>
    public Correspondence? Correspondence { get; init; }

    public ExportReview? Review { get; init; }

    /// <summary>Null keeps what the head has built.</summary>
    public IReadOnlyList<BuiltWork>? Built { get; init; }
}
