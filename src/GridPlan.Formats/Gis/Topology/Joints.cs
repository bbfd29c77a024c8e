namespace GridPlan.Formats.Gis.Topology;

/// <summary>Line ends that meet a node without certainly being connected to it.</summary>
/// <param name="Doubt">The less doubtful joints are made first.</param>
/// <param name="Part">Takes the ends off the node.</param>
internal sealed record Joint(Node Node, List<(Edge Edge, Node At)> Ends, double Doubt, Action Part);

/// <summary>Undoes each doubtful joint that closes a loop: a snapped gap, two feeders on one pole, a double circuit.</summary>
internal static class Joints
{
    public static void PartThoseThatCloseLoops(Sketch sketch, IEnumerable<Joint> doubleCircuits)
    {
        // Each joint stands in for its node, at a position past the nodes, until it is made.
        var standIns = new Dictionary<(Edge, Node), int>();
        var joints = new List<(Joint Joint, int StandIn)>();
        var nodeCount = sketch.Nodes.Count;
        foreach (var joint in doubleCircuits.Concat(BetweenFeeders(sketch)).Concat(Gaps(sketch)))
        {
            if (joint.Ends.Exists(standIns.ContainsKey))
                continue;
            joint.Ends.ForEach(end => standIns[end] = nodeCount + joints.Count);
            joints.Add((joint, nodeCount + joints.Count));
        }

        if (joints.Count == 0)
            return;
        var sets = new NodeSets(nodeCount + joints.Count);
        sets.JoinSources(sketch);
        foreach (var edge in sketch.Edges.Where(edge => !edge.IsOpen))
            sets.Join(
                standIns.GetValueOrDefault((edge, edge.From), edge.From.Index),
                standIns.GetValueOrDefault((edge, edge.To), edge.To.Index)
            );
        foreach (var (joint, standIn) in joints.OrderBy(each => each.Joint.Doubt))
        {
            if (!sets.Join(joint.Node.Index, standIn))
                joint.Part();
        }
    }

    private static IEnumerable<Joint> BetweenFeeders(Sketch sketch)
    {
        foreach (var node in sketch.Nodes.Where(node => node is { Name: null, Source: null, Edges.Count: > 1 }))
        {
            var first = node.Edges.Find(edge => edge.Values.Feeder is not null)?.Values.Feeder;
            foreach (var others in node.Edges.Where(edge => (edge.Values.Feeder ?? first) != first).GroupBy(edge => edge.Values.Feeder))
                yield return Of(
                    sketch,
                    node,
                    [.. others],
                    double.MaxValue,
                    $"The feeders {first} and {others.Key} meet here without an open switch."
                );
        }
    }

    private static IEnumerable<Joint> Gaps(Sketch sketch)
    {
        foreach (var line in sketch.Edges.Where(edge => edge is { IsNamed: false, Path: not null }))
        {
            foreach (var node in new[] { line.From, line.To }.Where(node => node.Source is null))
            {
                if (sketch.Ground.Metres(line.DrawnEndAt(node)!.Value, node.At!.Value) is > Ground.SamePointMetres and var metres)
                    yield return Of(
                        sketch,
                        node,
                        [line],
                        metres,
                        $"It stops {RepairLog.Distance(metres)} short, and joining it would close a loop."
                    );
            }
        }
    }

    private static Joint Of(Sketch sketch, Node node, List<Edge> edges, double doubt, string message) =>
        new(node, edges.ConvertAll(edge => (edge, node)), doubt, () =>
        {
            var apart = sketch.AddNode(edges[0].DrawnEndAt(node) ?? node.At);
            edges.ForEach(edge => Sketch.Move(edge, node, apart));
            sketch.Repairs.Add(MapRepairKind.KeptApart, edges[0], apart.At, message);
        });
}
