using System.Text;
using ExcelDataReader;
using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Mapping;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Workbooks;
using GridPlan.Model;
using CellRange = GridPlan.Formats.Tables.CellRange;

namespace GridPlan.Formats.Xls;

/// <summary>The binary workbooks of Excel 95 to 2003.</summary>
internal sealed class XlsFormat : IFormatReader, ISheetFormat
{
    private const int MostRows = 65_536;

    // ExcelDataReader asks the process for its code pages.
    static XlsFormat() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public ImportFormat Format => ImportFormat.Xls;

    public string Title => "Excel 97-2003";

    public IReadOnlyList<string> Extensions => [".xls"];

    public IReadOnlyList<ImportKind> Kinds => Enum.GetValues<ImportKind>();

    public IReadOnlyList<FormatOption> Options => [NumberText.SeparatorOption, MappingJson.Option];

    public bool Recognises(FileSet files, ImportLog log) => files.Single is { } file && CompoundFile.Recognises(file.Load().Content.Span);

    public object Read(FileSet files, ImportLog log) => TableImport.Read(Sheets(files, log), log);

    public IReadOnlyList<Sheet> Sheets(FileSet files, ImportLog log) => Sheets(files.LoadSingle());

    private static List<Sheet> Sheets(InputFile file)
    {
        try
        {
            var workbook = WorkbookStream(file);
            var unusable = UnusableCells.Find(workbook) ?? throw HasPassword(file);
            using var reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(workbook));
            if (reader.ResultsCount != unusable.Count)
                throw new InvalidDataException("Its list of sheets is broken");
            var formats = new Dictionary<string, CellFormat>();
            var sheets = new List<Sheet>();
            var cells = 0L;
            for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                if (reader.RowCount > MostRows || reader.FieldCount > ImportLimits.MaxColumns)
                    throw new InvalidDataException("A sheet is larger than the format allows.");
                var sheet = ReadSheet(reader, file.Name, formats, unusable[sheets.Count]);
                ImportLimits.RequireCells(file.Name, cells += reader.RowCount + sheet.Rows().Sum(row => row.Filled.Count));
                sheets.Add(sheet);
            }

            return sheets;
        }
        catch (Exception exception) when (exception is not InvalidInputException)
        {
            // The library meets damage with whatever exception its code runs into.
            throw new Place(file.Name).Refuse(
                $"The file is damaged, or is no Excel workbook: {Spelling.Quote(exception.Message)}.",
                "Save it as .xlsx."
            );
        }
    }

    private static byte[] WorkbookStream(InputFile file)
    {
        if (!CompoundFile.Recognises(file.Content.Span))
            throw new Place(file.Name).Refuse(
                "The file is not what its extension says.",
                "Open it in a spreadsheet program and save it as .xlsx."
            );
        var container = new CompoundFile(file.Content);
        return container.ReadStream("Workbook")
            ?? container.ReadStream("Book")
            ?? throw (
                container.ReadStream("EncryptionInfo") is null ? new InvalidDataException("It holds no workbook") : HasPassword(file)
            );
    }

    private static InvalidInputException HasPassword(InputFile file) =>
        new Place(file.Name).Refuse("The workbook has a password.", "Save it as .xlsx without one.");

    private static MemorySheet ReadSheet(
        IExcelDataReader reader,
        string file,
        Dictionary<string, CellFormat> formats,
        Dictionary<(int, int), Cell> unusable
    )
    {
        var sheet = new MemorySheet(reader.Name ?? "", file);
        foreach (var range in reader.MergeCells ?? [])
            sheet.Merges.Add(new CellRange(range.FromRow + 1, range.ToRow + 1, range.FromColumn, range.ToColumn));
        for (var number = 1; reader.Read(); number++)
        {
            var cells = Enumerable
                .Range(0, reader.FieldCount)
                .Select(position =>
                    (
                        position,
                        Cell: unusable.TryGetValue((number - 1, position), out var cell) ? cell : ReadCell(reader, position, formats)
                    )
                );
            if (cells.Where(cell => !cell.Cell.IsEmpty).ToArray() is [_, ..] filled)
                sheet.Add(number, filled);
        }

        return sheet;
    }

    private static Cell ReadCell(IExcelDataReader reader, int position, Dictionary<string, CellFormat> formats)
    {
        if (reader.GetValue(position) is not { } value)
            return default;
        var code = reader.GetNumberFormatString(position) ?? "";
        if (!formats.TryGetValue(code, out var format))
            formats[code] = format = CellFormat.Parse(code);
        return value switch
        {
            string text => new(text.AsMemory()),
            bool flag => new((flag ? "true" : "false").AsMemory()),
            int whole => format.ToCell(whole),
            double number when double.IsFinite(number) => format.ToCell(number),
            TimeSpan duration => format.ToCell(duration.TotalDays),

            // A time of day comes on the calendar's day zero, 31 December 1899 or 1 January 1904.
            DateTime time when format.Shown is not null && time is { Year: 1899 } or { Year: 1904, DayOfYear: 1 } => format.ToCell(
                time.TimeOfDay.TotalDays
            ),
            _ => Cell.Dated(value as DateTime? ?? default),
        };
    }
}
