using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Csv;
using GridPlan.Formats.Files;
using GridPlan.Formats.Mapping;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Zip;
using GridPlan.Model;
using GridPlan.Model.Outages;

namespace GridPlan.Formats.Outages;

/// <summary>An outage log, with what reading it did to its data.</summary>
public sealed record ImportedOutageLog(OutageLog Log, ImportNotes Notes);

/// <summary>Reads an outage log as a utility exports it: a CSV file or a workbook, or several CSV files in a folder or a zip.</summary>
public static class OutageLogReader
{
    private static readonly CsvFormat Csv = new();

    /// <exception cref="InvalidInputException">With every problem found, each with its file and row.</exception>
    public static ImportedOutageLog ReadPath(string fileOrFolder, OutageLogOptions? options = null)
    {
        options ??= new();
        var log = new ImportLog(options.Table);

        // A set of files would hold the whole of it, to see whether it is a zip.
        if (File.Exists(fileOrFolder) && SetFile.OnDisk(fileOrFolder) is var file && IsCsv(file))
            return Read([StreamedCsvSheet.Open(file, log)], options, log);
        using var files = FileSet.FromPath(fileOrFolder);
        return Read(files, options, log);
    }

    /// <inheritdoc cref="ReadPath" />
    public static ImportedOutageLog Read(IReadOnlyList<InputFile> files, OutageLogOptions? options = null)
    {
        options ??= new();
        using var upload = FileSet.FromUpload(files);
        return Read(upload, options, new ImportLog(options.Table));
    }

    private static bool IsCsv(SetFile file) => Csv.Extensions.Contains(file.Extension) && !file.IsHidden;

    private static ImportedOutageLog Read(FileSet files, OutageLogOptions options, ImportLog log)
    {
        try
        {
            if (
                FormatCatalogue.All.FirstOrDefault(format => format is ISheetFormat && format.Recognises(files, log))
                is ISheetFormat workbook
            )
                return Read(workbook.Sheets(files, log), options, log);
            var tables = files.Files.Where(file => IsCsv(file) || files is { Single: not null, Extension: "" }).ToList();
            return tables.Count > 0
                ? Read(tables.ConvertAll(file => StreamedCsvSheet.Open(file, log)), options, log)
                : throw new Place(files.Name).Refuse("It is not a table, or is damaged.", "Give an outage log as CSV or as a workbook.");
        }
        catch (Exception exception) when (files.Origin == FileOrigin.Zip && ZipPackage.IsDamage(exception))
        {
            throw ZipPackage.Damaged(files.Name, exception);
        }
    }

    private static ImportedOutageLog Read(IReadOnlyList<Sheet> sheets, OutageLogOptions options, ImportLog log)
    {
        MappingCheck.RequireSound(log);
        var draft = new LogDraft();
        var chosen = Choose(sheets, log);
        foreach (var (sheet, header) in chosen)
        {
            header.Report(sheet.File, log);
            log.ThrowIfFailed();
            new LogSheetReader(sheet, header, options, log).ReadInto(draft);
        }

        log.ThrowIfFailed();
        var leftOut = draft.LeftOut.ToList();
        var place = new Place(chosen is [var only] ? only.Sheet.File : "outage log");
        foreach (var rows in leftOut)
            log.Warn(place with { Row = rows.FirstRows[0] }, $"{rows.Reason}, and was left out ({Counted.Of(rows.Rows, "such row")}).");
        if (draft.Rows.Count == 0)
            throw place.Refuse("The outage log has no usable rows.", "Give each row a start and a count of customers.");
        var outages = new OutageLog(draft.Rows)
        {
            LeftOut = leftOut,
            CustomersByArea = draft.Served.ToDictionary(area => area.Key, area => area.Value.Sum / area.Value.Rows),
        };
        return new(outages, log.Notes());
    }

    /// <summary>The sheet that the mapping names, or else all that have a log's columns, as when each year has its own.</summary>
    private static List<(Sheet Sheet, LogHeader Header)> Choose(IReadOnlyList<Sheet> sheets, ImportLog log)
    {
        var choice = new SheetChoice(sheets, log);
        var open = sheets.Where(sheet => !choice.IsIgnored(sheet)).ToList();
        if (
            choice.MappingOf(OutageTable.Schema, null) is { } given
            && open.FindAll(sheet => SheetChoice.Names(given, sheet)) is [_, ..] named
        )
            open = named;
        var headed = new List<(Sheet Sheet, LogHeader Header)>();
        foreach (var sheet in open)
        {
            var mapping = choice.MappingOf(OutageTable.Schema, sheet);
            if (mapping is not null && !MappingCheck.Passes(mapping, OutageTable.Schema, sheet, log))
                log.ThrowIfFailed();
            if (LogHeader.Find(sheet, mapping) is { } header)
                headed.Add((sheet, header));
        }

        if (headed.Count == 0)
            throw new Place(sheets is [var first, ..] ? first.File : "outage log").Refuse(
                "There is no header.",
                "Add a row of titles, with at least: start, customers."
            );
        if (!headed.Exists(entry => entry.Header.IsWhole))
            return headed[..1];
        foreach (var (sheet, _) in headed.Where(entry => !entry.Header.IsWhole))
            log.Warn(new Place(sheet.File), "It has no columns for the start and the customers, and was not read.");
        return headed.FindAll(entry => entry.Header.IsWhole);
    }
}
