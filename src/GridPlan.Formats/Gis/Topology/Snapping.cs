using GridPlan.Formats.Gis.Layers;
using NetTopologySuite.Index.Strtree;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>Joins lines by their geometry: end to end, and an end to the middle of another. Lines that only cross stay apart.</summary>
internal sealed class Snapping(Sketch sketch, PathIndex index)
{
    // More ends than this within the tolerance of each other are no network, and their pairs would take for ever.
    private const int MostNeighbours = 200;

    private readonly Ground _ground = sketch.Ground;
    private readonly double _reach = sketch.ToleranceMetres;

    public void Join(IEnumerable<DrawnLine> lines)
    {
        var exact = new Dictionary<Vertex, Node>();
        foreach (var line in lines)
            Add(line, exact);
        if (exact.Count == 0)
            return;

        var connected = NodeSets.Of(sketch, sketch.Edges);
        JoinEnds(connected);
        foreach (var node in exact.Values.Where(node => node.Edges.Count > 0))
            JoinToMiddles(node, connected);
        foreach (var ring in sketch.Edges.Where(edge => edge.From == edge.To).ToList())
            DropOrSplit(ring);
    }

    /// <summary>After all else, as a loop may undo a snap.</summary>
    public void Report()
    {
        foreach (var line in sketch.Edges.Where(edge => edge is { IsNamed: false, Path: not null }))
        {
            foreach (var node in (ReadOnlySpan<Node>)[line.From, line.To])
            {
                var end = line.DrawnEndAt(node)!.Value;
                if (_ground.Metres(end, node.At!.Value) is > 0 and var metres && node.Source is null)
                    sketch.Repairs.Add(MapRepairKind.Snapped, line, end, $"Its end was moved by {RepairLog.Distance(metres)}.");
            }
        }
    }

    private void Add(DrawnLine line, Dictionary<Vertex, Node> exact)
    {
        var metres = line.Parts.Sum(_ground.LengthMetres);
        if (line.Parts.Length == 0)
            sketch.Repairs.Add(MapRepairKind.LeftOut, line.Values.Id, line.Place, null, "The line has neither geometry nor nodes.");
        else if (metres == 0)
            sketch.Repairs.Add(MapRepairKind.Dropped, line.Values.Id, line.Place, line.Parts[0][0], "The line has no length.");
        foreach (var path in line.Parts.Where(part => _ground.LengthMetres(part) > 0))
        {
            var values = line.Parts.Length == 1 ? line.Values : Sketch.Share(line.Values, _ground.LengthMetres(path) / metres);
            sketch.Add(new(line.Place, values, NodeAt(path[0]), NodeAt(path[^1])) { Path = path });
        }

        Node NodeAt(Vertex end) => exact.TryGetValue(end, out var node) ? node : exact[end] = sketch.AddNode(end);
    }

    /// <summary>Nearest first. Two junctions of one network that merely lie close together stay two.</summary>
    private void JoinEnds(NodeSets connected)
    {
        var merged = new NodeSets(sketch.Nodes.Count);
        var isJunction = sketch.Nodes.ConvertAll(node => node.Edges.Count > 1);
        foreach (var (one, other, metres) in ClosePairs().OrderBy(pair => pair.Metres))
        {
            var (kept, lost) = (sketch.Nodes[Math.Min(merged[one], merged[other])], sketch.Nodes[Math.Max(merged[one], merged[other])]);
            var isSamePoint = metres <= Ground.SamePointMetres;
            var areJunctions = isJunction[kept.Index] && isJunction[lost.Index] && connected[kept] == connected[lost];
            if (
                kept == lost
                || (kept.Name is not null && lost.Name is not null)
                || (!isSamePoint && (areJunctions || HaveShortEdge(kept, lost)))
            )
                continue;
            if (isJunction[lost.Index] && !isJunction[kept.Index] && kept.Name is null)
                kept.At = lost.At;
            isJunction[kept.Index] |= isJunction[lost.Index] || isSamePoint;
            Sketch.Merge(lost, kept);
            merged.Join(kept, lost);
            connected.Join(kept, lost);
        }
    }

    private List<(Node One, Node Other, double Metres)> ClosePairs()
    {
        var nodes = sketch.Nodes.FindAll(node => node.At is not null && node.Edges.Count > 0);
        var tree = new STRtree<Node>();
        nodes.ForEach(node => tree.Insert(PathIndex.BoxOf([node.At!.Value]), node));
        var pairs = new List<(Node, Node, double)>();
        foreach (var node in nodes.Where(node => node.Name is null))
        {
            var near = tree.Query(_ground.Around(node.At!.Value, _reach));
            if (near.Count > MostNeighbours)
            {
                throw node.Edges[0]
                    .Place.Refuse(
                        $"More than {MostNeighbours} line ends lie within {RepairLog.Distance(_reach)} of this line's end.",
                        "Lower --snap-metres, or name the coordinate system with --crs."
                    );
            }

            foreach (var other in near.Where(other => other.Index < node.Index))
            {
                if (_ground.Metres(node.At.Value, other.At!.Value) is var metres && metres <= _reach)
                    pairs.Add((node, other, metres));
            }
        }

        return pairs;
    }

    /// <summary>A line shorter than the tolerance is still a line, and must not shrink to a point.</summary>
    private bool HaveShortEdge(Node one, Node other) =>
        one.Edges.Exists(edge => edge.Across(one) == other && (edge.Path is null || _ground.LengthMetres(edge.Path) <= 4 * _reach));

    private void JoinToMiddles(Node node, NodeSets connected)
    {
        foreach (var (line, foot) in index.Near(node.At!.Value, _reach))
        {
            var isAtEnd = _ground.Coincide(foot.At, line.Path![0]) || _ground.Coincide(foot.At, line.Path[^1]);
            if (isAtEnd || line.From == node || line.To == node)
                continue;
            var isConnected = node.IsDeadEnd ? IsStubBeside(node, line) : connected[node] == connected[line.From];
            if (foot.Metres > Ground.SamePointMetres && isConnected)
                continue;
            sketch.Repairs.Add(MapRepairKind.Split, line, foot.At, $"Line {node.Edges[0].Id} ends on it.");
            connected.Join(node, line.From);
            if (foot.Metres > Ground.SamePointMetres)
                node.At = foot.At;
            sketch.Split(line, foot with { At = node.At!.Value }, node);
        }
    }

    /// <summary>A stub that leaves a line's end at a sharp angle ends near that line, and has no more need of it.</summary>
    private bool IsStubBeside(Node end, Edge line) =>
        end.Edges[0] is { Path: { } stub } own
        && (own.Across(end) == line.From || own.Across(end) == line.To)
        && (stub.Length == 2 || _ground.LengthMetres(stub) <= PointPlacement.LinkReachMetres);

    /// <summary>A line that ends where it starts is a loop, which the model can hold only as two lines.</summary>
    private void DropOrSplit(Edge ring)
    {
        var path = ring.Path!;
        if (path.Length > 2 && _ground.LengthMetres(path) > 4 * Math.Max(_reach, Ground.SamePointMetres))
        {
            sketch.Split(ring, new(path.Length / 2 - 1, path[path.Length / 2], 0), sketch.AddNode(path[path.Length / 2]));
            return;
        }

        Sketch.Remove(ring);
        sketch.Repairs.Add(MapRepairKind.Dropped, ring, ring.Middle, "Its ends are one point.");
    }
}
