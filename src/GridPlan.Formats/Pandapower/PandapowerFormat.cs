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

    public bool Recognises(FileSet files, ImportLog log) => PandapowerFile.Recognises(JsonFormat.RootOf(files, log));

    public object Read(FileSet files, ImportLog log)
    {
        using var file = new PandapowerFile(JsonFormat.Parse(files, log), log);
        return new PandapowerReader(file, log).Read();
    }
}
