namespace GridPlan.Solvers.Districting;

/// <summary>An undirected graph over buses by position, in flat arrays. Parallel links count once.</summary>
internal sealed class BusGraph
{
    private readonly int[] _firstEnd;
    private readonly int[] _neighbours;
    private readonly int[] _linkOfEnd;

    public BusGraph(int busCount, IEnumerable<(int A, int B)> links)
    {
        var keys = links.Select(link => ((long)Math.Min(link.A, link.B) << 32) + Math.Max(link.A, link.B)).ToArray();
        Array.Sort(keys);
        Links = [.. keys.Where((key, i) => i == 0 || key != keys[i - 1]).Select(key => ((int)(key >> 32), (int)key))];

        _firstEnd = new int[busCount + 1];
        foreach (var (a, b) in Links)
        {
            _firstEnd[a + 1]++;
            _firstEnd[b + 1]++;
        }

        for (var bus = 0; bus < busCount; bus++)
            _firstEnd[bus + 1] += _firstEnd[bus];
        _neighbours = new int[2 * Links.Length];
        _linkOfEnd = new int[2 * Links.Length];
        var nextEnd = _firstEnd[..busCount];
        for (var link = 0; link < Links.Length; link++)
        {
            var (a, b) = Links[link];
            var (endA, endB) = (nextEnd[a]++, nextEnd[b]++);
            (_neighbours[endA], _neighbours[endB], _linkOfEnd[endA], _linkOfEnd[endB]) = (b, a, link, link);
        }
    }

    public (int A, int B)[] Links { get; }

    public ReadOnlySpan<int> Neighbours(int bus) => _neighbours.AsSpan(_firstEnd[bus], _firstEnd[bus + 1] - _firstEnd[bus]);

    /// <summary>Positions in <see cref="Links"/>, in the order of <see cref="Neighbours"/>.</summary>
    public ReadOnlySpan<int> LinksAt(int bus) => _linkOfEnd.AsSpan(_firstEnd[bus], _firstEnd[bus + 1] - _firstEnd[bus]);

    /// <summary>The buses of each connected part, breadth first.</summary>
    public int[][] Islands()
    {
        var islands = new List<int[]>();
        var reached = new bool[_firstEnd.Length - 1];
        var island = new List<int>();
        for (var start = 0; start < reached.Length; start++)
        {
            if (reached[start])
                continue;
            reached[start] = true;
            island.Clear();
            island.Add(start);
            for (var head = 0; head < island.Count; head++)
            {
                foreach (var next in Neighbours(island[head]))
                {
                    if (!reached[next])
                        island.Add(next);
                    reached[next] = true;
                }
            }

            islands.Add([.. island]);
        }

        return [.. islands];
    }
}
