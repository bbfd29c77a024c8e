using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Shapefile;

internal sealed class ShapefileFormat : IFormatReader
{
    public ImportFormat Format => ImportFormat.Shapefile;

    public string Title => "Shapefiles";

    public IReadOnlyList<string> Extensions => [".shp"];

    public IReadOnlyList<FormatOption> Options => [.. LayerImport.Options, TextDecoding.EncodingOption];

    public bool Recognises(FileSet files, ImportLog log) =>
        LayerSet.IsIn(files) && files.Files.Any(file => file.Extension == ".shp");

    public IEnumerable<SetFile> FilesOf(FileSet files) => LayerSet.FilesOf(files);

    public object Read(FileSet files, ImportLog log) => LayerImport.Read(files, log);
}
