using GridPlan.Model;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>The way that power takes through the closed edges, and the loops and islands that it shows.</summary>
internal sealed class Supply
{
    private const int MostLinesNamed = 200;

    private readonly Sketch _sketch;
    private readonly Edge?[] _feeding;
    private readonly int[] _depth;

    /// <summary>Each node after the one that feeds it.</summary>
    private readonly List<Node> _order = [];

    private Supply(Sketch sketch)
    {
        _sketch = sketch;
        _feeding = new Edge?[sketch.Nodes.Count];
        _depth = new int[sketch.Nodes.Count];
    }

    public static Supply Trace(Sketch sketch)
    {
        var supply = new Supply(sketch);
        supply.Spread(sketch.Nodes.FindAll(node => node.Source is not null));
        foreach (var node in sketch.Nodes.Where(node => node.Edges.Count > 0 && supply._depth[node.Index] == 0))
        {
            var first = supply._order.Count;
            supply.Spread([node]);
            supply.ReportIsland(supply._order[first..]);
        }

        supply.ReportLoops();
        return supply;
    }

    /// <summary>The end away from the source.</summary>
    public Node FarEndOf(Edge edge) => _feeding[edge.From.Index] == edge ? edge.From : edge.To;

    /// <summary>A transformer on the pole of a switch is taken to be on its live side.</summary>
    public void MoveSitesAboveSwitches()
    {
        foreach (var link in _sketch.Edges.Where(edge => edge is { IsNamed: false, Link: not null }))
        {
            if (_feeding[link.From.Index] == link && link.From.Edges.Count == 2)
                link.To.TakeSitesOf(link.From);
        }
    }

    /// <summary>A GIS names the feeder of every line, and the model only that of the first. A stray names another than feeds it.</summary>
    /// <param name="only">Removes the lines of all other feeders.</param>
    public (HashSet<Edge> Heads, List<string> Strays) Feeders(HashSet<string>? only)
    {
        foreach (var node in Enumerable.Reverse(_order))
        {
            if (
                _feeding[node.Index] is { Values.Feeder: null } above
                && node.Edges is [var one, var other]
                && (one == above ? other : one).Values.Feeder is { } name
            )
                above.Values = above.Values with { Feeder = name };
        }

        var (feederOf, heads, strays) = (new string?[_depth.Length], new HashSet<Edge>(), new List<string>());
        foreach (var node in _order)
        {
            if (_feeding[node.Index] is not { } edge)
                continue;
            var above = feederOf[edge.Across(node).Index];
            feederOf[node.Index] = above ?? edge.Values.Feeder;
            if (above is null && edge.Values.Feeder is not null)
                heads.Add(edge);
            else if (edge.Link is null && (edge.Values.Feeder ?? above) != above)
                strays.Add(edge.Id);
        }

        if (only is not null)
            KeepPathsTo(Array.ConvertAll(feederOf, feeder => feeder is not null && only.Contains(feeder)));
        return (heads, strays);
    }

    private void KeepPathsTo(bool[] isKept)
    {
        foreach (var node in Enumerable.Reverse(_order).Where(node => isKept[node.Index]))
            isKept[(_feeding[node.Index]?.Across(node) ?? node).Index] = true;
        foreach (var edge in _sketch.Edges.Where(edge => !isKept[edge.From.Index] || !isKept[edge.To.Index]))
            Sketch.Remove(edge);
    }

    private void Spread(List<Node> starts)
    {
        var next = _order.Count;
        _order.AddRange(starts);
        starts.ForEach(start => _depth[start.Index] = 1);
        for (; next < _order.Count; next++)
        {
            var node = _order[next];
            foreach (var edge in node.Edges)
            {
                var across = edge.Across(node);
                if (edge.IsOpen || _depth[across.Index] > 0)
                    continue;
                _depth[across.Index] = _depth[node.Index] + 1;
                _feeding[across.Index] = edge;
                _order.Add(across);
            }
        }
    }

    private void ReportIsland(List<Node> nodes)
    {
        var lines = nodes.Select(node => _feeding[node.Index]).OfType<Edge>().ToList();
        var first = lines.FirstOrDefault() ?? nodes[0].Edges[0];
        var loadKw = nodes.SelectMany(node => node.Sites ?? []).Where(site => site.Kind == SiteKind.Load).Sum(site => site.PKw);
        var size = $"{Counted.Of(lines.Count, "line")} of {lines.Sum(line => line.Values.LengthKm):0.###} km with {loadKw:#,0.#} kW";
        _sketch.Repairs.Add(MapRepairKind.Island, first, first.Middle, $"No source reaches {size}: {Names(lines)}.");
    }

    private void ReportLoops()
    {
        foreach (
            var edge in _sketch.Edges.Where(edge => !edge.IsOpen && _feeding[edge.From.Index] != edge && _feeding[edge.To.Index] != edge)
        )
        {
            var (one, other) = (new List<Edge> { edge }, new List<Edge>());
            var (left, right) = (edge.From, edge.To);
            while (left != right && Math.Max(_depth[left.Index], _depth[right.Index]) > 1 && one.Count + other.Count <= MostLinesNamed)
            {
                if (_depth[left.Index] >= _depth[right.Index])
                    left = Climb(left, one);
                else
                    right = Climb(right, other);
            }

            // Two lines side by side are in parallel, which studies accept.
            if (left != right || one.Count + other.Count > 2)
            {
                var lines = Names([.. Enumerable.Reverse(other), .. one]);
                _sketch.Repairs.Add(
                    MapRepairKind.Loop,
                    edge,
                    edge.Middle,
                    $"Power reaches this line from both ends. Open one of: {lines}."
                );
            }
        }

        Node Climb(Node node, List<Edge> path)
        {
            path.Add(_feeding[node.Index]!);
            return path[^1].Across(node);
        }
    }

    private static string Names(List<Edge> edges) =>
        string.Join(", ", edges.Take(MostLinesNamed).Select(edge => edge.Id)) + (edges.Count > MostLinesNamed ? " and more" : "");
}
