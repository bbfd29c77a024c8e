using System.CommandLine;
using GridPlan.Analysis.PowerFlow;
using GridPlan.Cli.Options;
using GridPlan.Cli.Output;

namespace GridPlan.Cli.Commands.Analysis;

internal static class PowerFlowCommand
{
    public static Command Create(Terminal terminal)
    {
        var all = new Option<bool>("--all") { Description = "List every bus, line and violation, not only the worst." };
        var command = new Command("powerflow", "Compute the voltages, currents and losses of a network's normal state.") { all };
        var (input, output) = (new NetworkFlags(command), new OutputFlag(command));
        command.SetAction(parsed =>
        {
            var network = input.Load(parsed, terminal);
            var flow = PowerFlowSolver.Solve(network);
            if (parsed.GetValue(CommonOptions.Json))
                terminal.Json(flow);
            else if (flow.Converged)
                Print(flow, terminal, parsed.GetValue(all));
            output.WriteResult(parsed, terminal, flow, network);

            if (flow.Converged)
                return 0;
            terminal.Fail(string.Join('\n', flow.Warnings));
            return CommandLine.Infeasible;
        });
        return command;
    }

    private static void Print(PowerFlowResult flow, Terminal terminal, bool all)
    {
        terminal.Table(
            "Power flow",
            ["Total", "Value"],
            [
                [flow.PeakFactor is { } peak ? $"Load at {peak} times the average, kW" : "Load, kW", $"{flow.LoadKw:#,0.000}"],
                ["Generation, kW", $"{flow.GenerationKw:#,0.000}"],
                ["Losses, kW", $"{flow.LossesKw:#,0.000}"],
                ["Losses, kvar", $"{flow.LossesKvar:#,0.000}"],
                ["Lowest voltage, pu", $"{flow.MinVoltagePu:0.00000}"],
                ["Highest voltage, pu", $"{flow.MaxVoltagePu:0.00000}"],
                ["Limits broken", $"{flow.Violations.Count:N0}"],
            ]
        );
        terminal.Ranking("Buses by voltage", all, flow.Buses.OrderBy(bus => bus.VoltagePu), ["Bus", "pu", "kV", "Angle, degrees"], bus =>
            [bus.Id, $"{bus.VoltagePu:0.00000}", $"{bus.VoltageKv:0.000}", $"{bus.AngleDegrees:0.000}"]
        );
        terminal.Ranking(
            "Lines by loading",
            all,
            flow.Lines.OrderByDescending(line => line.Loading).ThenByDescending(line => line.CurrentA),
            ["Line", "kW", "kvar", "A", "Loading", "Losses, kW"],
            line =>
                [
                    line.Id,
                    $"{line.PKw:#,0.0}",
                    $"{line.QKvar:#,0.0}",
                    $"{line.CurrentA:#,0.0}",
                    $"{line.Loading:0.0%}",
                    $"{line.LossesKw:#,0.000}",
                ]
        );
        terminal.Ranking("Regulators", all, flow.Regulators.OrderByDescending(one => Math.Abs(one.Tap - 1)), ["Regulator", "Tap"], one =>
            [one.Id, $"{one.Tap:0.00000}"]
        );
        terminal.Ranking(
            "Limits broken",
            all,
            flow.Violations.OrderByDescending(violation => Math.Abs((violation.Value / violation.Limit).GetValueOrDefault() - 1)),
            ["Violation"],
            violation => [violation.Description]
        );
    }
}
