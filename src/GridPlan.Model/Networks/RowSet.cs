using System.Numerics;

namespace GridPlan.Model.Networks;

/// <summary>A set of indexes into a list, with one bit for each, so that it lists them in rising order without sorting.</summary>
internal sealed class RowSet(int rowCount)
{
    private readonly ulong[] _words = new ulong[(rowCount + 63) / 64];

    /// <summary>Adds the rows of an earlier list that are still there.</summary>
    public RowSet Add(ReadOnlySpan<int> oldRows, Renumbering shift)
    {
        foreach (var old in oldRows)
        {
            if (shift.NewOf(old) is >= 0 and var row)
                Set(row, true);
        }

        return this;
    }

    /// <summary>Puts in the added and replaced rows that belong, and takes out those that do not.</summary>
    public RowSet Update(RowChanges changes, Func<int, bool> belongs)
    {
        foreach (var row in changes.Incoming)
            Set(row, belongs(row));
        return this;
    }

    public int[] ToArray()
    {
        var count = 0;
        foreach (var word in _words)
            count += BitOperations.PopCount(word);
        var rows = new int[count];
        for (int index = 0, listed = 0; listed < count; index++)
        {
            for (var word = _words[index]; word != 0; word &= word - 1)
                rows[listed++] = 64 * index + BitOperations.TrailingZeroCount(word);
        }

        return rows;
    }

    private void Set(int row, bool isMember)
    {
        var bit = 1UL << (row % 64);
        _words[row / 64] = isMember ? _words[row / 64] | bit : _words[row / 64] & ~bit;
    }
}
