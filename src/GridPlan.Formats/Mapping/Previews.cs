using GridPlan.Formats.Headers;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Tables;
using GridPlan.Model;

namespace GridPlan.Formats.Mapping;

/// <summary>Shows what an import made of its sheets, as far as it got.</summary>
internal static class Previews
{
    private const int RowsShown = 10;
    private const int LongestCell = 200;
    private const int MostSheets = 100;

    public static ImportPreview WithTables(ImportPreview preview, TableSet set)
    {
        var shown = set
            .Sheets.All.OrderBy(sheet => !set.Assigned.ContainsKey(sheet))
            .Take(MostSheets)
            .Select(sheet => Show(sheet, set))
            .ToList();
        return preview with
        {
            Kind = set.Document?.Kind,
            Sheets = [.. shown.Select(sheet => sheet.Preview)],
            Mapping = new() { Tables = [.. shown.Select(sheet => sheet.Mapping)] },
            Tables =
            [
                .. (set.Document is { } known ? [known] : DocumentSchema.All).SelectMany(document =>
                    document.Tables.Where(table => !table.IsJsonOnly).Select(table => Choices(document, table))
                ),
            ],
        };
    }

    private static TableChoice Choices(DocumentSchema document, TableSchema table) =>
        new()
        {
            Kind = document.Kind,
            Table = table.Name,
            Required = document.Required.Contains(table),
            Fields =
            [
                .. Table
                    .ColumnsOf(table)
                    .Select(column => new FieldChoice
                    {
                        Field = column.Name,
                        Description = column.Note,
                        Required = column.Required,
                        Suffix =
                            !column.IsFamily ? null
                            : column.Type == ColumnType.NumberMap ? "resource"
                            : "year",
                        Units = UnitChoices.Of(column),
                        Values =
                            column == SettingFields.Name
                                ? [.. SettingFields.Settable(table).Select(setting => setting.Name)]
                                : ValueReader.ChoicesOf(column),
                    }),
            ],
        };

    private static (SheetPreview Preview, TableMapping Mapping) Show(Sheet sheet, TableSet set)
    {
        var schema = set.Assigned.GetValueOrDefault(sheet);
        var given = (schema is null ? null : set.Sheets.MappingOf(schema, sheet))
            ?? set.Log.Options.Mapping?.Tables.FirstOrDefault(entry => entry is not null && SheetChoice.Names(entry, sheet));
        var mapping = (given ?? new()) with { Sheet = sheet.Name, Table = schema?.Name ?? given?.Table };
        var preview = new SheetPreview { Sheet = sheet.Name, Table = schema?.Name };
        try
        {
            var table = schema is null ? null : set.Find(schema);
            if ((table?.Layout ?? new HeaderSearch(sheet, new TitleMatcher([]), given).Guess()) is not { } layout)
                return (preview, mapping);
            var titles = layout.Titles.ConvertAll(title => title.Title);
            var columns = titles.ConvertAll(title => Show(title, NameOf(title, titles), table));
            var rows = MergedCells.Fill(sheet, spreadText: false).Where(row => row.Number > layout.Last.Number).Take(RowsShown);
            preview = preview with
            {
                HeaderRow = layout.First.Number,
                Columns = [.. columns.Select(column => column.Preview)],
                Rows = [.. rows.Select(row => titles.ConvertAll(title => Show(row[title.Position])))],
            };
            return (
                preview,
                table is null && (schema is null || given is not null)
                    ? mapping
                    : mapping with
                    {
                        Columns = [.. columns.Select(column => column.Mapping)],
                    }
            );
        }
        catch (InvalidInputException)
        {
            // The preview's problems say what is wrong with a table, and any other sheet does not matter.
            return (preview, mapping);
        }
    }

    private static string NameOf(ColumnTitle title, List<ColumnTitle> all) =>
        new[] { title.Text, title.FullText }.FirstOrDefault(name => name != "" && all.Count(other => other.Likeness(name) == 0) == 1)
        ?? title.Address;

    private static string Show(Cell cell)
    {
        var text = cell.Text[..Math.Min(cell.Text.Length, LongestCell)].ToString();
        return cell.Shown is not { } shown ? text
            : shown == Words.Measure.ShownAsPercent ? $"{100 * cell.RoughValue:G12}%"
            : shown == Words.Measure.ShownAsClock ? $"{24 * cell.RoughValue:G6} h"
            : $"{text} {shown.Text}";
    }

    private static (ColumnPreview Preview, ColumnMapping Mapping) Show(ColumnTitle title, string name, Table? table)
    {
        var header = table?.Header;
        var given = header?.MappingOf(title) ?? new() { Header = name };
        var binding = header
            ?.Bindings.SelectMany(bound => new[] { bound, bound.Fallback })
            .FirstOrDefault(bound => bound?.Position == title.Position);
        var rejected = header?.Rejected.GetValueOrDefault(title.Position) is { Column.Required: true } or { Mapped.Field: not null }
            ? header.Rejected[title.Position]
            : null;
        var preview = new ColumnPreview
        {
            Header = name,
            Field = binding?.Field,
            Unit = binding?.Measure.Text is [_, ..] unit ? unit : null,
            Values = table is null ? [] : Values(title, binding, table),
            Problem = table?.Stops.GetValueOrDefault(title.Position)
                ?? (rejected is null || header!.Has(rejected.Column) ? null : $"It may hold {rejected.Field}, but {rejected.Obstacle}."),
        };

        // A second column of one field stays a guess, and so does a unit that a header states or that only its numbers suggest.
        var isSettled = binding is { LacksUnit: false } && header!.Bindings.Contains(binding);
        var hasChoices = binding is not null && (ValueReader.ChoicesOf(binding.Column).Length > 0 || binding.Column == SettingFields.Name);
        var worthSaving = hasChoices ? preview.Values.Where(value => value.Means is null || !IsPlain(value, binding!)) : [];
        return (
            preview,
            given with
            {
                Header = name,
                Field = isSettled ? binding!.Field : given.Field,
                Values = [.. given.Values.Where(value => value.Means is not null).UnionBy(worthSaving, value => value.Text)],
            }
        );
    }

    private static bool IsPlain(ValueMapping value, Binding binding) =>
        value.Text.Equals(value.Means, StringComparison.OrdinalIgnoreCase)
        || (binding.Column.Type == ColumnType.Flag && Words.ValueWords.Flag(value.Text) == (value.Means == ValueReader.Yes));

    private static List<ValueMapping> Values(ColumnTitle title, Binding? binding, Table table)
    {
        var profile = table.Profile(title.Position);
        var texts = profile.Texts.Keys.Where(text => text.Length <= LongestCell);
        if (binding is not null && binding.Column == SettingFields.Name)
        {
            var known = SettingFields.Settable(table.Schema);
            return
            [
                .. texts.Select(text => new ValueMapping
                {
                    Text = text,
                    Means = ValueReader.Mapped(binding.Mapped, text) ?? SettingFields.Interpret(text, null, [], 0, known)?.Field,
                }),
            ];
        }

        if (binding is not null && ValueReader.ChoicesOf(binding.Column).Length > 0)
        {
            var reader = new ValueReader(binding, () => profile);
            return [.. texts.Select(text => new ValueMapping { Text = text, Means = reader.Meaning(text) })];
        }

        // A column that is not read yet may be about to become one of flags or devices.
        return binding is not null || profile.HasMoreTexts ? [] : [.. texts.Select(text => new ValueMapping { Text = text })];
    }
}
