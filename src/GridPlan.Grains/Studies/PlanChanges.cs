using GridPlan.Scenarios.Changes;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Grains.Studies;

/// <summary>The changes that commit a run's plan, and a line that sums them up.</summary>
internal sealed record PlanChanges(IReadOnlyList<Change> Changes, string Summary)
{
    /// <summary>Replaces the plan in one field whole: an existing element that the new plan does not cover loses its value.</summary>
    public static List<Change> Replace<T>(
        ElementKind kind,
        string field,
        IEnumerable<string>? existing,
        IEnumerable<(string Id, T Value)> planned
    )
        where T : class
    {
        var values = planned.ToDictionary();
        return [.. values.Keys.Union(existing ?? []).Select(id => Change.Update(kind, id, (field, values.GetValueOrDefault(id))))];
    }
}
