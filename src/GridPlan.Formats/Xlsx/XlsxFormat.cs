using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Mapping;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;

namespace GridPlan.Formats.Xlsx;

internal sealed class XlsxFormat : IFormatReader, ISheetFormat
{
    public ImportFormat Format => ImportFormat.Xlsx;

    public string Title => "Excel workbook";

    public IReadOnlyList<string> Extensions => [".xlsx", ".xlsm"];

    public IReadOnlyList<ImportKind> Kinds => Enum.GetValues<ImportKind>();

    public IReadOnlyList<FormatOption> Options => [NumberText.SeparatorOption, MappingJson.Option];

    public bool Recognises(FileSet files, ImportLog log) => Workbook.Recognises(files);

    public object Read(FileSet files, ImportLog log) => TableImport.Read(Sheets(files, log), log);

    public IReadOnlyList<Sheet> Sheets(FileSet files, ImportLog log) =>
        Workbook.Recognises(files)
            ? new Workbook(files).Sheets(log)
            : throw new Place(files.Name).Refuse("The file is not what its extension says, or is damaged.", "Save it again.");
}
