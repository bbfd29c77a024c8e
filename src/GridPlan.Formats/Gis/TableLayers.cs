using GridPlan.Formats.Gis.Coordinates;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Gis;

/// <summary>Layers that are GridPlan's own tables, as an export's are. Their geometry gives x, y and routes.</summary>
internal static class TableLayers
{
    public const string ResultLayer = "summary";

    public static bool AreIn(LayerSet layers) => layers.Named("buses")?.IndexOf("id") >= 0 && layers.Named("lines")?.IndexOf("from") >= 0;

    public static Network Read(LayerSet layers, Place input, ImportLog log)
    {
        if (layers.Named(ResultLayer) is not null)
            throw input.Refuse("The file is the map of a result, not a network.", "Give the network that it was computed on.");
        var (buses, lines) = (layers.Named("buses")!, layers.Named("lines")!);
        var network =
            TableImport.Read([.. layers.All.Select(layer => new LayerSheet(layer))], log) as Network
            ?? throw input.Refuse("The layers hold no network.");
        var placed = Shapes(buses)
            .Where(bus => network.IndexOfBus(bus.Id) >= 0)
            .Select(bus => network.Buses[network.IndexOfBus(bus.Id)] with { X = bus.Shape.Centre().X, Y = bus.Shape.Centre().Y });
        var drawn = Routes.WithPaths(
            network.With(buses: placed),
            Shapes(lines).Select(line => (line.Id, line.Shape.Parts.SelectMany(part => part).ToArray()))
        );
        return NetworkPlacement.ToLongitudeAndLatitude(drawn, buses.Crs, input, log);
    }

    private static IEnumerable<(string Id, Shape Shape)> Shapes(ILayer layer)
    {
        var id = layer.IndexOf("id");
        foreach (var row in layer.Rows())
        {
            if (id >= 0 && row[id].Text is { } text && row.ReadShape() is { } shape)
                yield return (text, shape);
        }
    }

    private sealed class LayerSheet(ILayer layer) : Sheet
    {
        public override string Name => layer.Name;

        public override string File => layer.File;

        public override bool SuggestsDecimalComma => false;

        public override IEnumerable<SheetRow> Rows()
        {
            var columns = Enumerable
                .Range(0, layer.Columns.Count)
                .Where(column => layer.Columns[column].ToLowerInvariant() is not ("fid" or "objectid"))
                .ToList();
            var cells = new SheetRow();
            cells.Start(1);
            foreach (var (position, column) in columns.Index())
                cells.Set(position, new(layer.Columns[column].AsMemory()), File);
            yield return cells;

            foreach (var row in layer.Rows())
            {
                cells.Start(cells.Number + 1);
                foreach (var (position, column) in columns.Index())
                    cells.Set(
                        position,
                        new(row[column].Text.AsMemory(), row[column].Number is null ? CellKind.Text : CellKind.Number),
                        File
                    );
                if (cells.Filled.Count > 0)
                    yield return cells;
            }
        }
    }
}
