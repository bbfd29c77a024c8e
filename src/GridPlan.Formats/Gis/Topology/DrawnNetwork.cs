using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>Turns a drawing into a network. docs/methods/geometry.md goes through the steps.</summary>
internal static class DrawnNetwork
{
    public const double DefaultToleranceMetres = 0.5;

    private const double UsualRisePu = 0.05;
    private const double RegulatorStepPu = 0.00625;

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
        assumptions = assumptions with { MaxVoltageRisePu = RiseAllowed(drawing, log) };
        return new SketchElements(sketch, supply, new Place(file), log).Build(assumptions, drawing.OnlyFeeders);
    }

    /// <summary>
    /// Utilities set regulators to the limit itself. The nearest step then lies a little above it, and a feeder that breaks a limit
    /// would take no transfer.
    /// </summary>
    private static double? RiseAllowed(Drawing drawing, ImportLog log)
    {
        var rise = drawing.Links.Max(link => link.SetPu) + RegulatorStepPu - 1;
        if (rise is not (> UsualRisePu and <= UsualRisePu + 1.01 * RegulatorStepPu))
            return null;
        log.Assumptions.Add($"The voltage may rise to {1 + rise:0.#####} pu, one step above what the regulators are set to.");
        return Rounding.Tidy(rise.Value);
    }
}
