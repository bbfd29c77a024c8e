using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Plans;

namespace GridPlan.Scenarios.Carrying;

/// <summary>Makes at another element the change that was planned for one.</summary>
internal static class ItemMoves
{
    public static void MoveEdit(CarriedPlan plan, PlannedElement element, IEnumerable<Field> fields, ElementKey target)
    {
        var ids = plan.Ids;
        var turned =
            element.Key.Kind == ElementKind.Line
            && ids.Older.BaseNetwork!.IsFedAtFrom(element.Key.Id) != ids.Newer.BaseNetwork!.IsFedAtFrom(target.Id);
        if (element.IsBuiltAddition)
            plan.Built.Add(BuiltWork.Addition(target));
        foreach (var planned in fields)
        {
            var field = FieldAt(planned, turned);
            var value = ValueAt(planned, element, plan.Found(target, field));
            if (planned.Refers is { } record && value is string id)
                value = ids.IdOf(new(ContentTypes.KindOf(record), id));
            if (ElementJson.Same(value, plan.Found(target, field)))
                plan.MarkBuilt(target, field, planned.Get(element.Before!), value);
            else
                plan.Set(target, field, value);
        }
    }

    /// <summary>A device keeps its side of the line: towards the source, or away from it.</summary>
    /// <param name="turned">Whether just one of the two lines has its <c>from</c> end towards the source.</param>
    public static Field FieldAt(Field planned, bool turned) =>
        turned && planned.IsAtAnEnd() ? planned.At(from: !planned.IsAtFrom()) : planned;

    /// <summary>
    /// A value that goes with length changes by the same factor, and load by the same amount. Others are taken as they are.
    /// </summary>
    public static object? ValueAt(Field field, PlannedElement element, object? found)
    {
        var before = field.Get(element.Before!) as double?;
        var after = field.Get(element.After!);
        if (after is not double planned)
            return after;
        if (field.OnSplit == SplitRule.ByLength)
            return before is not (null or 0) && found is double value ? value * planned / before : planned;
        if (element.Before is not Bus || field.Name is not ("pKw" or "qKvar" or "customers"))
            return planned;
        var moved = (found as double? ?? 0) + planned - (before ?? 0);
        return field.Range == ValueRange.NotNegative ? Math.Max(moved, 0) : moved;
    }
}
