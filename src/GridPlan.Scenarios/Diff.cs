using System.Text.Json.Nodes;
using GridPlan.Model.Elements;
using GridPlan.Scenarios.Changes;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Identity;

namespace GridPlan.Scenarios;

/// <summary>Compares two contents by element and field.</summary>
public static class Diff
{
    public static IReadOnlyList<ElementDifference> Between(Content before, Content after) =>
        [.. Elements(before, after).Select(element => Describe(element.Key, element.Before, element.After))];

    /// <summary>Compares each element with what it was. Another id, or swapped ends, is no difference.</summary>
    public static IReadOnlyList<ElementDifference> Between(Content before, Content after, Correspondence correspondence) =>
        correspondence.Links.Count == 0 ? Between(before, after) : CorrespondingDiff.Between(before, after, correspondence);

    /// <summary>The fewest changes that turn one content into the other.</summary>
    public static IReadOnlyList<Change> Changes(Content before, Content after) =>
        [
            .. Elements(before, after)
                .Select(element =>
                    element switch
                    {
                        (_, null, { } added) => Change.Add(added),
                        (var key, _, null) => new RemoveElement(key.Kind, key.Id),
                        var (key, old, updated) => new UpdateElement(
                            key.Kind,
                            key.Id,
                            new(Fields(old, updated).Select(field => KeyValuePair.Create(field.Name, field.After?.DeepClone())))
                        ),
                    }
                ),
        ];

    internal static ElementDifference Describe(ElementKey key, object? before, object? after) =>
        new(
            key.Kind,
            key.Id,
            before is null ? DifferenceKind.Added
                : after is null ? DifferenceKind.Removed
                : DifferenceKind.Changed,
            Equals(before, after)
                ? []
                : [.. Fields(before, after).Select(field => new FieldDifference(field.Name, Text(field.Before), Text(field.After)))]
        );

    /// <summary>The elements that differ, in the order of their keys.</summary>
    internal static IEnumerable<(ElementKey Key, object? Before, object? After)> Elements(Content before, Content after) =>
        before.Digest == after.Digest
            ? []
            : Enum.GetValues<ElementKind>().SelectMany(kind => Elements(kind, before.Elements(kind), after.Elements(kind)));

    internal static IEnumerable<(string Name, JsonNode? Before, JsonNode? After)> Fields(object? before, object? after)
    {
        var (old, updated) = (before is null ? [] : ElementJson.ToFields(before), after is null ? [] : ElementJson.ToFields(after));
        return old.Concat(updated)
            .Select(field => field.Key)
            .Distinct()
            .Where(name => !JsonNode.DeepEquals(old[name], updated[name]))
            .Select(name => (name, old[name], updated[name]));
    }

    internal static string? Text(JsonNode? value) => value?.ToJsonString(ElementJson.Options);

    /// <summary>Walks both lists in step, which their common order allows.</summary>
    private static IEnumerable<(ElementKey Key, object? Before, object? After)> Elements(
        ElementKind kind,
        IEnumerable<object> before,
        IEnumerable<object> after
    )
    {
        if (ReferenceEquals(before, after))
            yield break;
        var type = kind.Type();
        using var left = before.GetEnumerator();
        using var right = after.GetEnumerator();
        var old = Next(left);
        var updated = Next(right);
        while (old is not null || updated is not null)
        {
            var order =
                ReferenceEquals(old, updated) ? 0
                : old is null ? 1
                : updated is null ? -1
                : NaturalOrder.Compare(type.IdOf(old), type.IdOf(updated));
            var from = order <= 0 ? old : null;
            var to = order >= 0 ? updated : null;
            if (!ElementJson.Same(from, to))
                yield return (new(kind, type.IdOf((from ?? to)!)), from, to);
            if (order <= 0)
                old = Next(left);
            if (order >= 0)
                updated = Next(right);
        }
    }

    private static object? Next(IEnumerator<object> elements) => elements.MoveNext() ? elements.Current : null;
}

public enum DifferenceKind
{
    Added,
    Removed,
    Changed,
}

public sealed record ElementDifference(
    ElementKind ElementKind,
    string ElementId,
    DifferenceKind Kind,
    IReadOnlyList<FieldDifference> Fields
)
{
    /// <summary>What it was called before, if that differs: the line that it is a piece of, or those that it was joined of.</summary>
    public IReadOnlyList<string> FormerIds { get; init; } = [];
}

/// <summary>The values are JSON text, or null where the field is absent.</summary>
public sealed record FieldDifference(string Field, string? Before, string? After);
