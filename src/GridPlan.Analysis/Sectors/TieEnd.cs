using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Sectors;

/// <summary>One end of a tie. <paramref name="Twin"/> is the index of the other end.</summary>
internal readonly record struct TieEnd(int Line, int Position, int Twin)
{
    /// <summary>Both ends of every tie but those to islands, in order of position.</summary>
    public static TieEnd[] ListAll(Topology topology)
    {
        // The i-th tie from the last has the ends 2i and 2i + 1. A key is an end's position, with that number in its low half.
        var ties = Array.FindAll(topology.Ties, tie => !topology.IsLeftOut(tie));
        var positions = topology.Forest.PositionOfBus;
        var keys = new long[2 * ties.Length];
        for (var end = 0; end < keys.Length; end++)
            keys[end] = ((long)positions[(end % 2 == 0 ? topology.FromBus : topology.ToBus)[LineOf(end)]] << 32) | (uint)end;
        var sorted = SortByPosition(keys, positions.Length);
        var indexOfEnd = new int[sorted.Length];
        for (var index = 0; index < sorted.Length; index++)
            indexOfEnd[(int)sorted[index]] = index;
        return Array.ConvertAll(sorted, key => new TieEnd(LineOf((int)key), (int)(key >> 32), indexOfEnd[(int)key ^ 1]));

        int LineOf(int end) => ties[ties.Length - 1 - end / 2];
    }

    /// <summary>A bucket sort, as a general one would be a large part of a what-if's time.</summary>
    private static long[] SortByPosition(long[] keys, int positionCount)
    {
        const int BucketBits = 6;
        const int BucketShift = 32 + BucketBits;
        var starts = new int[(positionCount >> BucketBits) + 2];
        foreach (var key in keys)
            starts[key >> BucketShift]++;
        for (var bucket = 1; bucket < starts.Length; bucket++)
            starts[bucket] += starts[bucket - 1];
        var sorted = new long[keys.Length];
        foreach (var key in keys)
            sorted[--starts[key >> BucketShift]] = key;
        for (var bucket = 0; bucket + 1 < starts.Length; bucket++)
            sorted.AsSpan(starts[bucket]..starts[bucket + 1]).Sort();
        return sorted;
    }
}
