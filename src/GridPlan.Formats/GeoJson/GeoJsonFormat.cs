using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Json;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.GeoJson;

internal sealed class GeoJsonFormat : IFormatReader
{
    public ImportFormat Format => ImportFormat.Geojson;

    public string Title => "GeoJSON";

    public IReadOnlyList<string> Extensions => [".geojson"];

    public IReadOnlyList<FormatOption> Options => [TextDecoding.EncodingOption, .. LayerImport.Options];

    public bool Recognises(FileSet files, ImportLog log) =>
        files.Single is null
            ? LayerSet.IsIn(files)
            : JsonText.String(JsonText.Member(JsonFormat.RootOf(files, log), "type")) == "FeatureCollection";

    public object Read(FileSet files, ImportLog log) =>
        files.Single is not null && JsonFormat.Parse(files, log) is var text && !GeoJsonReader.IsLayer(text)
            ? new GeoJsonReader(text, log).Read()
            : LayerImport.Read(files, log);
}
