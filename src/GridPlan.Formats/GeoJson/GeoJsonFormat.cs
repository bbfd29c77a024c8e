using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Json;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.GeoJson;

internal sealed class GeoJsonFormat : IFormatReader
{
    public ImportFormat Format => ImportFormat.Geojson;

    public string Title => "GeoJSON";

    public IReadOnlyList<string> Extensions => [".geojson"];

    public IReadOnlyList<FormatOption> Options => [TextDecoding.EncodingOption];

    public bool Recognises(FileSet files, ImportLog log) =>
        JsonText.String(JsonText.Member(JsonFormat.RootOf(files, log), "type")) == "FeatureCollection";

    public object Read(FileSet files, ImportLog log) => new GeoJsonReader(JsonFormat.Parse(files, log), log).Read();
}
