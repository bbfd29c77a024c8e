using System.Text.Json.Nodes;

namespace GridPlan.Api.Tests;

public sealed class OutageRecordTests(SharedServer shared) : IDisposable
{
    private const string Header = "id,start,end,customers,feeder\n";
    private const string Step = "1,2024-01-10 10:00,2024-01-10 11:00,10,moor\n";

    private readonly GraphQLClient _client = shared.NewWorkspace();

    private static string DemoLog => File.ReadAllText(Repository.PathOf("scenarios/outage-record/outages.csv"));

    public void Dispose() => _client.Dispose();

    [Fact]
    public async Task Overlapping_exports_count_nothing_twice_and_the_later_one_is_right()
    {
        var network = OwnerOf(await _client.ImportAsync(DemoNetwork));
        var january = Header + Step + Step + "2,2024-01-31 23:00,,5,ridge\n";
        var later = Header + Step + Step + "2,2024-01-31 23:00,2024-02-01 01:00,6,ridge\n3,2024-02-05 08:00,2024-02-05 08:30,8,moor\n";

        Assert.Equal((1, 3, 0, 0), await AppendAsync(network, january));
        Assert.Equal((2, 2, 2, 1), await AppendAsync(network, later));
        Assert.Equal((0, 0, 4, 0), await AppendAsync(network, later));
        Assert.Equal((34, 2160), await TotalsAsync(_client, network));

        await AppendAsync(network, "start,minutes,customers,feeder\n2024-02-05 08:00,30,8,moor");
        Assert.Equal((34, 2160), await TotalsAsync(_client, network));

        await _client.DoAsync("revertOutages", new { networkId = network, toNumber = 1 });
        Assert.Equal((25, 1200), await TotalsAsync(_client, network));
    }

    [Fact]
    public async Task A_workspace_file_takes_the_record_along()
    {
        var network = OwnerOf(await _client.ImportAsync(DemoNetwork));
        await AppendAsync(network, DemoLog);
        await AppendAsync(network, Header + Step);
        var base64 = (await _client.PostAsync("{ exportWorkspace { base64 } }")).Text("data.exportWorkspace.base64");
        using var other = shared.NewWorkspace();

        await other.DoAsync("importWorkspace", new { file = new { name = "all.gridplan", base64 } });

        Assert.Equal(await TotalsAsync(_client, network), await TotalsAsync(other, network));
    }

    [Fact]
    public async Task A_calibration_makes_a_network_version_whose_factors_survive_a_reimport_and_reach_new_lines()
    {
        var first = await _client.ImportAsync(DemoNetwork);
        var networkId = OwnerOf(first);
        var scenario = await _client.CreateScenarioAsync(first);
        await AppendAsync(networkId, Header + Step);
        var early = await _client.RunAsync(scenario, new { calibration = new { } });
        await AppendAsync(networkId, DemoLog);
        var runId = await _client.RunAsync(scenario, new { calibration = new { } });
        Assert.NotEqual(await FittedSaifiAsync(early), await FittedSaifiAsync(runId));

        var applied = await _client.DoAsync(
            "applyCalibration",
            new
            {
                networkId,
                runId,
                expectedVersionId = first,
            },
            "version { id }"
        );
        var calibrated = applied.Text("version.id");
        Assert.Equal(await FittedSaifiAsync(runId), (await IndicesAsync(calibrated)).Number("saifi"), 1e-4);

        object[] files =
        [
            Table("buses.csv", "new,,false,,,10,0,4,residential,1,1,0"),
            Table("lines.csv", "L-new,moor-05,new,false,0.2,,,,,,,,"),
        ];
        var reimported = await _client.DoAsync(
            "reimportNetwork",
            new
            {
                networkId,
                files,
                expectedVersionId = calibrated,
            },
            "version { id }"
        );
        var indices = await IndicesAsync(reimported.Text("version.id"));
        Assert.True(indices["ratesCalibrated"].GetValue<bool>());
        Assert.False(indices["failureDataAssumed"].GetValue<bool>());
        Assert.InRange(indices.Number("saifi") / await FittedSaifiAsync(runId), 1, 1.02);

        var stale = await _client.CallAsync(
            "applyCalibration",
            new
            {
                networkId,
                runId,
                expectedVersionId = reimported.Text("version.id"),
            }
        );
        Assert.Contains("other content", stale.Text("errors.0.message"));

        static object Table(string name, string row) =>
            new { name, content = File.ReadAllText(Path.Combine(DemoNetwork, name)).TrimEnd() + "\n" + row };
    }

    private static async Task<(double, double)> TotalsAsync(GraphQLClient client, string network)
    {
        var found = await client.GetAsync("network", network, "outageRecord { report { customerInterruptions customerMinutes } }");
        return (found.Number("outageRecord.report.customerInterruptions"), found.Number("outageRecord.report.customerMinutes"));
    }

    private async Task<(double, double, double, double)> AppendAsync(string networkId, string content)
    {
        var input = new { networkId, files = new[] { new { name = "log.csv", content } } };
        var export = (await _client.DoAsync("appendOutages", input, "export { number rowsAdded rowsKnown rowsReplaced }"))["export"];
        return (export.Number("number"), export.Number("rowsAdded"), export.Number("rowsKnown"), export.Number("rowsReplaced"));
    }

    private async Task<double> FittedSaifiAsync(string run) =>
        (await _client.GetAsync("run", run, "result { ... on CalibrationResult { system { after { saifi } } } }")).Number(
            "result.system.after.saifi"
        );

    private async Task<JsonNode> IndicesAsync(string version) =>
        (await _client.GetAsync("networkVersion", version, "reliability { saifi ratesCalibrated failureDataAssumed }"))["reliability"];
}
