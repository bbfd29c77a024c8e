using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Json;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Pandapower;

internal sealed class PandapowerFormat : IFormatReader
{
    public ImportFormat Format => ImportFormat.Pandapower;

    public string Title => "pandapower";

    public IReadOnlyList<string> Extensions => [".json"];

    public IReadOnlyList<FormatOption> Options => [TextDecoding.EncodingOption];

    public bool Recognises(FileSet files, ImportLog log) =>
        JsonText.String(JsonText.Member(JsonFormat.RootOf(files, log), "_class")) == "pandapowerNet";

    public object Read(FileSet files, ImportLog log) => new PandapowerReader(JsonFormat.Parse(files, log), log).Read();
}
