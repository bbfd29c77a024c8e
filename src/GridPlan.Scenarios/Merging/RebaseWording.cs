using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Merging;

/// <summary>In a rebase the two sides are a plan and newer data, and a planner knows them by those names.</summary>
internal static class RebaseWording
{
    public static Conflict Of(Conflict conflict)
    {
        if (conflict.HasOwnSides)
            return conflict;
        var element = $"{conflict.ElementKind.Type().Name} '{conflict.ScenarioElementId ?? conflict.ElementId}'";
        var isGone = conflict is { Reason: ConflictReason.EditedButRemoved, Theirs: null, Ours: not null };
        var message = conflict.Reason switch
        {
            ConflictReason.EditedButRemoved when isGone => $"The plan changes {conflict.Field} of {element}, which the newer data lacks.",
            ConflictReason.BothChanged => $"The plan and the newer data change {conflict.Field} of {element} to different values.",
            ConflictReason.EndMoved => $"The plan changes a device of {element}, and the newer data has moved that end.",
            _ => conflict.Message,
        };
        var sides = conflict.Sides(
            "Keep this scenario's",
            isGone ? "Take the newer data, and drop it from the plan" : "Take the newer data"
        );
        return conflict with { Message = message, Choices = [.. conflict.Choices, .. sides] };
    }
}
