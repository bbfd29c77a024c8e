using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Plans;

namespace GridPlan.Scenarios.Merging;

/// <summary>
/// Something that a merge or rebase cannot decide. Values are JSON text: of the field, or of the whole element without one.
/// </summary>
public sealed record Conflict
{
    public required ElementKind ElementKind { get; init; }

    public required string ElementId { get; init; }

    public string? Field { get; init; }

    /// <summary>What both sides started from; null where absent.</summary>
    public string? Base { get; init; }

    /// <summary>What the scenario that is being changed has.</summary>
    public string? Ours { get; init; }

    /// <summary>What the merged version, or the new network or portfolio version, has.</summary>
    public string? Theirs { get; init; }

    public required ConflictReason Reason { get; init; }

    public required string Message { get; init; }

    /// <summary>The ways to settle it. For the first dozen conflicts each has been tried, and leads to a valid result.</summary>
    public IReadOnlyList<ConflictChoice> Choices { get; init; } = [];

    /// <summary>The kind of element that a resolution's moveTo may name; null if the item cannot be moved.</summary>
    public ElementKind? MovesTo { get; init; }

    /// <summary>The element's id in the scenario as it stands. The id above is the one that it has beside the newer network.</summary>
    public string? ScenarioElementId { get; init; }

    /// <summary>The buses of the newer network at or beside its place.</summary>
    public IReadOnlyList<string> NearBuses { get; init; } = [];

    /// <summary>Whether its choices are complete, as those of a question of identity are from the start.</summary>
    internal bool HasOwnSides => Choices.Any(choice => choice.MoveTo is null);

    /// <summary>Going back is a choice only where it differs from both sides.</summary>
    internal List<ConflictChoice> Sides(string ours, string theirs)
    {
        List<ConflictChoice> sides = [new(MergeSide.Ours, ours), new(MergeSide.Theirs, theirs)];
        if (Base != Ours && Base != Theirs && Reason != ConflictReason.EndMoved)
            sides.Add(new(MergeSide.Base, "Go back to what it was"));
        return sides;
    }

    internal Resolution Resolve(ConflictChoice choice) =>
        new()
        {
            ElementKind = ElementKind,
            ElementId = ElementId,
            Field = Field,
            Take = choice.Take,
            MoveTo = choice.MoveTo,
        };
}

/// <summary>One way to settle a conflict: a resolution for the conflict's element and field, with this side and place.</summary>
public sealed record ConflictChoice(MergeSide Take, string Description)
{
    public string? MoveTo { get; init; }
}

public enum ConflictReason
{
    BothChanged,
    BothAdded,

    /// <summary>One side changed what the other removed.</summary>
    EditedButRemoved,

    /// <summary>One side changed a line's device, and the other moved that end of the line.</summary>
    EndMoved,

    /// <summary>Each side is radial, but together they close a loop that this element is part of.</summary>
    Loop,

    /// <summary>Together the sides leave buses without a source, and this element has a part in it.</summary>
    Island,

    /// <summary>Together the sides make the element invalid, for instance by removing something that it refers to.</summary>
    Invalid,

    /// <summary>The evidence does not tell which element of the newer network the plan means.</summary>
    InDoubt,

    /// <summary>The line was split or joined, and the plan's change fits none of what it became.</summary>
    Reshaped,

    /// <summary>Something new in the network is like something planned, and may be it.</summary>
    Resembles,
}

/// <summary>Takes one side's value of a field or, without a field, that side's whole element, whether or not it is in conflict.</summary>
public sealed record Resolution
{
    public required ElementKind ElementKind { get; init; }

    public required string ElementId { get; init; }

    public string? Field { get; init; }

    public required MergeSide Take { get; init; }

    /// <summary>With a conflict that has movesTo: the element of the newer network at which the planned item is to be.</summary>
    public string? MoveTo { get; init; }

    internal ElementKey Key => new(ElementKind, ElementId);
}

public enum MergeSide
{
    Ours,
    Theirs,
    Base,
}

/// <summary>Either the merged content, or the conflicts that stand in its way.</summary>
public sealed record MergeOutcome(Content? Content, IReadOnlyList<Conflict> Conflicts)
{
    internal IReadOnlyList<BuiltWork> Built { get; init; } = [];
}
