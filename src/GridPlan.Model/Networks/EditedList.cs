using GridPlan.Model.Elements;

namespace GridPlan.Model.Networks;

/// <summary>The elements of one type after some edits, not yet validated.</summary>
/// <param name="Elements">An array of the type's record.</param>
/// <param name="Changes">From the list before.</param>
internal sealed record EditedList(object[] Elements, RowChanges Changes)
{
    /// <summary>A new element goes to its place in the natural order of the ids, which the list must then stand in.</summary>
    /// <param name="type">Of the list and of every edit.</param>
    /// <param name="before">An array of the type's record.</param>
    /// <param name="index">Of that array.</param>
    /// <param name="edits">Of two for one element that exists, the later wins.</param>
    public static EditedList Of(ElementType type, object[] before, IdIndex index, IEnumerable<NetworkEdit> edits)
    {
        List<int> removed = [];
        List<NetworkEdit> additions = [];
        Dictionary<int, object> replacements = [];
        foreach (var edit in edits)
        {
            var position = index[edit.Id];
            if (position >= 0 && edit.Element is not null)
                replacements[position] = edit.Element;
            else if (position >= 0)
                removed.Add(position);
            else if (edit.Element is not null)
                additions.Add(edit);
        }

        removed.Sort();
        additions.Sort((left, right) => NaturalOrder.Compare(left.Id, right.Id));
        var added = new int[additions.Count];
        for (var earlier = 0; earlier < added.Length; earlier++)
        {
            var place = CountBefore(type, before, additions[earlier].Id);
            var found = removed.BinarySearch(place);
            added[earlier] = place - (found >= 0 ? found : ~found) + earlier;
        }

        var shift = new Renumbering([.. removed], added);
        var after = (object[])Array.CreateInstanceFromArrayType(before.GetType(), before.Length - removed.Count + added.Length);
        shift.Move(before, after);
        foreach (var (position, addition) in added.Zip(additions))
            after[position] = addition.Element!;
        foreach (var (position, element) in replacements)
            after[shift.NewOf(position)] = element;
        return new(after, new(shift, [.. replacements.Keys.Select(shift.NewOf)]));
    }

    private static int CountBefore(ElementType type, object[] sorted, string id)
    {
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (NaturalOrder.Compare(type.IdOf(sorted[middle]), id) < 0)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
