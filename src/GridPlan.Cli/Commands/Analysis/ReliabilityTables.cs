using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Restoration;
using GridPlan.Cli.Options;
using GridPlan.Cli.Output;
using GridPlan.Model;

namespace GridPlan.Cli.Commands.Analysis;

internal sealed class ReliabilityTables(Terminal terminal, bool all)
{
    private const int IdsShown = 8;

    private static readonly (string Name, Func<ReliabilityIndices, string> Format)[] Indices =
    [
        ("SAIFI, interruptions a year", indices => $"{indices.Saifi:0.0000}"),
        ("SAIDI, hours a year", indices => $"{indices.SaidiHours:0.0000}"),
        ("CAIDI, hours", indices => $"{indices.CaidiHours:0.0000}"),
        ("ASAI", indices => $"{100 * indices.Asai:0.0000}%"),
        ("MAIFI, momentaries a year", indices => $"{indices.Maifi:0.0000}"),
        ("EENS, kWh a year", indices => $"{indices.EensKwh:#,0.0}"),
        ("ECOST, a year", indices => indices.Ecost is { } cost ? $"{cost:#,0.00}" : "no damage curves"),
        ("APSE", indices => $"{100 * indices.Apse:0.00}%"),
    ];

    public void Print(ReliabilityReport report, ReliabilityBounds? bounds, List<FaultPlan> named, IEnumerable<FaultPlan>? every)
    {
        SystemReliability[] systems = bounds is null ? [report.System] : [report.System, bounds.Connectivity, bounds.Electrical];
        systems = [.. systems.DistinctBy(system => system.Restoration).OrderBy(system => system.Restoration)];
        terminal.Table(
            "System",
            ["Restoration", .. systems.Select(system => KebabCase.Of(system.Restoration))],
            Indices.Select(string[] (index) => [index.Name, .. systems.Select(index.Format)])
        );

        if (named.Count == 0 && every is null)
            PrintParts(report);
        foreach (var fault in named)
            PrintSteps(fault);
        if (every is not null)
            PrintFaults(every);
        terminal.Assumptions(report.System);
    }

    private void PrintParts(ReliabilityReport report)
    {
        var districts = report.NoDistrict is { } rest ? [.. report.Districts, rest] : report.Districts;
        var levels = new[] { ("Feeder", report.Feeders), ("District", districts), ("Load point", report.LoadPoints) };
        foreach (var (kind, parts) in levels)
        {
            terminal.Ranking(
                $"{kind}s by EENS",
                all,
                parts.OrderByDescending(part => part.EensKwh),
                [kind, "Customers", "SAIFI", "SAIDI, h", "CAIDI, h", "MAIFI", "EENS, kWh"],
                part =>
                    [
                        part.Id,
                        $"{part.Customers:#,0.#}",
                        $"{part.Saifi:0.0000}",
                        $"{part.SaidiHours:0.0000}",
                        $"{part.CaidiHours:0.00}",
                        $"{part.Maifi:0.0000}",
                        $"{part.EensKwh:#,0.0}",
                    ]
            );
        }

        terminal.Ranking(
            "Lines by their contribution to EENS",
            all,
            report.Lines,
            ["Line", "Feeder", "Failures a year", "Repair, h", "SAIFI", "SAIDI, h", "EENS, kWh"],
            line =>
                [
                    line.Id,
                    line.Feeder,
                    $"{line.FailureRate:0.0000}",
                    $"{line.RepairHours:0.##}",
                    $"{line.Saifi:0.00000}",
                    $"{line.SaidiHours:0.00000}",
                    $"{line.EensKwh:#,0.0}",
                ]
        );
    }

    private void PrintSteps(FaultPlan fault)
    {
        var clearedBy = ClearingDevice(fault.ClearedBy);
        var repair = new SwitchingStep
        {
            Restored = fault.Unsupplied,
            RestoredCustomers = fault.UnsuppliedCustomers,
            RestoredKw = fault.UnsuppliedKw,
        };
        terminal.Table(
            $"Fault on {fault.Line}: cleared by {clearedBy}, which interrupts {fault.InterruptedCustomers:#,0.#} customers",
            ["After", "Open", "Close", "Buses back", "Customers", "kW"],
            [.. fault.Steps.Select(step => Row($"{step.Hours:0.###} h", step)), Row($"{fault.RepairHours:0.###} h (repair)", repair)],
            textColumns: 4
        );
        foreach (var refusal in fault.Refused)
        {
            var route = refusal.Line is null ? "" : $" over {refusal.Line}";
            terminal.Line($"Bus {refusal.Bus} cannot be supplied{route}, as then {refusal.Violation.Description}.");
        }

        PrintOtherWays(fault);

        static string[] Row(string time, SwitchingStep step) =>
            [
                time,
                string.Join(", ", step.Open),
                string.Join(", ", step.Close),
                Ids(step.Restored),
                $"{step.RestoredCustomers:#,0.#}",
                $"{step.RestoredKw:#,0.0}",
            ];
    }

    private void PrintOtherWays(FaultPlan fault)
    {
        if (fault.FuseSavingCustomers is { } others)
            terminal.Line($"A recloser tries to save the fuse first, which gives {others:#,0.#} more customers a momentary.");
        if (fault.Temporary is { } temporary)
        {
            var effect = temporary.Hours > 0 ? $"are out for {temporary.Hours:0.###} h" : "are back at once";
            terminal.Line(
                $"Temporary faults ({temporary.Rate:0.####} a year) are cleared by {ClearingDevice(temporary.ClearedBy)}: "
                    + $"{temporary.InterruptedCustomers:#,0.#} customers {effect}."
            );
        }

        if (fault.DeviceFailures.Count == 0)
            return;
        terminal.Table(
            $"Fault on {fault.Line}, when devices fail",
            ["Protection fails on", "Switches", "Cleared by", "Chance", "Customers out", "Last step, h", "Await the repair"],
            fault.DeviceFailures.Select(
                string[] (failure) =>
                    [
                        Ids(failure.FailedProtection),
                        failure.AutomationFails ? "by hand" : "automatic",
                        failure.ClearedBy ?? "its source",
                        $"{failure.Chance:0.####%}",
                        $"{failure.InterruptedCustomers:#,0.#}",
                        $"{failure.Steps.Max(step => (double?)step.Hours):0.###}",
                        $"{failure.UnsuppliedCustomers:#,0.#}",
                    ]
            ),
            textColumns: 3
        );
    }

    private static string ClearingDevice(string? line) => line is null ? "its source" : $"the device on {line}";

    private void PrintFaults(IEnumerable<FaultPlan> faults) =>
        terminal.Table(
            "The state until repair",
            ["Fault on", "Open", "Close", "Unsupplied", "Customers", "kW"],
            faults.Select(
                string[] (fault) =>
                    [
                        fault.Line,
                        Ids(fault.Open),
                        Ids(fault.Close),
                        Ids(fault.Unsupplied),
                        $"{fault.UnsuppliedCustomers:#,0.#}",
                        $"{fault.UnsuppliedKw:#,0.0}",
                    ]
            ),
            textColumns: 4
        );

    private static string Ids(IReadOnlyList<string> ids) =>
        string.Join(", ", ids.Take(IdsShown)) + (ids.Count > IdsShown ? $" and {ids.Count - IdsShown:N0} more" : "");
}
