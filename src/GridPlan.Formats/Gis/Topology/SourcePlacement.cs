using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>Makes each substation one bus, from which its feeders leave.</summary>
internal sealed class SourcePlacement(Sketch sketch, PathIndex index, ImportLog log)
{
    private const double ReachMetres = PointPlacement.SiteReachMetres;

    public void Place(List<DrawnSource> sources)
    {
        var heads = new OrderedDictionary<DrawnSource, List<Node>>(ReferenceEqualityComparer.Instance);
        foreach (var source in sources)
        {
            if (sketch.Find(source.Node) is { } named)
                MarkNamed(named, source);
            else if (source.Shape is { } shape && FirstHeads(shape) is [_, ..] found)
                heads[source] = found;
            else
                sketch.Repairs.Add(
                    MapRepairKind.LeftOut,
                    source.Values.Id,
                    source.Place,
                    source.Shape?.Centre(),
                    "No line starts at this source."
                );
        }

        if (heads.Count > 0)
            AddUnsuppliedHeads(heads);
        foreach (var (source, nodes) in heads)
            Mark(source, nodes.FindAll(node => node is { Source: null, Edges.Count: > 0 }));
        AssumeBreakers();
    }

    private static bool IsBehindBreaker(Node node) =>
        node is { IsDeadEnd: true, Edges: [{ Link: not null, IsOpen: false, Values.FromDevice: Device.Breaker }] };

    private static bool Clears(Device device) => device is Device.Breaker or Device.Recloser or Device.Fuse;

    /// <summary>A feeder's first node is often the one after its breaker, which then hangs from it with nothing behind.</summary>
    private static void MarkNamed(Node node, DrawnSource source)
    {
        var behind = node.Edges.Select(edge => edge.Across(node)).Where(other => IsBehindBreaker(other) && other.Sites is null).ToList();
        (behind is [var only] ? only : node).Source ??= source;
    }

    /// <summary>The lines that start at breakers; else the line on which the point lies; else the nearest that starts there.</summary>
    private List<Node> FirstHeads(Shape shape)
    {
        var ends = DeadEndsNear(shape);
        if (ends.FindAll(IsBehindBreaker) is [_, ..] breakers)
            return breakers;
        var near = index.Near(shape.Centre(), shape.Kind == ShapeKind.Point && ends.Count > 0 ? sketch.ToleranceMetres : ReachMetres);
        if (ends.Count > 0 && (shape.Kind != ShapeKind.Point || near.Count == 0))
            return [ends[0]];
        return near is [var (line, foot), ..] ? [index.NodeAt(line, foot)] : [];
    }

    /// <summary>Feeders are often drawn from a substation's fence, and not from one point.</summary>
    private void AddUnsuppliedHeads(OrderedDictionary<DrawnSource, List<Node>> heads)
    {
        var sets = NodeSets.Of(sketch, sketch.Edges.Where(edge => !edge.IsOpen));
        var supplied = heads
            .Values.SelectMany(nodes => nodes)
            .Concat(sketch.Nodes.Where(node => node.Source is not null))
            .Select(node => sets[node])
            .ToHashSet();
        foreach (var (source, nodes) in heads)
            nodes.AddRange(DeadEndsNear(source.Shape!).Where(end => supplied.Add(sets[end])));
    }

    /// <summary>The nearest first. The end of a switch that ends a line counts as that line's.</summary>
    private List<Node> DeadEndsNear(Shape shape)
    {
        var box = PathIndex.BoxOf(shape.Parts.SelectMany(part => part));
        var margin = sketch.Ground.Around(shape.Centre(), ReachMetres);
        box.ExpandBy(margin.Width / 2, margin.Height / 2);
        return
        [
            .. index
                .Within(box)
                .SelectMany(line => new[] { line.From, line.To })
                .Select(PastLinks)
                .Where(node => node is { IsDeadEnd: true, At: not null })
                .Distinct()
                .Select(node => (Node: node, Metres: MetresFrom(shape, node.At!.Value)))
                .Where(end => end.Metres <= ReachMetres)
                .OrderBy(end => (end.Metres, sketch.Ground.Metres(shape.Centre(), end.Node.At!.Value)))
                .Select(end => end.Node),
        ];

        static Node PastLinks(Node node) =>
            node.Edges.Count == 2
            && node.Edges.Find(edge => edge is { Link: not null, IsOpen: false }) is { } link
            && link.Across(node).IsDeadEnd
                ? link.Across(node)
                : node;
    }

    private double MetresFrom(Shape shape, Vertex point) =>
        shape.Kind == ShapeKind.Area && shape.Parts.Any(ring => IsInside(ring, point))
            ? 0
            : shape.Parts.Min(part => sketch.Ground.Nearest(part, point).Metres);

    private static bool IsInside(Vertex[] ring, Vertex point) =>
        PointLocation.IsInRing(new(point.X, point.Y), Array.ConvertAll(ring, vertex => new Coordinate(vertex.X, vertex.Y)));

    private void Mark(DrawnSource source, List<Node> heads)
    {
        if (heads is not [var bus, ..])
            return;
        foreach (var head in heads)
        {
            if (MetresFrom(source.Shape!, head.At!.Value) is > Ground.SamePointMetres and var metres)
            {
                var message = $"It supplies {head.Edges[0].Id}, which starts {RepairLog.Distance(metres)} away.";
                sketch.Repairs.Add(MapRepairKind.Moved, source.Values.Id, source.Place, head.At, message);
            }

            if (head != bus && !head.Edges.Exists(edge => edge.Across(head) == bus))
                Sketch.Merge(head, bus);
        }

        bus.Source = source;
    }

    /// <summary>Without a breaker of its own, a fault on one feeder would take out all of its substation's.</summary>
    private void AssumeBreakers()
    {
        var assumed = 0;
        foreach (var source in sketch.Nodes.Where(node => node.Source is not null))
        {
            var feeders = source.Edges.FindAll(edge => !edge.IsOpen);
            if (feeders.Count < 2 || feeders.TrueForAll(edge => edge.Values.Feeder is { } name && name == feeders[0].Values.Feeder))
                continue;
            foreach (var edge in feeders.Where(edge => !Clears(edge.Values.FromDevice)))
            {
                var isAtFrom = edge.Link is null && edge.From == source;
                edge.Values = isAtFrom ? edge.Values with { FromDevice = Device.Breaker } : edge.Values with { ToDevice = Device.Breaker };
                assumed++;
            }
        }

        if (assumed > 0)
            log.Assumptions.Add($"A breaker is assumed at the start of {Model.Counted.Of(assumed, "feeder")} without one.");
    }
}
