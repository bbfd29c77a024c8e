using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Mapping;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;

namespace GridPlan.Formats.Csv;

internal sealed class CsvFormat : IFormatReader
{
    public ImportFormat Format => ImportFormat.Csv;

    public string Title => "CSV tables";

    public IReadOnlyList<string> Extensions => [".csv", ".tsv", ".txt"];

    public IReadOnlyList<ImportKind> Kinds => Enum.GetValues<ImportKind>();

    public IReadOnlyList<FormatOption> Options =>
        [TextDecoding.EncodingOption, CsvSheet.DelimiterOption, NumberText.SeparatorOption, MappingJson.Option];

    public bool Recognises(FileSet files, ImportLog log) => files.Single is null && files.Files.Any(IsTable);

    public object Read(FileSet files, ImportLog log)
    {
        if (files.Origin == FileOrigin.Upload && files.Files.FirstOrDefault(file => !IsTable(file)) is { } other)
            throw new Place(other.Name).Refuse("Only CSV tables can be read together.", "Give this file alone.");
        var tables = files.Load([.. files.Files.Where(file => IsTable(file) && !file.IsHidden)]);
        return TableImport.Read([.. tables.Select(table => new CsvSheet(table, log))], log);
    }

    private bool IsTable(SetFile file) => Extensions.Contains(file.Extension);
}
