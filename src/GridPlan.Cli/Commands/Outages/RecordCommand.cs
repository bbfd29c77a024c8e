using System.CommandLine;
using GridPlan.Cli.Client;
using GridPlan.Cli.Commands.Remote;
using GridPlan.Cli.Options;
using GridPlan.Cli.Output;
using GridPlan.Formats;
using GridPlan.Formats.Csv;

namespace GridPlan.Cli.Commands.Outages;

internal static class RecordCommand
{
    private const string Fields = "export { number rowsAdded rowsKnown rowsReplaced notes { warnings conversions } }";

    public static Command Create(Terminal terminal)
    {
        var network = ServerCommand.ReferenceArgument("NETWORK");
        var command = new Command("record", "Append an outage log to the record of a server's network. Nothing counts twice.") { network };
        var file = new FileFlags(command, "LOG", "A CSV file or a workbook, or CSV files in a folder or a zip.", new CsvFormat().Options);
        var times = new LogTimeFlags(command);
        return ServerCommand.Define(command, terminal, async call =>
        {
            var target = (await call.FindAsync(network)).Of("network");
            var files = InputFile.Load(file.Path(call.Parsed));
            var options = times.Read(call.Parsed, file.Options(call.Parsed));
            var input = new
            {
                networkId = target.Id,
                files = files.Select(TransferCommands.Placeholder),
                options = options.Table,
                timeZone = options.TimeZone,
                dateOrder = options.DateOrder,
            };
            var uploads = files.Index().ToDictionary(upload => $"files.{upload.Index}.upload", upload => upload.Item);
            var export = (await call.Server.MutateAsync("appendOutages", input, Fields, call.Cancellation, uploads))["export"]!;
            terminal.Note(export["notes"]!.Notes());
            var counts = $"{export["rowsAdded"]} added, {export["rowsKnown"]} known already, {export["rowsReplaced"]} replaced";
            call.Print(new { export }, () => terminal.Line($"Rows of the outage record of '{target.Name}': {counts}."));
        });
    }
}
