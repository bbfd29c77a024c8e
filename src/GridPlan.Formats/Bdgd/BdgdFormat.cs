using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis;
using GridPlan.Formats.Gis.Coordinates;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Gis.Topology;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Bdgd;

/// <summary>The network that every Brazilian distributor reports to ANEEL, in whichever kind of GIS file it comes.</summary>
internal sealed class BdgdFormat : IFormatReader
{
    public ImportFormat Format => ImportFormat.Bdgd;

    public string Title => "BDGD";

    public IReadOnlyList<string> Extensions => [".gdb", ".gpkg"];

    public IReadOnlyList<FormatOption> Options => [GisOptions.Feeders];

    public bool Recognises(FileSet files, ImportLog log) =>
        LayerSet.IsIn(files) && BdgdTables.Find(LayerSet.Of(files, log), BdgdTables.Segments)?.IndexOf("PAC_1") >= 0;

    public IEnumerable<SetFile> FilesOf(FileSet files) => LayerSet.FilesOf(files);

    public object Read(FileSet files, ImportLog log)
    {
        var tables = new BdgdTables(LayerSet.Of(files, log), new Place(files.Name), log);
        var segments = tables.Open(BdgdTables.Segments, null)!;
        var systems = new LayerSystems([segments.Layer], log);
        var drawing = new Drawing(systems.Ground);
        var grid = new BdgdGrid(tables, systems, drawing);
        grid.ReadFeeders(segments);
        grid.ReadSegments(segments);
        grid.ReadSwitches();
        grid.ReadRegulators();
        grid.ReadCapacitors();
        new BdgdCustomers(tables, systems, drawing).Read();
        log.ThrowIfFailed();
        return DrawnNetwork.Build(drawing, files.Name, log);
    }
}
