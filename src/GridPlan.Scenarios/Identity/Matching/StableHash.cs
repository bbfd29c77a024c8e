namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>Hashes that are the same in every process, and wide enough to stand for what they hash.</summary>
internal static class StableHash
{
    /// <summary>Zero for no text.</summary>
    public static ulong Of(string? text)
    {
        if (string.IsNullOrEmpty(text))
            return 0;
        var hash = 0xCBF29CE484222325;
        foreach (var letter in text)
            hash = (hash ^ letter) * 0x100000001B3;
        return Mix(hash);
    }

    /// <summary>Ignores the last bits, which a change of format may disturb.</summary>
    public static ulong With(ulong hash, double value) => Mix(hash + BitConverter.SingleToUInt32Bits((float)value + 0f));

    public static ulong Mix(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>The places of each key other than zero that stands exactly once on either side, in the older side's order.</summary>
    public static List<IndexPair> UniquePairs(ulong[] before, ulong[] after)
    {
        var newPlaces = Places(after);
        var claims = new int[after.Length];
        var pairs = new List<IndexPair>();
        for (var old = 0; old < before.Length; old++)
        {
            if (before[old] != 0 && newPlaces.TryGetValue(before[old], out var place) && place >= 0 && claims[place]++ == 0)
                pairs.Add(new(old, place));
        }

        pairs.RemoveAll(pair => claims[pair.New] > 1);
        return pairs;
    }

    private static Dictionary<ulong, int> Places(ulong[] keys)
    {
        var places = new Dictionary<ulong, int>(keys.Length - keys.AsSpan().Count(0UL));
        for (var place = 0; place < keys.Length; place++)
        {
            if (keys[place] != 0 && !places.TryAdd(keys[place], place))
                places[keys[place]] = -1;
        }

        return places;
    }
}
