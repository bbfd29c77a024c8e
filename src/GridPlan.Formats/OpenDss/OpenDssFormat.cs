using System.Text.RegularExpressions;
using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.OpenDss.Reduction;
using GridPlan.Formats.OpenDss.Script;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.OpenDss;

internal sealed partial class OpenDssFormat : IFormatReader
{
    public ImportFormat Format => ImportFormat.Opendss;

    public string Title => "OpenDSS";

    public IReadOnlyList<string> Extensions => [".dss"];

    public IReadOnlyList<FormatOption> Options => [TextDecoding.EncodingOption, MasterFile.Option];

    public bool Recognises(FileSet files, ImportLog log)
    {
        if (files.Single is not null)
            return files.Extension == ".dss" || NewCircuit().IsMatch(files.PeekStart());

        // Models keep coordinates and load shapes in CSV files, and a folder of our own tables may hold an exported script.
        return log.Options.Master is not null || (!HoldsTables(files) && MasterFile.Scripts(files).Count > 0);
    }

    public object Read(FileSet files, ImportLog log)
    {
        var master = MasterFile.Choose(files, log);
        var circuit = new DssScript(files, log).Read(master);
        return new BalancedNetwork(circuit, new(master.Name), log).Build();
    }

    private static bool HoldsTables(FileSet files)
    {
        var tables = files.Files.Where(file => file.Extension is ".csv" or ".tsv" or ".txt");
        var names = tables.Select(file => Spelling.Fold(Path.GetFileNameWithoutExtension(file.Path))).ToHashSet();
        return (names.Contains("buses") && names.Contains("lines")) || names.Contains("actions") || names.Contains("equipment");
    }

    [GeneratedRegex(@"^[ \t]*new[ \t]+(object[ \t]*=[ \t]*)?""?circuit\.", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex NewCircuit();
}
