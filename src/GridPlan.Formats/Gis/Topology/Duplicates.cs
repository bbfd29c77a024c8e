namespace GridPlan.Formats.Gis.Topology;

/// <summary>Lines that are drawn twice. Most are mistakes; some are two circuits on the same poles.</summary>
internal sealed class Duplicates(Sketch sketch)
{
    private readonly Dictionary<Edge, Edge> _twinOf = [];
    private readonly List<(Edge Twin, Edge Kept)> _dropped = [];
    private readonly HashSet<Edge> _restored = [];

    public void Drop()
    {
        var groups = sketch
            .Edges.Where(edge => edge.From.Edges.Count > 1 && edge.To.Edges.Count > 1)
            .GroupBy(edge => (Math.Min(edge.From.Index, edge.To.Index), Math.Max(edge.From.Index, edge.To.Index)));
        foreach (var group in groups.Where(group => group.Skip(1).Any()).ToList())
        {
            var kept = new List<Edge>();
            foreach (var edge in group.OrderByDescending(edge => edge.Values.Phases ?? 3))
            {
                if (kept.Take(8).FirstOrDefault(other => Repeats(edge, other)) is not { } original)
                {
                    kept.Add(edge);
                    continue;
                }

                Sketch.Remove(edge);
                _dropped.Add((edge, original));
                if (!edge.IsNamed)
                    _twinOf.TryAdd(original, edge);
            }
        }
    }

    public void Report()
    {
        foreach (var (twin, kept) in _dropped.Where(pair => !_restored.Contains(pair.Twin)))
            sketch.Repairs.Add(
                MapRepairKind.Dropped,
                twin,
                twin.Middle,
                $"It repeats {kept.Id} ({Path.GetFileName(kept.Place.ToString())})."
            );
    }

    /// <summary>
    /// A stretch drawn twice, with two lines coming in at one end and two going out at the other. The straighter line at each end
    /// belongs to the first circuit, and the joint holds the other two.
    /// </summary>
    public IEnumerable<Joint> DoubleCircuits()
    {
        foreach (var first in _twinOf.Keys)
        {
            foreach (var start in new[] { first.From, first.To }.Where(IsFork))
            {
                var (run, end) = (new List<Edge> { first }, first.Across(start));
                while (end.Edges.Count == 2 && end.Edges.TrueForAll(_twinOf.ContainsKey))
                {
                    run.Add(end.Edges.Find(edge => edge != run[^1])!);
                    end = run[^1].Across(end);
                }

                if (IsFork(end) && start.Index < end.Index && run.TrueForAll(edge => edge.Next is null))
                {
                    var (entering, leaving) = (Turning(first, start), Turning(run[^1], end));
                    if (entering != leaving)
                        yield return new(start, [(entering, start), (leaving, end)], 0, () => Restore(run, start, entering, leaving));
                }
            }
        }
    }

    private bool IsFork(Node node) => node is { Edges.Count: 3, Source: null } && node.Edges.Count(_twinOf.ContainsKey) == 1;

    private Edge Turning(Edge doubled, Node fork) =>
        fork.Edges.Where(edge => edge != doubled).MaxBy(edge => sketch.Bend(edge, doubled, fork))!;

    private void Restore(List<Edge> run, Node start, Edge entering, Edge leaving)
    {
        var (node, copy) = (start, sketch.AddNode(start.At));
        Sketch.Move(entering, start, copy);
        foreach (var edge in run)
        {
            var (twin, next) = (_twinOf[edge], edge.Across(node));
            var nextCopy = sketch.AddNode(next.At);
            var (from, to) = twin.From == node ? (copy, nextCopy) : (nextCopy, copy);
            sketch.Add(new(twin.Place, twin.Values, from, to) { Path = twin.Path });
            _restored.Add(twin);
            sketch.Repairs.Add(MapRepairKind.KeptApart, twin, twin.Middle, $"It is taken for a second circuit on the poles of {edge.Id}.");
            node = next;
            copy = nextCopy;
        }

        Sketch.Move(leaving, node, copy);
    }

    /// <summary>Where columns name the nodes, two ids are two lines. Elsewhere two feeders are.</summary>
    private bool Repeats(Edge edge, Edge other)
    {
        if (edge.IsNamed && other.IsNamed)
            return edge.Id == other.Id;
        var areOfTwoFeeders = edge.Values.Feeder is { } one && other.Values.Feeder is { } another && one != another;
        return !areOfTwoFeeders && edge.IsOpen == other.IsOpen && Follows(edge, other) && Follows(other, edge);
    }

    private bool Follows(Edge edge, Edge other) =>
        edge.Path is { } path
        && other.Path is { } course
        && Array.TrueForAll(path, vertex =>
            sketch.Ground.Nearest(course, vertex).Metres <= 2 * Math.Max(sketch.ToleranceMetres, Ground.SamePointMetres)
        );
}
