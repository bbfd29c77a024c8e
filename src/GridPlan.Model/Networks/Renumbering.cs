using System.Numerics;

namespace GridPlan.Model.Networks;

/// <summary>How the indexes of a list shift when rows are removed and added, and the rest keep their order.</summary>
/// <param name="removed">The old indexes of the rows that went, rising.</param>
/// <param name="added">The new indexes of the rows that came, rising.</param>
internal sealed class Renumbering(int[] removed, int[] added)
{
    // Up to here, comparing whole vectors with every edit beats a search for each index.
    private const int MostEditsToCompare = 64;

    public static Renumbering None { get; } = new([], []);

    public int[] Removed { get; } = removed;

    public int[] Added { get; } = added;

    public int EditCount => Removed.Length + Added.Length;

    /// <summary>-1 for a removed row, and for -1.</summary>
    public int NewOf(int oldIndex) => Translate(oldIndex, Removed, Added);

    /// <summary>-1 for an added row, and for -1.</summary>
    public int OldOf(int newIndex) => Translate(newIndex, Added, Removed);

    /// <summary>This renumbering and a later one as one.</summary>
    public Renumbering Then(Renumbering later) =>
        new(
            [.. Removed.Concat(later.Removed.Select(OldOf).Where(index => index >= 0)).Order()],
            [.. later.Added.Concat(Added.Select(later.NewOf).Where(index => index >= 0)).Order()]
        );

    /// <summary><see cref="NewOf"/> for many indexes at once, except that it gives any number for a removed row.</summary>
    public void Translate(ReadOnlySpan<int> oldIndexes, Span<int> newIndexes)
    {
        var done = 0;
        for (; EditCount <= MostEditsToCompare && done + Vector<int>.Count <= oldIndexes.Length; done += Vector<int>.Count)
        {
            // A comparison gives -1 where it holds.
            var old = new Vector<int>(oldIndexes[done..]);
            var rank = old;
            foreach (var gone in Removed)
                rank += Vector.GreaterThan(old, new Vector<int>(gone));
            var shifted = rank;
            for (var edit = 0; edit < Added.Length; edit++)
                shifted -= Vector.GreaterThanOrEqual(rank, new Vector<int>(Added[edit] - edit));
            shifted.CopyTo(newIndexes[done..]);
        }

        for (; done < oldIndexes.Length; done++)
            newIndexes[done] = NewOf(oldIndexes[done]);
    }

    /// <summary>Moves the values of the rows that stay to their new indexes. Those of added rows are left to the caller.</summary>
    public void Move(Array oldValues, Array newValues)
    {
        var (from, to, removals, additions) = (0, 0, 0, 0);
        while (from < oldValues.Length)
        {
            var untilRemoval = (removals < Removed.Length ? Removed[removals] : oldValues.Length) - from;
            var untilAddition = (additions < Added.Length ? Added[additions] : newValues.Length) - to;
            var length = Math.Min(untilRemoval, untilAddition);
            Array.Copy(oldValues, from, newValues, to, length);
            from += length;
            to += length;
            if (length == untilRemoval)
            {
                from++;
                removals++;
            }
            else
            {
                to++;
                additions++;
            }
        }
    }

    private static int Translate(int index, int[] leaving, int[] entering)
    {
        var gone = CountBelow(leaving, index, step: 0);
        if (gone < leaving.Length && leaving[gone] == index)
            return -1;

        // The row's rank among those that stay. Before the i-th entering row stand entering[i] - i of them.
        var rank = index - gone;
        return rank + CountBelow(entering, rank + 1, step: 1);
    }

    /// <summary>For how many i the value <c>rising[i] - i * step</c> is below a limit.</summary>
    private static int CountBelow(int[] rising, int limit, int step)
    {
        var count = 0;
        for (var length = rising.Length; length > 0; length /= 2)
        {
            // Without a branch, which the order of the rows would make unpredictable.
            var middle = count + length / 2;
            count += (rising[middle] - middle * step < limit ? 1 : 0) * (length - length / 2);
        }

        return count;
    }
}
