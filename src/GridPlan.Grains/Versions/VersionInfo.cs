using GridPlan.Formats;
using GridPlan.Scenarios.Changes;

namespace GridPlan.Grains.Versions;

/// <summary>Everything about a version but its content. Never changes once written.</summary>
internal sealed record VersionInfo
{
    public required string Id { get; init; }

    public required VersionKind Kind { get; init; }

    public required string Author { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required string Message { get; init; }

    /// <summary>The version before it, or the one that a branch's first version started from.</summary>
    public string? ParentId { get; init; }

    public string? MergedId { get; init; }

    /// <summary>The run that it applied.</summary>
    public string? RunId { get; init; }

    public string? RequestId { get; init; }

    public Pins Pins { get; init; } = new(null, null);

    public ImportReport? Import { get; init; }

    /// <summary>Of a commit to a network or portfolio: the latest import before it. Read it through <see cref="ImportTrail"/>.</summary>
    public int? ImportNumber { get; init; }

    /// <summary>Equal for equal content, which then shares its cached structures and results.</summary>
    public required string Digest { get; init; }

    /// <summary>The longest way back to a first version; greater than that of every ancestor.</summary>
    public int Depth { get; init; }

    /// <summary>The number of the latest branch or merge in its scenario before it, or 0. Ancestry is traced along these.</summary>
    public int PreviousJoin { get; init; }

    /// <summary>The version of another scenario that it descends from directly.</summary>
    internal string? JoinedId => Kind == VersionKind.Branch ? ParentId : MergedId;

    /// <summary>The number of the latest branch or merge in its scenario up to and including it, or 0.</summary>
    internal int LastJoin => JoinedId is null ? PreviousJoin : Ids.NumberOf(Id);
}

internal enum VersionKind
{
    Create,
    Import,
    Commit,
    Branch,
    Merge,
    Rebase,
    Revert,
    AppliedRun,
}

/// <summary>The network and portfolio versions that a scenario version builds on. A network or portfolio version has neither.</summary>
internal sealed record Pins(string? NetworkVersionId, string? PortfolioVersionId);

/// <param name="Info">The version.</param>
/// <param name="FromBase">
/// Whether the changes apply to the version's base (its pins, or its lineage's origin) instead of its parent.
/// </param>
/// <param name="Changes">
/// Additions, updates and removals of elements only, so that replaying them depends on no rule that may change.
/// </param>
internal sealed record VersionDocument(VersionInfo Info, bool FromBase, IReadOnlyList<Change> Changes);

/// <summary>All of a version's changes from its base. It only shortens replays: a missing one loses nothing.</summary>
internal sealed record Snapshot(IReadOnlyList<Change> Changes)
{
    public const int Interval = 32;
}
