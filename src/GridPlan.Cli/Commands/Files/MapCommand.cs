using System.CommandLine;
using GridPlan.Cli.Options;
using GridPlan.Cli.Output;
using GridPlan.Formats;
using GridPlan.Model;

namespace GridPlan.Cli.Commands.Files;

internal static class MapCommand
{
    private const int ValuesShown = 3;

    public static Command Create(Terminal terminal)
    {
        var output = new Option<string>("--output", "-o")
        {
            Description = "Save the mapping as JSON, to edit and give to --map.",
            HelpName = "PATH",
        };
        var command = new Command("map", "Show how a file's sheets, columns, units and values would be read.") { output };
        var input = new FileFlags(command);
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue<string>("FILE");
            var target = parsed.GetValue(output);
            if (target is not null && (OutputPath.AreSame(path, target) || !target.EndsWith(".json", StringComparison.OrdinalIgnoreCase)))
                throw new InvalidInputException($"The mapping cannot be saved as {target}.", "Name a .json file other than the input.");

            var preview = Importer.PreviewPath(path, input.Options(parsed));
            if (preview.Sheets.Count == 0)
                InvalidInputException.ThrowIfAny(preview.Problems);
            if (parsed.GetValue(CommonOptions.Json))
                terminal.Json(preview);
            else
                Print(preview, terminal);
            if (target is not null)
                File.WriteAllText(target, preview.Mapping.ToJson());
        });
        return command;
    }

    private static void Print(ImportPreview preview, Terminal terminal)
    {
        if (preview.Sheets.Count == 0)
            terminal.Line("The file's format has no tables, and needs no mapping.");
        foreach (var sheet in preview.Sheets.Where(sheet => sheet.Table is not null || preview.Problems.Count > 0))
        {
            terminal.Table(
                $"{sheet.Sheet}: {sheet.Table ?? "not read"}",
                ["Column", "Read as", "Unit", "Values"],
                sheet.Columns.Select(
                    string[] (column, i) =>
                        [column.Header, ReadAs(column), column.Unit ?? "", Values(column, sheet.Rows.Select(row => row[i]))]
                ),
                textColumns: 4
            );
        }

        terminal.Warn(preview.Problems.Take(20).Select(problem => $"An import would be refused: {problem}"));
    }

    private static string ReadAs(ColumnPreview column) => column.Problem is null ? column.Field ?? "-" : "to be settled";

    private static string Values(ColumnPreview column, IEnumerable<string> cells) =>
        column.Field is not null && column.Values.Count > 0
            ? string.Join(
                ", ",
                column.Values.Select(value => value.Means == value.Text ? value.Text : $"{value.Text} = {value.Means ?? "?"}")
            )
            : string.Join(", ", cells.Where(cell => cell != "").Take(ValuesShown));
}
