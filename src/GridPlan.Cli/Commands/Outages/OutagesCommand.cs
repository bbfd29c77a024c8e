using System.CommandLine;
using GridPlan.Analysis.Outages;
using GridPlan.Cli.Commands.Analysis;
using GridPlan.Cli.Options;
using GridPlan.Cli.Output;
using GridPlan.Formats.Csv;
using GridPlan.Model.Outages;

namespace GridPlan.Cli.Commands.Outages;

internal static class OutagesCommand
{
    private static readonly string[] Figures = ["Rows", "Customers off", "Customer-hours", "SAIFI", "SAIDI, h", "CAIDI, h", "MAIFI"];

    public static Command Create(Terminal terminal)
    {
        var customers = new Option<double?>("--customers") { Description = "The customers served, if the log lacks them.", HelpName = "N" };
        var all = new Option<bool>("--all") { Description = "List every feeder, cause and major event day, not only the worst." };
        var command = new Command("outages", "Compute the recorded indices and major event days of an outage log.") { customers, all };
        var file = new FileFlags(command, "LOG", "A CSV file or a workbook, or CSV files in a folder or a zip.", new CsvFormat().Options);
        var flags = new LogFlags(command);
        var output = new OutputFlag(command);
        command.SetAction(parsed =>
        {
            var log = flags.Load(file.Path(parsed), file.Options(parsed), parsed, terminal);
            var report = OutageIndices.Of(log, flags.Settings(parsed) with { Customers = parsed.GetValue(customers) });
            terminal.Note(new() { Warnings = report.Warnings });
            if (parsed.GetValue(CommonOptions.Json))
                terminal.Json(report);
            else
                Print(report, terminal, parsed.GetValue(all));
            output.WriteResult(parsed, terminal, report);
        });
        return command;
    }

    public static void PrintLeftOut(Terminal terminal, string title, bool all, IEnumerable<LeftOutRows> leftOut) =>
        terminal.Ranking(title, all, leftOut.OrderByDescending(rows => rows.Rows), ["Why", "Rows", "The first"], rows =>
            [rows.Reason, $"{rows.Rows:N0}", string.Join(", ", rows.FirstRows.Take(3))]
        );

    private static void Print(OutageReport report, Terminal terminal, bool all)
    {
        var rules = report.Rules == OutageRules.Aneel ? "ANEEL's rules" : "IEEE 1366";
        var served = report.CustomersServed is { } count ? $", over {count:N0} customers" : "";
        terminal.Table(
            $"Recorded from {report.From:O} to {report.To:O} under {rules}{served}",
            ["Sustained", .. Figures],
            [Row("All", report), Row("Without major event days", report.WithoutMajorEvents), Row("Unplanned", report.Unplanned)]
        );
        terminal.Table(
            "By year",
            ["Year", .. Figures, "SAIDI without major events", "Daily threshold, customer-hours"],
            report.Years.Select(
                string[] (year) =>
                    [
                        .. Row(year.Days < 365 ? $"{year.Year} ({year.Days} of its days)" : $"{year.Year}", year),
                        $"{year.WithoutMajorEvents.SaidiHours:0.0000}",
                        $"{year.Threshold?.CustomerMinutes / 60:N0}",
                    ]
            )
        );
        var majorDays = report.Days.Where(day => day.MajorEvent).OrderByDescending(day => day.CustomerMinutes);
        terminal.Ranking("Major event days", all, majorDays, ["Day", "Customers off", "Customer-hours", "SAIDI, h"], day =>
            [$"{day.Day:O}", $"{day.CustomerInterruptions:N0}", $"{day.CustomerMinutes / 60:N0}", $"{day.SaidiHours:0.0000}"]
        );
        terminal.Ranking("Feeders by what they add to the system", all, report.Feeders, ["Feeder", .. Figures], PartRow);
        terminal.Ranking("Causes", all, report.Causes, ["Cause", .. Figures], PartRow);
        PrintLeftOut(terminal, "Left out", all, report.LeftOut);
    }

    private static string[] PartRow(RecordedPart part) => Row(part.Id == "" ? "(not given)" : part.Id, part);

    private static string[] Row(string name, RecordedIndices indices) =>
        [
            name,
            $"{indices.Rows:N0}",
            $"{indices.CustomerInterruptions:N0}",
            $"{indices.CustomerMinutes / 60:N0}",
            $"{indices.Saifi:0.0000}",
            $"{indices.SaidiHours:0.0000}",
            $"{indices.CaidiHours:0.00}",
            $"{indices.Maifi:0.0000}",
        ];
}
