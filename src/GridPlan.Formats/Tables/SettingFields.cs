using GridPlan.Formats.Headers;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;

namespace GridPlan.Formats.Tables;

/// <summary>A table of names and values, read as one element. Each name is read like a title, with its unit.</summary>
internal sealed class SettingFields : CellFields
{
    private static readonly Column Value = Column.Number("value", "Its value.", required: true);
    private static readonly Column Note = Column.Text("note", "What it means; not read.");
    private static readonly Column Unit = Column.Text("unit", "The unit of the value, if its name has none.");

    private readonly Dictionary<Column, PlacedCell> _cells = [];

    public SettingFields(Table table)
        : base(table)
    {
        var bindings = table.Header.Bindings.ToDictionary(binding => binding.Column);
        var known = Settable(table.Schema);
        foreach (var column in known)
            Log.Places.SetField(column.Name, Place);
        foreach (var row in table.Rows())
        {
            var place = new Place(table.File, row.Number);
            var name = row[bindings[Name].Position].ToString();
            if (ValueReader.Mapped(bindings[Name].Mapped, name) == "")
            {
                Log.Warn(place, $"{Spelling.Quote(name)} was left out, as the mapping says.");
                continue;
            }

            var value = bindings[Value];
            string[] units = [row[bindings.GetValueOrDefault(Unit)?.Position ?? -1].ToString(), value.Measure.Text];
            var binding = Interpret(name, bindings[Name].Mapped, units, value.Position, known);
            if (binding is null)
                Log.Fail(
                    place,
                    Name.Name,
                    $"{Spelling.Quote(name)} is unknown.",
                    Spelling.Suggest(name, [.. known.Select(column => column.Name)])
                );
            else if (binding.Obstacle is not null)
                Log.Fail(
                    place,
                    binding.Field,
                    $"{Spelling.Quote(name)} cannot be read: {binding.Obstacle}.",
                    UnitChoices.Remedy(binding.Column)
                );
            else
                Add(binding, row.Copy()[value.Position], place);
        }

        Log.Given.Add(table.Schema.Name, _cells.Keys.Select(column => column.Name));
    }

    public static Column Name { get; } =
        new("name", ColumnType.Text, "The setting.")
        {
            Required = true,
            HeaderWords = ["setting|assumption [name]", "id|item|variable"],
            LooseHeaderWords = ["description"],
        };

    /// <summary>As we write them.</summary>
    public static Column[] Columns { get; } = [Name, Value, Note];

    public static Column[] ColumnsRead { get; } = [.. Columns, Unit];

    public override Place Place => new(Table.File);

    public static Column[] Settable(TableSchema schema) => [.. schema.Columns.Where(column => !column.IsFamily)];

    /// <summary>The setting that a row names, with the unit from its name or from beside its value.</summary>
    public static Binding? Interpret(string name, ColumnMapping? mapping, string[] units, int position, Column[] known)
    {
        var matcher = new TitleMatcher(known);
        var title = new ColumnTitle(position, [name, .. units.Where(unit => unit != "")]);
        TableMapping? meant = ValueReader.Mapped(mapping, name) is { } field
            ? new() { Columns = [new() { Header = title.Address, Field = field }] }
            : null;
        var named = meant is null ? matcher.Candidates(title with { Own = [name] }).Select(candidate => candidate.Column) : known;
        return new MappedTitles(meant, known, [title]).Candidates(title, matcher).Find(candidate => named.Contains(candidate.Column));
    }

    protected override PlacedCell Find(Column column) => _cells.GetValueOrDefault(column);

    private void Add(Binding binding, Cell value, Place place)
    {
        var reader = new ColumnReader(Table, binding);
        if (binding.LacksUnit && value is { IsEmpty: false, Shown: null } && NumberText.Parse(value.Text.Span).IsNumber)
            Log.Fail(
                place,
                binding.Field,
                $"{Spelling.Quote(binding.Title.Text)} does not state its unit.",
                UnitChoices.Remedy(binding.Column)
            );
        if (!_cells.TryAdd(binding.Column, new PlacedCell(reader.Prepare(value), place.Row!.Value, reader)))
        {
            Log.Fail(place, binding.Field, "The value is given twice.", "Keep one.");
            return;
        }

        Log.Places.SetField(binding.Field, place);
        if (binding.Certainty != Certainty.Exact)
            Log.Conversions.Add($"{Table.File}: read {Spelling.Quote(binding.Title.Own[0])} as {binding.Field}.");
    }
}
