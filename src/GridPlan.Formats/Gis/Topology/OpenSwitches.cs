using GridPlan.Model.Networks;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>
/// A point on a line does not say whether it is in series. A capacitor's switch and a regulator's bypass are open and drawn on the
/// line, and cut nobody off.
/// </summary>
internal static class OpenSwitches
{
    private const double BesideRegulatorMetres = 15;

    public static void BypassThoseThatCutSupply(Sketch sketch)
    {
        var open = sketch.Edges.Where(edge => edge is { IsOpen: true, IsNamed: false, Link: not null }).ToList();
        if (open.Count == 0 || !sketch.Nodes.Exists(node => node.Source is not null))
            return;
        foreach (var type in open.Where(edge => edge.Link!.UnknownType is not null).GroupBy(edge => edge.Link!.UnknownType))
        {
            var sets = ClosedSets(sketch);
            if (2 * type.Count(edge => sets.Join(edge.From, edge.To)) <= type.Count())
                continue;
            foreach (var edge in type)
                Bypass(edge, sketch, $"Most open switches of the unknown type {type.Key} would cut lines off, so none is taken to.");
        }

        SupplyLoads(sketch, open.FindAll(edge => edge.IsOpen));
    }

    private static NodeSets ClosedSets(Sketch sketch) => NodeSets.Of(sketch, sketch.Edges.Where(edge => !edge.IsOpen));

    /// <summary>Only where the switch is the one way to a source or a regulator's bypass: any other choice would be a guess.</summary>
    private static void SupplyLoads(Sketch sketch, List<Edge> open)
    {
        var sets = ClosedSets(sketch);
        foreach (var edge in open.Where(edge => IsBesideRegulator(edge, sketch) && sets.Join(edge.From, edge.To)))
            Bypass(edge, sketch, "It is taken for the bypass of the regulator beside it.");

        var supplied = sets[sketch.Nodes.Find(node => node.Source is not null)!];
        var loaded = sketch.Nodes.Where(node => node.HasLoad).Select(node => sets[node]).ToHashSet();
        var ways = open.Where(edge => sets[edge.From] != sets[edge.To])
            .SelectMany(edge => new[] { sets[edge.From], sets[edge.To] }, (edge, set) => (Set: set, Edge: edge))
            .ToLookup(way => way.Set, way => way.Edge);
        foreach (var way in ways.Where(way => way.Key != supplied && loaded.Contains(way.Key)))
        {
            if (way.ToList() is [{ IsOpen: true } only] && (sets[only.From] == supplied || sets[only.To] == supplied))
                Bypass(only, sketch, "It is the only way from a source to the load beyond it.");
        }
    }

    private static bool IsBesideRegulator(Edge open, Sketch sketch) =>
        new[] { open.From, open.To }
            .SelectMany(end => end.Edges.Select(edge => edge.Across(end)))
            .SelectMany(node => node.Edges)
            .Any(edge =>
                edge.Link is { SetPu: not null, At: { } at } && sketch.Ground.Metres(at, open.Link!.At!.Value) <= BesideRegulatorMetres
            );

    private static void Bypass(Edge edge, Sketch sketch, string reason)
    {
        edge.Values = edge.Values with { NormallyOpen = false, FromDevice = Device.None };
        sketch.Repairs.Add(MapRepairKind.SwitchBypassed, edge, edge.Middle, reason);
    }
}
