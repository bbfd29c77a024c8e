using GridPlan.Model.Elements;

namespace GridPlan.Scenarios.Elements;

internal static class ElementGroups
{
    /// <summary>The elements that this one names, each with the field that does.</summary>
    public static IEnumerable<(Field Field, ElementKey Target)> References(object element) =>
        ContentTypes
            .KindOf(element.GetType())
            .Type()
            .Fields.Where(field => field.Refers is not null && field.Get(element) is string)
            .Select(field => (field, new ElementKey(ContentTypes.KindOf(field.Refers!), (string)field.Get(element)!)));

    /// <summary>Groups elements that name each other, as the buses, lines and equipment of a new estate do. Keeps their order.</summary>
    public static List<List<object>> Connected(IReadOnlyList<object> elements)
    {
        var positions = elements.Index().ToDictionary(element => ElementKey.Of(element.Item), element => element.Index);
        var leaders = Enumerable.Range(0, elements.Count).ToArray();
        foreach (var (position, element) in elements.Index())
        {
            foreach (var (_, target) in References(element))
            {
                if (positions.TryGetValue(target, out var other))
                    leaders[LeaderOf(position)] = LeaderOf(other);
            }
        }

        return [.. elements.Index().GroupBy(element => LeaderOf(element.Index), element => element.Item).Select(group => group.ToList())];

        int LeaderOf(int position)
        {
            while (leaders[position] != position)
                position = leaders[position] = leaders[leaders[position]];
            return position;
        }
    }
}
