using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.GeoPackage;

internal sealed class GeoPackageFormat : IFormatReader
{
    public ImportFormat Format => ImportFormat.Geopackage;

    public string Title => "GeoPackage";

    public IReadOnlyList<string> Extensions => [".gpkg"];

    public IReadOnlyList<FormatOption> Options => LayerImport.Options;

    public bool Recognises(FileSet files, ImportLog log) =>
        LayerSet.IsIn(files) && files.Files.Any(file => file.Extension == ".gpkg" || files.Single is { Extension: not ".shp" });

    public IEnumerable<SetFile> FilesOf(FileSet files) => LayerSet.FilesOf(files);

    public object Read(FileSet files, ImportLog log) => LayerImport.Read(files, log);
}
