using System.CommandLine;
using GridPlan.Analysis.Simulation;
using GridPlan.Cli.Options;
using GridPlan.Cli.Output;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Solvers;

namespace GridPlan.Cli.Commands.Analysis;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        var seed = new Option<int>("--seed") { Description = "Seed of the random years.", DefaultValueFactory = _ => 1 };
        var threads = new Option<int?>("--threads") { Description = "Threads to use; every core by default. The result is the same." };
        var compared = CommonOptions.List("--compare-switches", "Also live through the same years with these switches added.");
        var timeLimit = new Option<double?>("--time-limit") { Description = "Stop with the years that are done.", HelpName = "SECONDS" };
        var command = new Command("simulate", "Simulate years of random failures: how bad can a year be?")
        {
            seed,
            threads,
            timeLimit,
            compared,
        };
        var studyFlags = new SimulationFlags(command);
        var (flags, output) = (new RestorationFlags(command), new OutputFlag(command));
        command.SetAction(
            (parsed, cancellation) =>
            {
                var (model, study) = (flags.Load(parsed, terminal), studyFlags.Read(parsed, flags.Read(parsed)));
                var options = new SimulationOptions
                {
                    Seed = parsed.GetValue(seed),
                    Threads = parsed.GetValue(threads),
                    TimeLimitSeconds = parsed.GetValue(timeLimit),
                };
                var alternative = parsed.GetValue(compared) is { Length: > 0 } lines ? model.With(model.Network.WithSwitches(lines)) : null;
                var outcome = terminal.WithProgress("Simulating", object (bar) =>
                    alternative is null
                        ? Simulator.Run(model, study, options, new YearsProgress(bar), cancellation)
                        : Simulator.Compare(model, alternative, study, options, new YearsProgress(bar), cancellation)
                );

                var result = (outcome as SimulationComparison)?.Baseline ?? (SimulationResult)outcome;
                terminal.Warn(result.Analytical.Warnings);
                if (result.Years < study.Years)
                    terminal.Warn([$"Stopped after {result.Years:N0} of {study.Years:N0} years."]);
                if (parsed.GetValue(CommonOptions.Json))
                    terminal.Json(outcome);
                else
                    Print(terminal, result, outcome as SimulationComparison);
                output.WriteResult(parsed, terminal, outcome, model.Network);
                return Task.CompletedTask;
            }
        );
        return command;
    }

    private static void Print(Terminal terminal, SimulationResult result, SimulationComparison? comparison)
    {
        Print(terminal, $"{result.Years:N0} years, seed {result.Seed}", result);
        if (comparison is not null)
        {
            var (before, after) = (result.Analytical, comparison.Alternative.Analytical);
            Print(terminal, "With the switches", comparison.Alternative);
            PrintYears(
                terminal,
                "The difference, year by year",
                (comparison.SaifiDelta, after.Saifi - before.Saifi),
                (comparison.SaidiHoursDelta, after.SaidiHours - before.SaidiHours),
                (comparison.EensKwhDelta, after.EensKwh - before.EensKwh)
            );
            if (comparison.LongRunDelta is { } range)
            {
                PrintYears(
                    terminal,
                    "The long-run difference, over the uncertain rates",
                    (range.Saifi, after.Saifi - before.Saifi),
                    (range.SaidiHours, after.SaidiHours - before.SaidiHours),
                    (range.EensKwh, after.EensKwh - before.EensKwh)
                );
            }
        }

        terminal.Assumptions(result.Analytical);
    }

    private static void Print(Terminal terminal, string title, SimulationResult result)
    {
        var exact = result.Analytical;
        PrintYears(terminal, title, (result.Saifi, exact.Saifi), (result.SaidiHours, exact.SaidiHours), (result.EensKwh, exact.EensKwh));
        if (result.LongRun is { } range)
        {
            const string Title = "The long-run means, over the uncertain rates";
            PrintYears(terminal, Title, (range.Saifi, exact.Saifi), (range.SaidiHours, exact.SaidiHours), (range.EensKwh, exact.EensKwh));
        }

        if (result.Limits.Count == 0)
            return;
        terminal.Table(
            "Limits",
            ["Index", "Limit", "Years above it", "Standard error", "Expected penalty", "Standard error"],
            result.Limits.Select(
                string[] (risk) =>
                    [
                        KebabCase.Of(risk.Index),
                        $"{risk.Limit:#,0.####}",
                        $"{risk.ChanceOfExceeding:0.00%}",
                        $"{risk.ChanceStandardError:0.00%}",
                        $"{risk.ExpectedPenalty:#,0.00}",
                        $"{risk.PenaltyStandardError:#,0.00}",
                    ]
            )
        );
    }

    /// <summary>Takes SAIFI, SAIDI and EENS, in that order.</summary>
    private static void PrintYears(Terminal terminal, string title, params (YearlyDistribution Years, double Analytical)[] indices)
    {
        (string Name, string Format)[] labels = [("SAIFI", "0.0000"), ("SAIDI, h", "0.0000"), ("EENS, kWh", "#,0.0")];
        terminal.Table(title, ["Index", "Analytical", "Mean", "Standard error", "5%", "50%", "95%", "99%"], labels.Zip(indices, Row));

        static string[] Row((string Name, string Format) label, (YearlyDistribution Years, double Analytical) index)
        {
            var years = index.Years;
            double?[] values = [index.Analytical, years.Mean, years.StandardError, years.P05, years.P50, years.P95, years.P99];
            return [label.Name, .. values.Select(value => value?.ToString(label.Format, null) ?? "")];
        }
    }

    private sealed class YearsProgress(IProgress<SolverProgress>? bar) : IProgress<SimulationProgress>
    {
        public void Report(SimulationProgress value) =>
            bar?.Report(new SolverProgress { Fraction = (double)value.YearsDone / value.Years });
    }
}
