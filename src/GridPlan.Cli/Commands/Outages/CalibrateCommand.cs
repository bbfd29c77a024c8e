using System.CommandLine;
using GridPlan.Analysis.Calibration;
using GridPlan.Analysis.Restoration;
using GridPlan.Cli.Commands.Analysis;
using GridPlan.Cli.Options;
using GridPlan.Cli.Output;
using GridPlan.Formats;

namespace GridPlan.Cli.Commands.Outages;

internal static class CalibrateCommand
{
    public static Command Create(Terminal terminal)
    {
        var majorEvents = CommonOptions.Choice<MajorEventChoice>("--major-events", "Whether major event days are fitted too.");
        var restoration = CommonOptions.Choice<RestorationMode>("--restoration", "How load is re-supplied.");
        var all = new Option<bool>("--all") { Description = "List every feeder and reason, not only the worst." };
        var command = new Command("calibrate", "Fit a network's failure rates and repair times to its outage record.")
        {
            majorEvents,
            restoration,
            all,
        };
        var input = new NetworkFlags(command);
        var logPath = new Argument<string>("LOG")
        {
            Description = "An outage log. Without one, the indices that the buses record are fitted, such as the DIC and FIC of a BDGD.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        command.Add(logPath);
        var flags = new LogFlags(command);
        var output = new OutputFlag(command, new("--output", "-o"), "Where to write the calibrated network");
        command.SetAction(
            (parsed, cancellation) =>
            {
                var network = input.Load(parsed, terminal);
                var log = parsed.GetValue(logPath) is { } path
                    ? flags.Load(path, ForLog(input.TableOptions(parsed)), parsed, terminal)
                    : null;
                var settings = flags.Settings(parsed);
                var study = new CalibrationStudy
                {
                    Rules = settings.Rules,
                    From = settings.From,
                    To = settings.To,
                    MajorEvents = parsed.GetValue(majorEvents),
                    Restoration = parsed.GetValue(restoration),
                };
                var result = Calibrator.Fit(network, log, study, cancellation);
                terminal.Note(new() { Warnings = result.Warnings });
                if (parsed.GetValue(CommonOptions.Json))
                    terminal.Json(result);
                else
                    Print(result, terminal, parsed.GetValue(all));
                output.WriteModelIfAsked(parsed, terminal, format => Exporter.Write(Calibrator.Apply(network, result), format));
                return Task.FromResult(0);
            }
        );
        return command;
    }

    /// <summary>One mapping serves both files, and the network's reader has checked its other tables.</summary>
    private static ImportOptions ForLog(ImportOptions options) =>
        options with
        {
            Mapping = new() { Tables = [.. options.Mapping?.Tables.Where(table => table.Table is null or "outages") ?? []] },
        };

    private static void Print(CalibrationResult result, Terminal terminal, bool all)
    {
        var period = result.From is null ? "the buses' recorded indices" : $"{result.From:O} to {result.To:O} ({result.Years:0.##} years)";
        terminal.Table(
            $"Unplanned interruptions a year, fitted to {period}",
            ["System", "SAIFI", "SAIDI, h"],
            [
                Row("Recorded", result.System.Recorded),
                Row("Of that, outside the model", result.System.Outside),
                Row("Modelled before", result.System.Before),
                Row("Modelled after", result.System.After),
                Row("After, with the share outside", result.System.AfterWithOutside),
            ]
        );
        var feeders = result.Feeders.OrderByDescending(feeder => feeder.Customers * feeder.After.SaidiHours).ToList();
        terminal.Ranking(
            "Factors, with their 90% ranges",
            all,
            feeders,
            ["Feeder", "Faults", "Rate factor", "Range", "Repair factor", "Range"],
            feeder =>
                [
                    feeder.Id,
                    $"{feeder.Faults:N0}",
                    $"{feeder.RateFactor:0.00}",
                    Range(feeder.RateFactorRange),
                    $"{feeder.RepairFactor:0.00}",
                    Range(feeder.RepairFactorRange),
                ]
        );
        PrintFeeders("SAIFI", indices => indices?.Saifi);
        PrintFeeders("SAIDI, h", indices => indices?.SaidiHours);
        if (result.HeldOut is { } test)
        {
            terminal.Table(
                $"Held out: {test.From:O} to {test.To:O}, predicted from the days before",
                ["Faults of the modelled lines", "SAIFI", "SAIDI, h"],
                [
                    Row("Recorded", test.Recorded),
                    Row("Predicted", test.Predicted),
                    Row("Error by feeder: calibrated", test.CalibratedError),
                    Row("Error by feeder: uncalibrated", test.UncalibratedError),
                    Row("Error by feeder: one factor for the system", test.SystemWideError),
                    Row("Error by feeder: each repeats its record", test.UnshrunkError),
                ]
            );
        }

        OutagesCommand.PrintLeftOut(terminal, "Outside the model", all, result.Outside);
        OutagesCommand.PrintLeftOut(terminal, "Not placed", all, result.Unplaced);
        OutagesCommand.PrintLeftOut(terminal, "Left out", all, result.LeftOut);
        terminal.List("The calibrated network rests on:", result.Assumptions);

        void PrintFeeders(string index, Func<YearlyIndices?, double?> value) =>
            terminal.Ranking(
                $"Feeders: {index}",
                all,
                feeders,
                ["Feeder", "Recorded", "Outside", "Before", "After", "After, with outside"],
                feeder =>
                    [
                        feeder.Id,
                        .. new[] { feeder.Recorded, feeder.Outside, feeder.Before, feeder.After, feeder.AfterWithOutside }.Select(indices =>
                            $"{value(indices):0.000}"
                        ),
                    ]
            );
    }

    private static string[] Row(string name, YearlyIndices? indices) => [name, $"{indices?.Saifi:0.0000}", $"{indices?.SaidiHours:0.0000}"];

    private static string Range(FactorRange? range) => range is null ? "" : $"{range.P05:0.00} to {range.P95:0.00}";
}
