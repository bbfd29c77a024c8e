using System.Text.RegularExpressions;
using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Switch;

internal sealed partial class SwitchFormat : IFormatReader
{
    public ImportFormat Format => ImportFormat.Switch;

    public string Title => "Switch instance";

    public IReadOnlyList<string> Extensions => [".switch"];

    public IReadOnlyList<FormatOption> Options => [TextDecoding.EncodingOption];

    public bool Recognises(FileSet files, ImportLog log) => Start().IsMatch(files.PeekStart());

    public object Read(FileSet files, ImportLog log) =>
        SwitchReader.Read(RowCounts.RequireFewEnoughBuses(files.LoadSingle(), row => row[0] == 'v'), log);

    [GeneratedRegex(@"^p\s+chaves\s")]
    private static partial Regex Start();
}
