using GridPlan.Model.Elements;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Merging;

namespace GridPlan.Scenarios.Carrying;

/// <summary>Finds the element that something planned hangs on: the bus of a new line, or the line of a new piece of equipment.</summary>
internal readonly struct Attachments(CarriedPlan plan, Questions questions)
{
    /// <summary>Its newer id. Null if it is lost, and a person has dropped what hangs on it or has yet to answer.</summary>
    /// <param name="key">Of the element that names it, in the newer ids.</param>
    /// <param name="element">That element as the scenario has it.</param>
    /// <param name="planned">The same field in the scenario, where a line may run the other way.</param>
    public string? Settle(ElementKey key, Field field, object element, Field planned)
    {
        if (planned.Get(element) is not string id)
            return null;
        var ids = plan.Ids;
        var target = new ElementKey(ContentTypes.KindOf(field.Refers!), id);
        var newId = ids.IdOf(target, element);
        var isPlanned = ids.Older.Find(target) is null || plan.Keys.Contains(target with { Id = newId });
        if (isPlanned || ids.Pieces(target).Count > 0 || questions.Restores(target with { Id = newId }))
            return newId;
        var answer = questions.Ask(IdentityConflicts.Detached(ids, key, field, target), target.Kind);
        return answer?.MoveTo;
    }
}
