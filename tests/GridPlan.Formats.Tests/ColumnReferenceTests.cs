using System.Text;
using GridPlan.Formats.Schema;
using GridPlan.Model.Elements;

namespace GridPlan.Formats.Tests;

public class ColumnReferenceTests
{
    [Fact]
    public void The_manual_lists_every_column_as_it_is_declared()
    {
        var page = new StringBuilder(
            """
            # Columns

            Every table and column of GridPlan's own formats. Required ones are bold. In JSON and GraphQL the same names are in camel case.
            This page is generated from the declarations in the source.

            """
        );
        foreach (var document in DocumentSchema.All)
        {
            page.Append('\n').Append("## " + document.Kind).Append('\n');
            foreach (var table in document.Tables.Where(table => !table.IsJsonOnly))
                page.Append(Section(table, document.Required.Contains(table)));
        }

        CheckedIn.Require("docs/formats/columns.md", page.ToString());
    }

    private static string Section(TableSchema table, bool required)
    {
        var layout = table.IsSettings ? " Each is a row under the headers `name` and `value`." : "";
        var rows = table.Columns.Where(column => !(table.IsSettings && column.IsFamily)).Select(Row);
        return $"\n{Name(table.Name, required)}. {table.Note}{layout}\n\n"
            + $"| Column | Unit | Values | Meaning |\n|---|---|---|---|\n{string.Concat(rows)}";
    }

    private static string Row(Column column) =>
        $"| {Name(column.Pattern, column.Required)} | {column.Unit.Symbol()} | {Values(column)} | {column.Note} |\n";

    private static string Name(string name, bool required) => required ? $"**`{name}`**" : $"`{name}`";

    private static string Values(Column column) =>
        column.Choices.Length > 0 ? string.Join(", ", column.Choices)
        : column.Type == ColumnType.Flag ? "yes, no"
        : !column.IsNumeric ? "text"
        : column.Field?.Range switch
        {
            ValueRange.NotNegative => "0 or more",
            ValueRange.Positive => "above 0",
            ValueRange.ZeroToOne => "0 to 1",
            ValueRange.NearOne => "0.5 to 2",
            ValueRange.OneToThree => "1 to 3",
            ValueRange.InsideZeroAndOne => "above 0, below 1",
            _ => "number",
        };
}
