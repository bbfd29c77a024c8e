using System.Text.Json.Nodes;
using GridPlan.Formats;
using GridPlan.Model.Networks;

namespace GridPlan.Api.Tests.Reimports;

/// <summary>Next month's exports of the demo network, and the steps that a team takes with them.</summary>
internal static class ExportSteps
{
    public const string Works13 = "L-works-13";

    public static Network Demo { get; } = Importer.ReadPath(DemoNetwork).RequireNetwork();

    public static Line Line(this Network network, string id) => network.Lines[network.IndexOfLine(id)];

    /// <summary>The same network with some lines taken out, and others put in or in their place.</summary>
    public static Network Edited(this Network network, Bus[] buses = null, Line[] lines = null, string[] without = null) =>
        new(
            (buses ?? []).UnionBy(network.Buses, bus => bus.Id).Where(bus => without?.Contains(bus.Id) != true),
            (lines ?? []).UnionBy(network.Lines, line => line.Id).Where(line => without?.Contains(line.Id) != true),
            network.Assumptions,
            network.Equipment.Where(piece => without?.Contains(piece.Line) != true),
            network.Levels
        );

    /// <summary>L-works-13 runs from works-03 to works-13. Its id goes to the far piece, and a quarter of it to <c>near</c>.</summary>
    public static Network SplitAtPole(this Network network)
    {
        var whole = network.Line(Works13);
        Line Share(double share) =>
            whole with
            {
                LengthKm = whole.LengthKm * share,
                ROhm = whole.ROhm * share,
                XOhm = whole.XOhm * share,
                FailureRate = whole.FailureRate * share,
            };
        return network.Edited([new() { Id = "pole" }], [Share(0.25) with { Id = "near", To = "pole" }, Share(0.75) with { From = "pole" }]);
    }

    public static EvolvedNetwork Renumbered(this Network network, int seed = 1) =>
        NetworkEvolution.Next(network, seed, EvolutionOptions.RenumberedOnly);

    /// <param name="tables">All by default.</param>
    public static object[] Files(this Network network, params string[] tables) =>
        [
            .. Exporter
                .Write(network, ExportFormat.Csv, "export")
                .Where(file => tables.Length == 0 || tables.Contains(Path.GetFileNameWithoutExtension(file.Name)))
                .Select(file => new { name = file.Name, base64 = Convert.ToBase64String(file.Content.Span) }),
        ];

    public static async Task<string> ImportAsync(this GraphQLClient client, Network network) =>
        (await client.MutateAsync("ImportNetwork", new { name = "Network", files = network.Files() })).Text("network.head.id");

    public static async Task<(string Network, string Scenario)> PlanOnDemoAsync(this GraphQLClient client, params object[] changes)
    {
        var network = await client.ImportAsync(DemoNetwork);
        return (network, await client.CommitAsync(await client.CreateScenarioAsync(network), changes));
    }

    public static Task<string> ReimportAsync(this GraphQLClient client, string expected, Network export) =>
        client.ReimportAsync(expected, export.Files());

    public static async Task<string> ReimportAsync(this GraphQLClient client, string expected, object[] files, object[] corrections = null)
    {
        var input = new
        {
            networkId = OwnerOf(expected),
            expectedVersionId = expected,
            files,
            corrections = corrections ?? [],
        };
        return (await client.DoAsync("reimportNetwork", input, "version { id }")).Text("version.id");
    }

    public static async Task<string> RebaseAsync(this GraphQLClient client, string head, string onto, params object[] resolutions)
    {
        var input = new
        {
            scenarioId = OwnerOf(head),
            expectedVersionId = head,
            ontoNetworkVersionId = onto,
            resolutions,
        };
        return (await client.DoAsync("rebaseScenario", input, "version { id }")).Text("version.id");
    }

    public static Task<JsonNode> MergeAsync(this GraphQLClient client, string head, string from, string fields = "id") =>
        client.DoAsync(
            "mergeScenario",
            new
            {
                scenarioId = OwnerOf(head),
                expectedVersionId = head,
                fromVersionId = from,
            },
            $"version {{ {fields} }}"
        );

    public static Task FollowAsync(this GraphQLClient client, string head) =>
        client.DoAsync("followScenario", new { scenarioId = OwnerOf(head), following = true });

    /// <summary>Waits for a follower to pin a network version, and returns its head.</summary>
    public static async Task<string> FollowedAsync(this GraphQLClient client, string scenarioVersion, string networkVersion)
    {
        JsonNode head = null;
        await Eventually.TrueAsync(async () =>
        {
            head = (await client.GetAsync("scenario", OwnerOf(scenarioVersion), "head { id networkVersion { id } }"))["head"];
            return head.Text("networkVersion.id") == networkVersion;
        });
        return head.Text("id");
    }

    public static async Task<JsonArray> ConflictsAsync(this GraphQLClient client, string scenarioVersion)
    {
        const string Fields = "standing { conflicts { elementKind elementId field reason nearBuses choices { take moveTo } } }";
        return (await client.GetAsync("scenario", OwnerOf(scenarioVersion), Fields)).At("standing.conflicts").AsArray();
    }

    public static object Resolve(this JsonNode conflict, string take, string moveTo = null) =>
        new
        {
            elementKind = conflict["elementKind"],
            elementId = conflict["elementId"],
            field = conflict["field"],
            take,
            moveTo,
        };

    /// <summary>Each item of the head's plan as "STATE description".</summary>
    public static async Task<string[]> PlanAsync(this GraphQLClient client, string scenarioVersion)
    {
        var plan = await client.GetAsync("scenario", OwnerOf(scenarioVersion), "plan { items { state description } }");
        return [.. plan.At("plan.items").AsArray().Select(item => $"{item["state"]} {item["description"]}")];
    }

    public static async Task<Network> NetworkAsync(this GraphQLClient client, string version)
    {
        var file = (await client.GetAsync("version", version, "export(format: JSON) { name base64 }"))["export"];
        return Importer.Read([new(file.Text("name"), Convert.FromBase64String(file.Text("base64")))]).RequireNetwork();
    }

    public static object[] Estate(string id, string at, double pKw) =>
        [
            new
            {
                addBus = new
                {
                    id,
                    pKw,
                    customers = 300,
                },
            },
            new
            {
                addLine = new
                {
                    id = $"to-{id}",
                    from = at,
                    to = id,
                    lengthKm = 0.3,
                    rOhm = 0.1,
                    xOhm = 0.1,
                },
            },
        ];
}
