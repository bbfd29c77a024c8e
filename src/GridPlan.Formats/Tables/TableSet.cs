using GridPlan.Formats.Headers;
using GridPlan.Formats.Mapping;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;

namespace GridPlan.Formats.Tables;

/// <summary>The sheets of an input, opened as the tables that a model has.</summary>
internal sealed class TableSet : ITableSource
{
    /// <summary>The sheet on which a template explains itself.</summary>
    public const string GuideSheet = "guide";

    private readonly Dictionary<TableSchema, Table> _tables = [];
    private readonly Dictionary<Table, HashSet<string>> _references = [];

    public TableSet(IReadOnlyList<Sheet> sheets, ImportLog log)
    {
        Log = log;
        Sheets = new SheetChoice(sheets, log);
        Units = new CommonUnits(log);
    }

    public ImportLog Log { get; }

    public SheetChoice Sheets { get; }

    public CommonUnits Units { get; }

    /// <summary>Null until the sheets have shown a kind of model.</summary>
    public DocumentSchema? Document { get; set; }

    /// <summary>The table that each sheet was taken for, even if it could not be opened as that.</summary>
    public Dictionary<Sheet, TableSchema> Assigned { get; } = [];

    public IReadOnlyCollection<Table> Tables => _tables.Values;

    /// <summary>For one more table beside a model, such as the costs of switches.</summary>
    public static TableSet OfOne(Sheet sheet, TableSchema table, ImportLog log)
    {
        var set = new TableSet([sheet], log);
        set.Open([table], [], SheetEvidence.OwnName);
        return set;
    }

    public Table? Find(TableSchema table) => _tables.GetValueOrDefault(table);

    public void Open(TableSchema[] required, TableSchema[] optional, SheetEvidence evidence)
    {
        var found = Sheets.Assign(required, optional, evidence);
        foreach (var (table, sheets) in found.Where(entry => entry.Value.Count == 1))
        {
            Assigned[sheets[0]] = table;
            sheets[0].RefuseIfLongerThan(table.MaxRows);
        }

        foreach (var table in required.Concat(optional))
        {
            if (found.GetValueOrDefault(table) is [var first, var second, ..])
                Log.Fail(
                    new Place(second.File),
                    null,
                    $"This and {first.File} are both a {table.Name} table.",
                    "Keep one, or name it in a mapping (--map)."
                );
            else if (found.GetValueOrDefault(table) is [var only])
                Open(only, table, required.Contains(table));
            else if (required.Contains(table))
                Log.Fail(
                    new(
                        $"The {table.Name} table is missing.",
                        $"Add a sheet '{table.Name}', give the folder with {table.Name}.csv and the others, "
                            + "or name its sheet in a mapping (--map)."
                    )
                );
        }

        // Without one of its tables, every reference into that table would be reported as well.
        Log.ThrowIfFailed();
        SuspectUnnamedResources();
        UnreadSheets.Check(this, [.. required.Concat(optional).Where(table => !table.IsJsonOnly && !_tables.ContainsKey(table))]);
    }

    public IEnumerable<Fields> Rows(TableSchema table)
    {
        if (Find(table) is not { } found)
            yield break;
        RowFields? fields = null;
        foreach (var row in found.Rows())
        {
            fields ??= new RowFields(found, row);
            fields.CheckUnread();
            yield return fields;
        }

        fields?.Report();
    }

    public Fields? Settings(TableSchema table) => Find(table) is { } found ? new SettingFields(found) : null;

    /// <summary>Whether a row of another table refers to the text, as a line does to a bus.</summary>
    public bool IsReferredTo(string text, Table asking) => Tables.Any(table => table != asking && References(table).Contains(text));

    /// <summary>Only whole rows count, since two tables may each have a row called "Total", or the same note.</summary>
    private HashSet<string> References(Table table)
    {
        if (_references.TryGetValue(table, out var texts))
            return texts;
        _references[table] = texts = [];
        var bindings = table.Header.Bindings;
        var references = bindings.FindAll(binding =>
            binding.Column
                is { Type: ColumnType.Text, Name: "from" or "to" or "line" or "section" or "equipment" or "action" or "requires" }
        );
        var required = bindings.FindAll(binding => binding.Column is { Required: true, Type: ColumnType.Text });
        foreach (var row in references.Count > 0 ? table.Body() : [])
        {
            if (required.TrueForAll(binding => !row[binding.Position].IsEmpty))
                texts.UnionWith(references.Select(binding => row[binding.Position].ToString()).Where(text => text != ""));
        }

        return texts;
    }

    private void Open(Sheet sheet, TableSchema schema, bool required)
    {
        var mapping = Sheets.MappingOf(schema, sheet);
        var columns = Table.ColumnsOf(schema);
        if (mapping is not null && !MappingCheck.Passes(mapping, schema, sheet, Log))
            return;
        if (new HeaderSearch(sheet, new TitleMatcher(columns), mapping).Find() is not { } layout)
        {
            var names = string.Join(", ", columns.Where(column => column.Required).Select(column => column.Name));
            var problem = new Place(sheet.File, mapping?.HeaderRow).Problem(
                $"The {schema.Name} table has no header.",
                $"Add a row of titles, with at least: {names}; or name its columns in a mapping (--map)."
            );
            if (required || mapping is not null)
                Log.Fail(problem);
            else if (sheet.Rows().Any())
                Log.Warnings.Add($"{problem} It was not read.");
            return;
        }

        var table = _tables[schema] = new Table(sheet, schema, layout, mapping, this);
        if (!table.Header.Check(table.HeaderPlace, Log))
            return;
        if (!Spelling.Fold(sheet.Name).Contains(Spelling.Fold(schema.Name), StringComparison.Ordinal))
            Log.Conversions.Add($"{sheet.File} was read as the {schema.Name} table.");
        table.Header.Report(table.HeaderPlace, Log);
        layout.Remarks.ForEach(table.CheckRemark);
        if (!schema.IsSettings)
            Log.Given.Add(schema.Name, columns.Where(table.Header.Has).SelectMany(HelperColumns.Targets));
    }

    /// <summary>A column called only "Crew" may be the cost of the resource that has a budget of that name, or the reverse.</summary>
    private void SuspectUnnamedResources()
    {
        var resources = Tables
            .SelectMany(table => table.Header.Bindings)
            .Where(binding => binding.Column.Type == ColumnType.NumberMap)
            .Select(binding => Spelling.Fold(binding.Key))
            .Where(key => key.Length > 2)
            .ToList();
        foreach (var table in Tables)
        {
            if (Array.Find(table.Schema.Columns, column => column.Type == ColumnType.NumberMap) is not { } map)
                continue;
            var own = table.Header.Members(map).ConvertAll(member => Spelling.Fold(member.Key));
            var titles = table.Header.Unread.Where(title =>
                !table.Header.IsIgnored(title) && resources.Except(own).Any(Spelling.Fold(title.Text).Contains)
            );
            table.Header.Suspects.InsertRange(
                0,
                [.. titles.Select(title => new Suspect(title, map, "it names only the resource", Stakes.HoldsNumber))]
            );
        }
    }
}
