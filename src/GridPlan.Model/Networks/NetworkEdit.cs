using GridPlan.Model.Elements;

namespace GridPlan.Model.Networks;

/// <summary>Puts an element under an id, whether or not one is there. Without an element, removes the one that is.</summary>
internal readonly record struct NetworkEdit(ElementType Type, string Id, object? Element)
{
    public static NetworkEdit Put(ElementType type, object element) => new(type, type.IdOf(element), element);
}
