using GridPlan.Model.Networks;
using GridPlan.Scenarios.Carrying;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Identity;

namespace GridPlan.Scenarios.Merging;

/// <summary>Says where a conflict lies, on the newer network and in the scenario.</summary>
internal static class ConflictPlaces
{
    public static Conflict Locate(Conflict conflict, CarriedPlan plan)
    {
        var ids = plan.Ids;
        var key = new ElementKey(conflict.ElementKind, conflict.ElementId);
        var old = plan.OlderKeyOf(key) ?? (ids.Predecessors(key) is [{ Old: { } part }, ..] ? key with { Id = part } : null);
        var located = conflict with
        {
            ScenarioElementId = old?.Id,
            NearBuses =
                conflict.NearBuses.Count > 0 ? conflict.NearBuses : BusesAt(ids, key) ?? (old is null ? [] : ids.BusesNear(old.Value)),
        };

        // What was planned for an element that is gone may be wanted at the one that took its place.
        var isMovable = conflict is { Reason: ConflictReason.EditedButRemoved, Ours: not null } && ElementTranslation.HasIdentity(key.Kind);
        return isMovable && old is { } lost && ids.Newer.Find(key) is null
            ? located with
            {
                MovesTo = key.Kind,
                Choices = [.. IdentityConflicts.Moves(key.Kind, IdentityConflicts.Substitutes(ids, lost))],
            }
            : located;
    }

    private static List<string>? BusesAt(ElementTranslation ids, ElementKey key) =>
        ids.Newer.Find(key) switch
        {
            null => null,
            Bus bus => [bus.Id],
            var element => [.. ElementGroups.References(element).SelectMany(reference => BusesAt(ids, reference.Target) ?? [])],
        };
}
