using System.Text.Json;
using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Json;

internal sealed class JsonFormat : IFormatReader
{
    public ImportFormat Format => ImportFormat.Json;

    public string Title => "GridPlan JSON";

    public IReadOnlyList<string> Extensions => [".json"];

    public IReadOnlyList<ImportKind> Kinds => Enum.GetValues<ImportKind>();

    public IReadOnlyList<FormatOption> Options => [TextDecoding.EncodingOption];

    public bool Recognises(FileSet files, ImportLog log) => IsJson(files);

    public object Read(FileSet files, ImportLog log) => JsonSource.Read(Parse(files, log), log);

    /// <summary>For the formats that are written in JSON. The value is undefined if the input is something else.</summary>
    public static JsonElement RootOf(FileSet files, ImportLog log) => IsJson(files) ? Parse(files, log).Root : default;

    public static JsonText Parse(FileSet files, ImportLog log) =>
        files.Keep(() => new JsonText(files.Name, MendIfFromPandas(TextDecoding.ToUtf8(files.LoadSingle(), log))));

    /// <summary>In any other file a bare NaN is an error, as it could stand for a value that was meant to be there.</summary>
    private static ReadOnlyMemory<byte> MendIfFromPandas(ReadOnlyMemory<byte> utf8) =>
        utf8.Span.IndexOf("\"pandas.core.frame\""u8) >= 0 || utf8.Span.IndexOf("\"pandapowerNet\""u8) >= 0
            ? PythonNumbers.ToNull(utf8)
            : utf8;

    private static bool IsJson(FileSet files) => files.Extension is ".json" or ".geojson" || files.PeekStart().StartsWith('{');
}
