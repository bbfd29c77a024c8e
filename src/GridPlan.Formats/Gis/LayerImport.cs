using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis.Coordinates;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Gis.Mapping;
using GridPlan.Formats.Gis.Topology;
using GridPlan.Formats.Mapping;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Gis;

/// <summary>Reads a network from GIS layers, whichever files they come in.</summary>
internal static class LayerImport
{
    public static IReadOnlyList<FormatOption> Options { get; } = [MappingJson.Option, .. GisOptions.OfLayers, NumberText.SeparatorOption];

    public static object Read(FileSet files, ImportLog log)
    {
        var (all, input) = (LayerSet.Of(files, log), new Place(files.Name));
        if (TableLayers.AreIn(all))
            return TableLayers.Read(all, input, log);

        var layers = LayerChoice.Of(all.All, input, log).FindAll(layer => layer.Role is not null);
        var lineLayers = layers.FindAll(layer => layer.Role == LayerRole.Lines);
        var systems = new LayerSystems([.. lineLayers.Union(layers).Select(layer => layer.Layer)], log);
        var drawing = new Drawing(systems.Ground);
        var lines = new LineLayers(drawing, systems, log);
        var points = new PointLayers(drawing, systems, lines.Omissions);
        var loads = new LoadLayers(drawing, points, input, log);
        lineLayers.ForEach(lines.SettleLengthUnit);
        log.ThrowIfFailed();

        // Conductors and transformers come before the features that name them.
        (LayerRole Role, Action<MappedLayer, ILayerRow> Add)[] steps =
        [
            (LayerRole.Conductors, lines.AddConductor),
            (LayerRole.Lines, lines.AddLine),
            (LayerRole.Sources, points.AddSource),
            (LayerRole.Switches, points.AddSwitch),
            (LayerRole.Regulators, points.AddRegulator),
            (LayerRole.Capacitors, points.AddCapacitor),
            (LayerRole.Generators, points.AddGenerator),
            (LayerRole.Transformers, loads.AddTransformer),
            (LayerRole.Loads, loads.AddLoad),
        ];
        foreach (var (role, add) in steps)
        {
            foreach (var layer in layers.Where(layer => layer.Role == role))
                ReadRows(layer, add, lines.Omissions, log);
        }

        loads.Finish();
        foreach (var (number, at) in GisOptions.Sources(log).Index())
        {
            var place = new Place("--source");
            var shape = systems.Convert(new(ShapeKind.Point, [[at]]), lineLayers[0].Layer, place);
            drawing.Sources.Add(new(place, new Bus { Id = $"source{number + 1}", Source = true }, null, shape));
        }

        lines.Omissions.Report(files.Name, log);
        log.ThrowIfFailed();
        var feeders = drawing.Lines.Select(line => line.Values.Feeder);
        drawing.OnlyFeeders = GisOptions.Choose(log, () => feeders.Select(id => (id, new[] { id })));
        return DrawnNetwork.Build(drawing, files.Name, log);
    }

    private static void ReadRows(MappedLayer layer, Action<MappedLayer, ILayerRow> add, Omissions omissions, ImportLog log)
    {
        var count = 0;
        foreach (var row in layer.Layer.Rows())
        {
            if (layer.Flag(row, LayerFields.InService) == false)
            {
                omissions.Add("Features that are out of service were left out", layer.IdOf(row));
                continue;
            }

            // Loads that name their transformer are summed, and not kept.
            if (layer.Role != LayerRole.Loads)
                ImportLimits.RequireRows(layer.Layer.File, count + 1);
            add(layer, row);
            count++;
        }

        LayerChoice.Describe(layer, count, log);
    }
}
