using GridPlan.Model.Elements;
using GridPlan.Scenarios.Changes;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Plans;

/// <summary>The smallest part of a plan: one element added or removed, or one of its fields changed.</summary>
/// <param name="Field">Null where the element is added or removed.</param>
internal sealed record PlanStep(PlannedElement Element, Field? Field, bool IsBuilt)
{
    public ElementKey Key => Element.Key;

    public bool IsRemoval => Element.After is null;

    public bool IsAddition => Field is null && !IsRemoval;

    /// <summary>Whether it may need other steps to leave the network radial and its references whole.</summary>
    public bool IsStructural => Key.Kind.IsOfNetwork() && (Field?.Outdates.HasFlag(Outdates.Topology) ?? true);

    public static IEnumerable<PlanStep> Of(PinnedContent scenario)
    {
        foreach (var element in scenario.PlannedElements())
        {
            if (element.Before is null || element.After is null || element.IsBuiltAddition)
                yield return new(element, null, element.IsBuiltAddition);
            foreach (var field in element is { Before: not null, After: not null } ? element.ChangedFields() : [])
                yield return new(element, field, element.BuiltFields.Contains(field));
        }

        foreach (var removed in scenario.BuiltRemovals())
            yield return new(new(ElementKey.Of(removed), removed, null), null, IsBuilt: true);
    }

    public Change Undo()
    {
        if (Field is null)
            return IsRemoval ? Change.Add(Element.Before!) : new RemoveElement(Key.Kind, Key.Id);
        var own = Diff.Fields(Element.After, Element.Before).Where(field => field.Name.Split('.')[0] == Field.Name);
        return new UpdateElement(Key.Kind, Key.Id, new(own.Select(field => KeyValuePair.Create(field.Name, field.After?.DeepClone()))));
    }
}
