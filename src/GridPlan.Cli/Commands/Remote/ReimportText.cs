using System.Text.Json.Nodes;
using GridPlan.Cli.Client;
using GridPlan.Cli.Output;

namespace GridPlan.Cli.Commands.Remote;

/// <summary>What a fresh export would do, or has done, in tables.</summary>
internal static class ReimportText
{
    public const string VersionFields = "kept concerns awaitsAcceptance correspondence { counts { elementKind outcome count } }";

    public const string PreviewQuery = $$"""
        query($input: PreviewReimportInput!) {
          previewReimport(input: $input) {
            headVersionId kept concerns
            correspondence { counts { elementKind outcome count } matches { elementKind outcome oldId newIds } }
            system { ...movement }
            feeders { ...movement }
            scenarios {
              scenarioId name fate plannedBefore plannedAfter builtBefore builtAfter
              benefitBefore { {{PlanCommands.BenefitFields}} }
              benefitAfter { {{PlanCommands.BenefitFields}} }
              conflicts { {{ServerConnection.ConflictFields}} }
            }
          }
        }
        fragment movement on PartMovement { before { ...figures } after { ...figures } }
        fragment figures on PartFigures { id buses loadKw customers lengthKm saifi saidiHours eensKwh }
        """;

    private const int MostListed = 20;

    private static readonly string[] Outcomes = ["IN_DOUBT", "SPLIT", "JOINED", "REMOVED", "ADDED", "REVERSED", "RENAMED"];

    private static readonly (string Title, string Field, int Decimals)[] Figures =
    [
        ("Load (kW)", "loadKw", 0),
        ("Customers", "customers", 0),
        ("Length (km)", "lengthKm", 2),
        ("SAIFI", "saifi", 3),
        ("SAIDI (h)", "saidiHours", 3),
        ("EENS (kWh)", "eensKwh", 0),
    ];

    public static void Preview(Terminal terminal, Reference network, JsonNode preview)
    {
        terminal.Line($"Preview of a new version of '{network.Name}'. Nothing was saved.");
        terminal.List("Concerns, which hold following scenarios back unless you add --accept:", preview.Texts("concerns"));
        Counts(terminal, preview);
        Matches(terminal, [.. preview.Items("correspondence.matches")]);
        Kept(terminal, preview);
        terminal.Table(
            "Before and after, with restoration by any path",
            ["Feeder", .. Figures.Select(figure => figure.Title)],
            preview
                .Items("feeders")
                .Select(feeder => Movement(FeederName(feeder), feeder))
                .Prepend(Movement("Whole network", preview["system"]!))
        );
        Scenarios(terminal, [.. preview.Items("scenarios")]);
    }

    public static void Saved(Terminal terminal, Reference network, JsonNode version)
    {
        Counts(terminal, version);
        Kept(terminal, version);
        terminal.List("Concerns:", version.Texts("concerns"));
        if (!version.Is("awaitsAcceptance"))
            return;
        var before = Answers.Quoted($"{network.Name}@{version.Number("number") - 1}");
        terminal.Warn([$"Following scenarios wait. Run gridplan accept {Answers.Quoted(network.Name)}, or gridplan revert {before}."]);
    }

    private static void Kept(Terminal terminal, JsonNode export) => terminal.List("Kept, as the export lacks it:", export.Texts("kept"));

    private static void Counts(Terminal terminal, JsonNode export)
    {
        var kinds = export.Items("correspondence.counts").GroupBy(count => count.Words("elementKind")).ToList();
        if (kinds.Count == 0)
        {
            terminal.Line("Every element has kept its id, and none is new.");
            return;
        }

        string Count(IEnumerable<JsonNode> counts, string outcome) =>
            counts.FirstOrDefault(count => count.Text("outcome") == outcome)?.Figure("count", 0) ?? "0";
        terminal.Table(
            "What became of the elements",
            ["Kind", .. Outcomes.Select(outcome => outcome[0] + Answers.Words(outcome[1..]))],
            kinds.Select(kind => (string[])[kind.Key, .. Outcomes.Select(outcome => Count(kind, outcome))])
        );
    }

    private static void Matches(Terminal terminal, List<JsonNode> matches)
    {
        var byOutcome = matches.ToLookup(match => match.Text("outcome"));
        var listed = Outcomes.SelectMany(outcome => byOutcome[outcome].Take(MostListed)).ToList();
        if (listed.Count == 0)
            return;
        var shortened = listed.Count < matches.Count ? $", up to {MostListed} of each outcome; --json has all {matches.Count:N0}" : "";
        terminal.Table(
            $"Matches{shortened}. Correct one with --match KIND:OLD=NEW",
            ["Outcome", "Kind", "Old id", "New id"],
            listed.Select(match =>
                new[]
                {
                    match.Words("outcome"),
                    match.Words("elementKind"),
                    match.Text("oldId"),
                    string.Join(match.Text("outcome") == "IN_DOUBT" ? " or " : ", ", match.Texts("newIds")),
                }
            ),
            textColumns: 4
        );
    }

    private static string FeederName(JsonNode feeder) =>
        feeder["before"] is null ? $"{feeder.Text("after.id")} (new)"
        : feeder["after"] is null ? $"{feeder.Text("before.id")} (gone)"
        : Change(feeder.Text("before.id"), feeder.Text("after.id"));

    private static string[] Movement(string name, JsonNode part) =>
        [name, .. Figures.Select(figure => Change(part, $"before.{figure.Field}", $"after.{figure.Field}", figure.Decimals))];

    private static void Scenarios(Terminal terminal, List<JsonNode> scenarios)
    {
        if (scenarios.Count == 0)
            return;
        terminal.Table(
            "Scenarios",
            ["Name", "Would", "Planned items", "Built items", "EENS saved (kWh)"],
            scenarios.Select(scenario =>
                new[]
                {
                    scenario.Text("name"),
                    Fate(scenario),
                    Change(scenario, "plannedBefore", "plannedAfter", 0),
                    Change(scenario, "builtBefore", "builtAfter", 0),
                    Change(scenario, "benefitBefore.eensKwh", "benefitAfter.eensKwh", 0),
                }
            ),
            textColumns: 2
        );
        foreach (var scenario in scenarios)
            terminal.List(
                $"Conflicts of '{scenario["name"]}':",
                [.. scenario.Items("conflicts").Select(conflict => conflict.Text("message"))]
            );
    }

    private static string Fate(JsonNode scenario) =>
        scenario.Text("fate") switch
        {
            "FOLLOWS" => "follow",
            "WAITS" => "wait for acceptance",
            "STAYS_BEHIND" => "stay behind; a rebase is clean",
            "CONFLICTED" => $"stop at {scenario.Items("conflicts").Count()} conflict(s)",
            _ => scenario.Words("fate"),
        };

    private static string Change(JsonNode node, string before, string after, int decimals) =>
        Change(node.Figure(before, decimals), node.Figure(after, decimals));

    private static string Change(string before, string after) => before == after ? before : $"{before} → {after}";
}
