using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>Turns a drawing into a network. docs/methods/topology.md goes through the steps.</summary>
internal static class DrawnNetwork
{
    public const double DefaultToleranceMetres = 0.5;

    public static Network Build(Drawing drawing, string file, ImportLog log)
    {
        var sketch = new Sketch(drawing.Ground, log.Options.SnapMetres ?? DefaultToleranceMetres, new RepairLog(drawing.Ground));
        var index = new PathIndex(sketch);
        var (snapping, duplicates, points) = (new Snapping(sketch, index), new Duplicates(sketch), new PointPlacement(sketch, index));

        NodeColumns.Join(drawing, sketch);
        snapping.Join(drawing.Lines.Where(line => !NodeColumns.AreGiven(line.Values)));
        duplicates.Drop();
        drawing.Sites.ForEach(points.Place);
        foreach (var link in drawing.Links.Where(link => !NodeColumns.AreGiven(link.Values)))
            points.Place(link);
        new SourcePlacement(sketch, index, log).Place(drawing.Sources);
        NodeColumns.RecoverTies(sketch);
        OpenSwitches.BypassThoseThatCutSupply(sketch);
        Joints.PartThoseThatCloseLoops(sketch, duplicates.DoubleCircuits());

        var supply = Supply.Trace(sketch);
        supply.MoveSitesAboveSwitches();
        snapping.Report();
        duplicates.Report();
        sketch.Repairs.Report(file, log);
        if (points.LostLoads is [_, ..] lost)
        {
            var customers = lost.Sum(site => site.Customers) is > 0 and var count ? $" and {count:N0} customers" : "";
            log.Warn(new Place(file), $"{lost.Sum(site => site.PKw):#,0.#} kW{customers} lie on no line, and count in no result.");
        }

        if (!sketch.Edges.Any())
            throw new Place(file).Refuse("There is no line with geometry or nodes.", "Check the export.");
        if (!sketch.Nodes.Exists(node => node.Source is not null))
            log.Warn(new Place(file), "No substation lies at a line. Add a layer of them, or give a position with --source.");
        var assumptions = drawing.Assumptions with { Geographic = drawing.Ground.IsOnEarth ? true : null };
        return new SketchElements(sketch, supply, new Place(file), log).Build(assumptions, drawing.OnlyFeeders);
    }
}
