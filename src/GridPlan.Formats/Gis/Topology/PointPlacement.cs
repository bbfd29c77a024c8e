using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>Puts switches, regulators, transformers and other points on their lines.</summary>
internal sealed class PointPlacement(Sketch sketch, PathIndex index)
{
    /// <summary>How far a switch or regulator may lie from its line. Further off, it could as well be another line's.</summary>
    public const double LinkReachMetres = 10;

    /// <summary>How far any other point may.</summary>
    public const double SiteReachMetres = 100;

    private readonly Dictionary<(string Id, SiteKind? Kind, Vertex At), Place> _seen = [];

    public List<DrawnSite> LostLoads { get; } = [];

    public void Place(DrawnSite site)
    {
        if (site.At is { } at && IsRepeated(site.Id, site.Kind, at, site.Place))
            return;
        if ((sketch.Find(site.Node) ?? Locate(site.Id, site.Place, site.At, SiteReachMetres)?.Node) is { } node)
        {
            (node.Sites ??= []).Add(site);
            return;
        }

        var lost = site.Kind == SiteKind.Load && (site.PKw > 0 || site.Customers > 0) ? $" It has {site.PKw ?? 0:#,0.#} kW." : "";
        sketch.Repairs.Add(MapRepairKind.LeftOut, site.Id, site.Place, site.At, WhyNot(site.At, site.Node, SiteReachMetres) + lost);
        if (site.Kind == SiteKind.Load)
            LostLoads.Add(site);
    }

    /// <summary>The link goes between a node and one of the lines that meet there.</summary>
    public void Place(DrawnLink link)
    {
        var id = link.Values.Id;
        if (link.At is { } at && IsRepeated(id, null, at, link.Place))
            return;
        if (Locate(id, link.Place, link.At, LinkReachMetres) is not var (node, nearest))
        {
            sketch.Repairs.Add(MapRepairKind.LeftOut, id, link.Place, link.At, WhyNot(link.At, null, LinkReachMetres));
            return;
        }

        if (node.IsDeadEnd && link.Values.NormallyOpen)
        {
            sketch.Repairs.Add(MapRepairKind.LeftOut, id, link.Place, link.At, "The switch is open, and no line lies beyond it.");
            return;
        }

        var beyond = sketch.AddNode(node.At);
        if (!node.IsDeadEnd)
            Sketch.Move(node.Edges.Count == 2 ? nearest : SideOf(link, node, nearest), node, beyond);
        sketch.Add(new(link.Place, link.Values, node, beyond) { Link = link });
    }

    private static string WhyNot(Vertex? at, string? node, double reachMetres) =>
        at is not null ? $"No line lies within {reachMetres} m of it."
        : node is not null ? $"No line has its node {node}."
        : "It has neither geometry nor a node.";

    private bool IsRepeated(string id, SiteKind? kind, Vertex at, Place place)
    {
        if (_seen.TryAdd((id, kind, at), place))
            return false;
        sketch.Repairs.Add(MapRepairKind.Dropped, id, place, at, $"It repeats {Path.GetFileName(_seen[(id, kind, at)].ToString())}.");
        return true;
    }

    private (Node Node, Edge Line)? Locate(string id, Place place, Vertex? point, double reachMetres)
    {
        if (point is not { } at)
            return null;

        // Nearly every point lies on its line, and the small search is much the cheaper.
        var near = index.Near(at, sketch.ToleranceMetres) is [_, ..] close ? close : index.Near(at, reachMetres);
        if (near is not [var (line, foot), ..])
            return null;
        if (foot.Metres > Ground.SamePointMetres)
            sketch.Repairs.Add(
                MapRepairKind.Moved,
                id,
                place,
                at,
                $"It was put on line {line.Id}, {RepairLog.Distance(foot.Metres)} away."
            );
        return (index.NodeAt(line, foot), line);
    }

    /// <summary>A switch that is drawn a little way along one line is on that line. One on the junction itself guards the branch.</summary>
    private Edge SideOf(DrawnLink link, Node junction, Edge nearest)
    {
        var (ground, at) = (sketch.Ground, link.At!.Value);
        var lines = junction.Edges.FindAll(edge => edge.Path is not null);
        var along = ground.Metres(at, nearest.DrawnEndAt(junction)!.Value);
        if (along > Ground.SamePointMetres && lines.Count(line => ground.Nearest(line.Path!, at).Metres <= along / 10) == 1)
            return nearest;

        var ends = junction.Edges.Take(8).ToList();
        var through = ends.SelectMany((one, i) => ends.Take(i).Select(other => new[] { one, other }))
            .MinBy(pair => sketch.Bend(pair[0], pair[1], junction))!;
        var branch = lines.Except(through).FirstOrDefault() ?? nearest;
        var message = $"{junction.Edges.Count} lines meet here, and it was put on {branch.Id}. Draw it a little way along its own line.";
        sketch.Repairs.Add(MapRepairKind.SideGuessed, link.Values.Id, link.Place, at, message);
        return branch;
    }
}
