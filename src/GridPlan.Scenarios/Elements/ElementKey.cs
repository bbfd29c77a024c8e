using GridPlan.Model;
using GridPlan.Model.Elements;

namespace GridPlan.Scenarios.Elements;

internal readonly record struct ElementKey(ElementKind Kind, string Id) : IComparable<ElementKey>
{
    public string KindName => Kind.Type().Name;

    public static ElementKey Of(object element)
    {
        var kind = ContentTypes.KindOf(element.GetType());
        return new(kind, kind.Type().IdOf(element));
    }

    public int CompareTo(ElementKey other) => Kind == other.Kind ? NaturalOrder.Compare(Id, other.Id) : Kind.CompareTo(other.Kind);

    public InputProblem Problem(string message, string? remedy = null, string? field = null) =>
        new(message, remedy)
        {
            ElementKind = KindName,
            ElementId = Id,
            Field = field,
        };
}
