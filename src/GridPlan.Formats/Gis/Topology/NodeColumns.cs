using GridPlan.Formats.Gis.Layers;
using NetTopologySuite.Index.Strtree;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>Joins the features that name their nodes. Their geometry then only places the nodes, and finds the ties.</summary>
internal static class NodeColumns
{
    // Enough to outvote a stray line, and a busbar with hundreds of lines stays cheap.
    private const int MostVotes = 16;

    public static bool AreGiven(Model.Networks.Line values) => values.From != "" && values.To != "";

    public static void Join(Drawing drawing, Sketch sketch)
    {
        foreach (var link in drawing.Links.Where(link => AreGiven(link.Values)))
            Add(new(link.Place, link.Values, sketch.Named(link.Values.From), sketch.Named(link.Values.To)) { Link = link, IsNamed = true });
        foreach (var (place, values, parts) in drawing.Lines.Where(line => AreGiven(line.Values)))
        {
            Vertex[] path = parts is [var only] ? only : [.. parts.SelectMany(part => part)];
            Add(
                new(place, values, sketch.Named(values.From), sketch.Named(values.To))
                {
                    Path = path.Length > 1 ? path : null,
                    IsNamed = true,
                }
            );
        }

        Orient(sketch);
        foreach (var node in sketch.Nodes)
            node.At = PositionOf(node, sketch.Ground);
        foreach (var edge in sketch.Edges.Where(edge => edge.Path is not null))
            ReportIfAway(edge, sketch);

        void Add(Edge edge)
        {
            if (edge.From != edge.To)
                sketch.Add(edge);
            else
                sketch.Repairs.Add(MapRepairKind.Dropped, edge, edge.Middle, $"Both its ends are the node {edge.From.Name}.");
        }
    }

    /// <summary>
    /// Exports are made feeder by feeder, so an open switch often has a node of its own on the far side. The line that it would close
    /// onto ends at the same position.
    /// </summary>
    public static void RecoverTies(Sketch sketch)
    {
        var loose = sketch
            .Edges.Where(edge => edge is { IsNamed: true, IsOpen: true, Link: not null } && LooseEndOf(edge) is not null)
            .ToList();
        var nodesAt = NodesAt(loose, sketch);
        foreach (var tie in loose)
        {
            var end = LooseEndOf(tie)!;
            var held = tie.Across(end);
            var other = nodesAt[tie]
                .Where(node =>
                    node != held
                    && node.Edges.Exists(edge => edge.Link is null)
                    && !node.Edges.Exists(edge => edge.Across(node) == held && edge.Link is not null)
                )
                .MinBy(node => (!node.IsDeadEnd, sketch.Ground.Metres(node.At!.Value, tie.Link!.At!.Value)));
            if (other is null || held.IsDeadEnd)
            {
                Sketch.Remove(tie);
                sketch.Repairs.Add(
                    MapRepairKind.LeftOut,
                    tie,
                    tie.Middle,
                    $"The switch is open, and nothing lies beyond its node {end.Name}."
                );
                continue;
            }

            Sketch.Move(tie, end, other);
            sketch.Repairs.Add(
                MapRepairKind.TieRecovered,
                tie,
                tie.Middle,
                $"No line has its node {end.Name}, and {other.Name} lies here."
            );
        }
    }

    private static Node? LooseEndOf(Edge edge) =>
        edge.From is { IsDeadEnd: true, Sites: null, Source: null } ? edge.From
        : edge.To is { IsDeadEnd: true, Sites: null, Source: null } ? edge.To
        : null;

    private static ILookup<Edge, Node> NodesAt(List<Edge> links, Sketch sketch)
    {
        var tree = new STRtree<Edge>();
        foreach (var link in links.Where(link => link.Link!.At is not null))
            tree.Insert(sketch.Ground.Around(link.Link!.At!.Value, Math.Max(sketch.ToleranceMetres, Ground.SamePointMetres)), link);
        return sketch
            .Nodes.Where(node => links.Count > 0 && node.At is not null)
            .SelectMany(node => tree.Query(PathIndex.BoxOf([node.At!.Value])), (node, link) => (Link: link, Node: node))
            .ToLookup(pair => pair.Link, pair => pair.Node);
    }

    /// <summary>A line need not be drawn from its first node. Its neighbours tell, or else the habit of the other lines.</summary>
    private static void Orient(Sketch sketch)
    {
        var lines = sketch.Edges.Where(edge => edge.Path is not null).ToList();
        var leanings = lines.ConvertAll(edge =>
            Math.Sign(
                Touching(edge, edge.From, ^1) + Touching(edge, edge.To, 0) - Touching(edge, edge.From, 0) - Touching(edge, edge.To, ^1)
            )
        );
        var habit = leanings.Sum();
        foreach (var (line, leaning) in lines.Zip(leanings))
        {
            if ((leaning == 0 ? habit : leaning) > 0)
                line.Path = [.. Enumerable.Reverse(line.Path!)];
        }

        int Touching(Edge line, Node node, Index end)
        {
            var (point, count) = (line.Path![end], 0);
            for (var next = 0; next < Math.Min(node.Edges.Count, MostVotes); next++)
            {
                var other = node.Edges[next];
                if (
                    other != line
                    && (other.Path is [var first, .., var last] ? IsNear(first) || IsNear(last) : other.Link?.At is { } at && IsNear(at))
                )
                    count++;
            }

            return count;

            bool IsNear(Vertex vertex) => vertex == point || sketch.Ground.Metres(vertex, point) <= sketch.ToleranceMetres;
        }
    }

    private static Vertex? PositionOf(Node node, Ground ground)
    {
        if (node.Edges.Count is 1 or 2)
            return node.Edges[0].DrawnEndAt(node) ?? node.Edges[^1].DrawnEndAt(node);
        var ends = node.Edges.Take(MostVotes).Select(edge => edge.DrawnEndAt(node)).OfType<Vertex>().ToList();
        return ends.Count == 0 ? null : ends.MaxBy(end => ends.Count(other => ground.Coincide(end, other)));
    }

    private static void ReportIfAway(Edge line, Sketch sketch)
    {
        foreach (var node in (ReadOnlySpan<Node>)[line.From, line.To])
        {
            var end = line.DrawnEndAt(node)!.Value;
            if (
                sketch.Ground.Metres(end, node.At!.Value) is var metres
                && metres > Math.Max(sketch.ToleranceMetres, PointPlacement.LinkReachMetres)
            )
                sketch.Repairs.Add(
                    MapRepairKind.AwayFromNode,
                    line,
                    end,
                    $"It ends {RepairLog.Distance(metres)} from its node {node.Name}."
                );
        }
    }
}
