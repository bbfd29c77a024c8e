using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Mapping;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Workbooks;

namespace GridPlan.Formats.Ods;

internal sealed class OdsFormat : IFormatReader, ISheetFormat
{
    public ImportFormat Format => ImportFormat.Ods;

    public string Title => "OpenDocument";

    public IReadOnlyList<string> Extensions => [".ods"];

    public IReadOnlyList<ImportKind> Kinds => Enum.GetValues<ImportKind>();

    public IReadOnlyList<FormatOption> Options => [NumberText.SeparatorOption, MappingJson.Option];

    public bool Recognises(FileSet files, ImportLog log) =>
        files.Origin == FileOrigin.Zip
        && files.Find("mimetype") is { Length: < 100 } type
        && type.Load().Content.Span.IndexOf("opendocument.spreadsheet"u8) >= 0;

    public object Read(FileSet files, ImportLog log) => TableImport.Read(Sheets(files, log), log);

    public IReadOnlyList<Sheet> Sheets(FileSet files, ImportLog log)
    {
        if (XmlPart.Elements(files.Find("META-INF/manifest.xml"), files.Name).Any(element => element.Name == "encryption-data"))
            throw new Place(files.Name).Refuse("The workbook has a password.", "Save it without one.");
        return files.Origin == FileOrigin.Zip && files.Find("content.xml") is { } content
            ? new OdsContent(content, files.Name).ReadSheets()
            : throw new Place(files.Name).Refuse("The file is not what its extension says, or is damaged.", "Save it again.");
    }
}
