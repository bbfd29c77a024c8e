using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Geodatabase;

internal sealed class GeodatabaseFormat : IFormatReader
{
    public ImportFormat Format => ImportFormat.Geodatabase;

    public string Title => "File geodatabase";

    public IReadOnlyList<string> Extensions => [".gdb"];

    public IReadOnlyList<FormatOption> Options => LayerImport.Options;

    public bool Recognises(FileSet files, ImportLog log) =>
        LayerSet.IsIn(files) && files.Files.Any(file => LayerSet.IsCatalogue(file));

    public IEnumerable<SetFile> FilesOf(FileSet files) => LayerSet.FilesOf(files);

    public object Read(FileSet files, ImportLog log) => LayerImport.Read(files, log);
}
