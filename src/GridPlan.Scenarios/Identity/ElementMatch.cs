using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Identity;

/// <summary>What became of an element of the older network, or that one of the newer is new.</summary>
public sealed record ElementMatch
{
    public required ElementKind ElementKind { get; init; }

    public required MatchOutcome Outcome { get; init; }

    /// <summary>Null for an element that was added.</summary>
    public string? OldId { get; init; }

    /// <summary>A split line's pieces from its old start; the candidates of an element in doubt; none for one that was removed.</summary>
    public IReadOnlyList<string> NewIds { get; init; } = [];
}

public enum MatchOutcome
{
    /// <summary>The same element under another id.</summary>
    Renamed,

    /// <summary>The same line with its ends swapped, perhaps under another id too.</summary>
    Reversed,
    Split,

    /// <summary>A line that is now part of a longer one.</summary>
    Joined,
    Removed,
    Added,

    /// <summary>The evidence does not decide, so a plan that touches it waits for a person.</summary>
    InDoubt,
}

/// <summary>A person's word on what an element became. It overrules the evidence, and its neighbours are matched in its light.</summary>
public sealed record MatchCorrection
{
    public required ElementKind ElementKind { get; init; }

    public required string OldId { get; init; }

    /// <summary>None if it was removed, and several for the pieces of a line. Lines that name the same one were joined.</summary>
    public required IReadOnlyList<string> NewIds { get; init; }
}
