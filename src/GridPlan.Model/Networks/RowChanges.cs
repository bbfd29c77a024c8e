using System.Collections.Immutable;

namespace GridPlan.Model.Networks;

/// <summary>How the buses or the lines of one network differ from those of another.</summary>
/// <param name="Shift">The rows that went and came.</param>
/// <param name="Replaced">The new indexes of the rows that kept their id but are another instance.</param>
internal sealed record RowChanges(Renumbering Shift, IReadOnlyList<int> Replaced)
{
    public static RowChanges None { get; } = new(Renumbering.None, []);

    /// <summary>The old indexes of the rows that were removed or replaced.</summary>
    public IEnumerable<int> Outgoing => Shift.Removed.Concat(Replaced.Select(Shift.OldOf));

    /// <summary>The new indexes of the rows that were added or replaced.</summary>
    public IEnumerable<int> Incoming => Shift.Added.Concat(Replaced);

    /// <summary>Null if the buses that both have stand in another order.</summary>
    public static RowChanges? OfBuses(Network before, Network after) =>
        Between(before.Buses, after.Buses, bus => bus.Id, before.IndexOfBus, after.IndexOfBus);

    /// <summary>Null if the lines that both have stand in another order.</summary>
    public static RowChanges? OfLines(Network before, Network after) =>
        Between(before.Lines, after.Lines, line => line.Id, before.IndexOfLine, after.IndexOfLine);

    private static RowChanges? Between<T>(
        ImmutableArray<T> before,
        ImmutableArray<T> after,
        Func<T, string> idOf,
        Func<string, int> indexBefore,
        Func<string, int> indexAfter
    )
        where T : class
    {
        if (before == after)
            return None;
        List<int> removed = [];
        List<int> added = [];
        List<int> replaced = [];
        var (old, current) = (0, 0);
        while (true)
        {
            var shared = CountShared(before.AsSpan()[old..], after.AsSpan()[current..]);
            old += shared;
            current += shared;
            var (hasOld, hasCurrent) = (old < before.Length, current < after.Length);
            if (!hasOld && !hasCurrent)
                return new(new([.. removed], [.. added]), replaced);

            if (hasOld && hasCurrent && idOf(before[old]) == idOf(after[current]))
            {
                replaced.Add(current++);
                old++;
            }
            else if (hasOld && indexAfter(idOf(before[old])) < 0)
            {
                removed.Add(old++);
            }
            else if (hasCurrent && indexBefore(idOf(after[current])) < 0)
            {
                added.Add(current++);
            }
            else
            {
                return null;
            }
        }
    }

    private static int CountShared<T>(ReadOnlySpan<T> left, ReadOnlySpan<T> right)
        where T : class
    {
        var count = 0;
        while (count < left.Length && count < right.Length && ReferenceEquals(left[count], right[count]))
            count++;
        return count;
    }
}
