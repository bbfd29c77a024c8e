using System.Text.RegularExpressions;
using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Reds;

internal sealed partial class RedsFormat : IFormatReader
{
    public ImportFormat Format => ImportFormat.Reds;

    public string Title => "REDS";

    public IReadOnlyList<string> Extensions => [".pos"];

    public IReadOnlyList<FormatOption> Options => [TextDecoding.EncodingOption];

    public bool Recognises(FileSet files, ImportLog log) => Start().IsMatch(files.PeekStart());

    public object Read(FileSet files, ImportLog log) =>
        RedsReader.Read(RowCounts.RequireFewEnoughBusesUnder(files.LoadSingle(), StartsBranches), log);

    // Each branch feeds one bus.
    private static bool StartsBranches(ReadOnlySpan<byte> row) => row.StartsWith(".Branch"u8) && !row.StartsWith(".Branch_"u8);

    [GeneratedRegex(@"^\.(PU|V_base)\s", RegexOptions.IgnoreCase)]
    private static partial Regex Start();
}
