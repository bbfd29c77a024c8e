using GridPlan.Formats.Headers;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Tables;

namespace GridPlan.Formats.Mapping;

/// <summary>A mistake in a mapping is refused, since passing over it would leave a guess in its place.</summary>
internal static class MappingCheck
{
    private const int MostEntries = 10_000;

    private static readonly Place Mapping = new("mapping");

    /// <summary>What can be told without the file.</summary>
    /// <param name="layerTables">For a GIS, the tables that its layers can be. Several layers may be one of them.</param>
    public static void RequireSound(ImportLog log, HashSet<string>? layerTables = null)
    {
        var tables = log.Options.Mapping?.Tables ?? [];
        if (tables.Any(HasNulls))
            throw Mapping.Refuse("A list holds a null.", "Remove it.");
        if (tables.Sum(table => 1L + table.Constants.Count + table.Columns.Sum(column => 1L + column.Values.Count)) > MostEntries)
            throw Mapping.Refuse($"There are more than {MostEntries:N0} entries.", "Remove some.");

        var names = layerTables
            ?? DocumentSchema
                .All.SelectMany(document => document.Tables)
                .Append(LineCostTable.Schema)
                .Where(table => !table.IsJsonOnly)
                .Select(table => table.Name)
                .ToHashSet();
        foreach (var table in tables)
        {
            if (table.Sheet is null && (table.Table is null || table.Ignore))
                log.Fail(Mapping, "sheet", "An entry does not say which sheet it is about.", "Name the sheet.");
            if (table.Table is { } name && !names.Contains(name) && name != Outages.OutageTable.Schema.Name)
                log.Fail(Mapping, "table", $"{Spelling.Quote(name)} is not a table.", Spelling.Suggest(name, names));
            foreach (var column in table.Columns.Where(column => column.Factor is { } factor && !(factor > 0 && double.IsFinite(factor))))
                log.Fail(Mapping, "factor", $"{column.Factor} for {Spelling.Quote(column.Header)} is not positive.", "Correct it.");
        }

        foreach (
            var twins in tables
                .Where(table => layerTables is null && table is { Table: not null, Ignore: false })
                .GroupBy(table => table.Table)
                .Where(group => group.Count() > 1)
        )
            log.Fail(Mapping, "table", $"The {twins.Key} table is mapped twice.", "Keep one.");
        log.ThrowIfFailed();
    }

    public static bool Passes(TableMapping mapping, TableSchema table, Sheet sheet, ImportLog log)
    {
        var problemsBefore = log.ProblemCount;
        var columns = Table.ColumnsOf(table);
        var fields = mapping.Columns.Where(column => !column.Ignore).Select(column => column.Field).OfType<string>();
        foreach (var field in fields.Where(field => MappedTitles.FindField(field, columns) is null))
            log.Fail(
                Mapping,
                "field",
                $"{Spelling.Quote(field)} is not a column of {table.Name}.",
                Spelling.Suggest(field, [.. columns.Select(column => column.Pattern)])
            );
        string[] plain = table.IsSettings ? [] : [.. columns.Where(column => !column.IsFamily).Select(column => column.Name)];
        foreach (var constant in mapping.Constants.Where(constant => !plain.Contains(constant.Field)))
            log.Fail(
                Mapping,
                "constants",
                $"{Spelling.Quote(constant.Field)} cannot be a constant of {table.Name}.",
                plain.Length == 0 ? "Add a row." : Spelling.Suggest(constant.Field, plain)
            );
        if (mapping.Sheet is { } name && !SheetChoice.Names(mapping, sheet))
            log.Warn(
                new Place(sheet.File),
                $"The mapping's sheet {Spelling.Quote(name)} is not here, so this one was read as {table.Name}."
            );
        return log.ProblemCount == problemsBefore;
    }

    // JSON checks the nullability of properties, and not that of a list's items.
    private static bool HasNulls(TableMapping? table) =>
        table is null
        || table.Constants.Contains(null)
        || table.Columns.Contains(null)
        || table.Columns.Any(column => column.Values.Contains(null));
}
