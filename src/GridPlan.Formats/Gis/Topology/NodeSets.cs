namespace GridPlan.Formats.Gis.Topology;

/// <summary>Which nodes are connected, as edges are added one by one.</summary>
internal sealed class NodeSets(int count)
{
    private readonly int[] _parent = [.. Enumerable.Range(0, count)];

    /// <summary>The sets that these edges make. All sources are one, so that a path between two counts as a loop.</summary>
    public static NodeSets Of(Sketch sketch, IEnumerable<Edge> edges)
    {
        var sets = new NodeSets(sketch.Nodes.Count);
        sets.JoinSources(sketch);
        foreach (var edge in edges)
            sets.Join(edge.From, edge.To);
        return sets;
    }

    public int this[Node node] => Root(node.Index);

    public void JoinSources(Sketch sketch)
    {
        var sources = sketch.Nodes.FindAll(node => node.Source is not null);
        foreach (var source in sources)
            Join(source, sources[0]);
    }

    public bool Join(Node one, Node other) => Join(one.Index, other.Index);

    /// <summary>False if they were in one set already.</summary>
    public bool Join(int one, int other)
    {
        var (first, second) = (Root(one), Root(other));
        _parent[Math.Max(first, second)] = Math.Min(first, second);
        return first != second;
    }

    private int Root(int node)
    {
        while (_parent[node] != node)
            node = _parent[node] = _parent[_parent[node]];
        return node;
    }
}
