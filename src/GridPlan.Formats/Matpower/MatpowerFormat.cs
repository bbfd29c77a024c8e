using System.Text.RegularExpressions;
using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Matpower;

internal sealed partial class MatpowerFormat : IFormatReader
{
    public ImportFormat Format => ImportFormat.Matpower;

    public string Title => "MATPOWER";

    public IReadOnlyList<string> Extensions => [".m"];

    public IReadOnlyList<FormatOption> Options => [TextDecoding.EncodingOption];

    public bool Recognises(FileSet files, ImportLog log) => Start().IsMatch(files.PeekStart());

    public object Read(FileSet files, ImportLog log) =>
        MatpowerReader.Read(RowCounts.RequireFewEnoughBusesUnder(files.LoadSingle(), row => row.StartsWith("mpc.bus"u8)), log);

    [GeneratedRegex(@"^(function\s+mpc\b|mpc\.\w+\s*=)", RegexOptions.Multiline)]
    private static partial Regex Start();
}
