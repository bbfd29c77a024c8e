using GridPlan.Formats.Gis.Layers;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>Finds the lines near a point. It is built when first asked, and follows later splits.</summary>
internal sealed class PathIndex(Sketch sketch)
{
    private readonly Lazy<STRtree<Edge>> _tree = new(() =>
    {
        var tree = new STRtree<Edge>();
        foreach (var edge in sketch.Edges.Where(edge => edge.Path is not null))
            tree.Insert(BoxOf(edge.Path!), edge);
        return tree;
    });

    public static Envelope BoxOf(IEnumerable<Vertex> vertices)
    {
        var box = new Envelope();
        foreach (var vertex in vertices)
            box.ExpandToInclude(vertex.X, vertex.Y);
        return box;
    }

    /// <summary>The lines that may reach into the box.</summary>
    public IEnumerable<Edge> Within(Envelope box)
    {
        foreach (var first in _tree.Value.Query(box))
        {
            for (var piece = first; piece is not null; piece = piece.Next)
            {
                if (!piece.IsRemoved)
                    yield return piece;
            }
        }
    }

    /// <summary>The nearest comes first.</summary>
    public List<(Edge Edge, Foot Foot)> Near(Vertex point, double metres) =>
        [
            .. Within(sketch.Ground.Around(point, metres))
                .Select(edge => (Edge: edge, Foot: sketch.Ground.Nearest(edge.Path!, point)))
                .Where(near => near.Foot.Metres <= metres)
                .OrderBy(near => near.Foot.Metres),
        ];

    /// <summary>The edge's end if that is within the tolerance of the foot, and otherwise a new node that splits the edge there.</summary>
    public Node NodeAt(Edge edge, Foot foot)
    {
        var (toStart, toEnd) = (sketch.Ground.Metres(foot.At, edge.Path![0]), sketch.Ground.Metres(foot.At, edge.Path[^1]));
        if (Math.Min(toStart, toEnd) <= Math.Max(sketch.ToleranceMetres, Ground.SamePointMetres))
            return toStart <= toEnd ? edge.From : edge.To;
        var node = sketch.AddNode(foot.At);
        sketch.Split(edge, foot, node);
        return node;
    }
}
