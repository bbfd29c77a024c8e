using static GridPlan.Api.Tests.Reimports.ExportSteps;

namespace GridPlan.Api.Tests.Reimports;

/// <summary>Exports that lack something, or are the wrong file.</summary>
public sealed class PartialExportTests(SharedServer shared) : IDisposable
{
    private readonly GraphQLClient _client = shared.NewWorkspace();

    public void Dispose() => _client.Dispose();

    [Fact]
    public async Task An_export_of_buses_and_lines_alone_keeps_the_equipment_on_its_lines()
    {
        var first = await _client.ImportAsync(DemoNetwork);

        var second = await _client.ReimportAsync(first, Demo.Renumbered().Network.Files("buses", "lines"));

        var version = await _client.GetAsync("networkVersion", second, "kept concerns");
        Assert.Contains("no equipment table: 120 rows kept", version["kept"].ToJsonString());
        Assert.Empty(version["concerns"].AsArray());
        Assert.Equal(await _client.EensAsync(first), await _client.EensAsync(second), 6);
    }

    [Fact]
    public async Task A_column_that_the_export_lacks_is_kept_piece_by_piece_and_an_empty_one_wins()
    {
        var first = await _client.ImportLadderAsync();
        var buses = Buses.Replace("A1,", "P,false,,0,0,0.5,0.5\nA1,");
        const string Turned = """
            id,from,to,normally_open,r_ohm,x_ohm
            n1,P,S,false,0.25,0.25
            n2,P,A1,false,0.75,0.75
            a2,A1,A2,false,1,1
            b1,S,B1,false,1,1
            b2,B1,B2,false,1,1
            t1,A1,B1,true,1,1
            t2,A2,B2,true,1,1
            """;

        var second = await _client.ReimportAsync(first, Tables(buses, Turned));
        var third = await _client.ReimportAsync(second, Tables(buses, Turned.Replace("x_ohm", "x_ohm,repair_hours")));

        var kept = await _client.NetworkAsync(second);
        Assert.Equal((0.025, 2, "None", "Breaker"), Of(kept.Line("n1")));
        Assert.Equal((0.075, 2, "None", "None"), Of(kept.Line("n2")));
        Assert.Equal((0.025, null, "None", "Breaker"), Of((await _client.NetworkAsync(third)).Line("n1")));

        static (double, double?, string, string) Of(Model.Networks.Line line) =>
            (Math.Round(line.FailureRate.Value, 9), line.RepairHours, $"{line.FromDevice}", $"{line.ToDevice}");
    }

    [Fact]
    public async Task An_unrelated_file_is_flagged_and_followers_wait_until_it_is_reverted()
    {
        var first = await _client.ImportAsync(DemoNetwork);
        var follower = await _client.CommitAsync(await _client.CreateScenarioAsync(first), new { growLoad = new { factor = 1.1 } });
        await _client.FollowAsync(follower);

        var wrong = await _client.ReimportAsync(first, FilesAt(Repository.PathOf("scenarios/two-feeders")));

        // Following again waits for the catch-up, so what is read next is its outcome.
        await _client.FollowAsync(follower);
        var scenario = await _client.GetAsync("scenario", OwnerOf(follower), "head { id } standing { status waitsFor }");
        Assert.Equal((follower, "BEHIND"), (scenario.Text("head.id"), scenario.Text("standing.status")));
        Assert.Contains("another network", scenario.Text("standing.waitsFor.0"));

        var revert = new
        {
            networkId = OwnerOf(first),
            expectedVersionId = wrong,
            toVersionId = first,
        };
        var reverted = (await _client.DoAsync("revertNetwork", revert, "version { id }")).Text("version.id");
        Assert.False((bool)(await _client.GetAsync("networkVersion", wrong, "awaitsAcceptance"))["awaitsAcceptance"]);
        Assert.Equal(await _client.EensAsync(follower), await _client.EensAsync(await _client.FollowedAsync(follower, reverted)));
    }

    [Fact]
    public async Task An_export_that_loses_a_feeder_holds_followers_back_until_a_person_accepts_it()
    {
        var first = await _client.ImportAsync(DemoNetwork);
        var follower = await _client.CreateScenarioAsync(first);
        await _client.FollowAsync(follower);
        var gone = Demo.Buses.Select(bus => bus.Id).Where(id => id.StartsWith("market-", StringComparison.Ordinal)).ToHashSet();
        var lines = Demo.Lines.Where(line => gone.Contains(line.From) || gone.Contains(line.To)).Select(line => line.Id);

        var second = await _client.ReimportAsync(first, Demo.Edited(without: [.. gone, .. lines]));

        await _client.FollowAsync(follower);
        Assert.Equal(follower, (await _client.GetAsync("scenario", OwnerOf(follower), "head { id }")).Text("head.id"));
        var version = await _client.GetAsync("networkVersion", second, "concerns awaitsAcceptance");
        Assert.Equal(("It lacks 1 whole feeder, such as 'market'.", true), (version.Text("concerns.0"), (bool)version["awaitsAcceptance"]));
        await _client.DoAsync("acceptNetworkVersion", new { versionId = second });
        await _client.FollowedAsync(follower, second);
    }

    [Fact]
    public async Task A_preview_tells_what_the_import_then_does_and_saves_nothing()
    {
        var first = await _client.ImportAsync(DemoNetwork);
        var follower = await _client.CommitAsync(await _client.CreateScenarioAsync(first, "Follower"), Switch(Works13));
        await _client.FollowAsync(follower);
        await _client.CommitAsync(await _client.CreateScenarioAsync(first, "Spur"), Load("works-14a3", 200));
        var files = Demo.SplitAtPole().Edited(without: ["works-14a3", "L-works-14a3"]).Files();
        const string Matches = "correspondence { matches { outcome oldId newIds } }";

        var preview = await _client.SendAsync(
            $$"""
            query($input: PreviewReimportInput!) {
              previewReimport(input: $input) {
                {{Matches}}
                system { after { eensKwh } }
                feeders { before { id loadKw lengthKm } after { id loadKw lengthKm } }
                scenarios { name fate benefitAfter { eensKwh } }
              }
            }
            """,
            new { input = new { networkId = OwnerOf(first), files } }
        );

        Assert.Equal(first, (await _client.GetAsync("network", OwnerOf(first), "head { id }")).Text("head.id"));
        Assert.Equal(
            ["REMOVED works-14a3", $"SPLIT {Works13}", "REMOVED L-works-14a3", "ADDED "],
            preview.At("correspondence.matches").AsArray().Select(match => $"{match["outcome"]} {match["oldId"]}")
        );
        var moved = Assert.Single(preview["feeders"].AsArray(), feeder => feeder.Number("before.loadKw") != feeder.Number("after.loadKw"));
        Assert.Equal(("works", 14), (moved.Text("after.id"), moved.Number("before.loadKw") - moved.Number("after.loadKw")));
        Assert.Equal(0.76, moved.Number("before.lengthKm") - moved.Number("after.lengthKm"), 9);
        Assert.Equal(
            ["Follower FOLLOWS", "Spur CONFLICTED"],
            preview["scenarios"].AsArray().Select(scenario => $"{scenario["name"]} {scenario["fate"]}")
        );

        var second = await _client.ReimportAsync(first, files);
        Assert.Equal(
            preview["correspondence"].ToJsonString(),
            (await _client.GetAsync("networkVersion", second, Matches))["correspondence"].ToJsonString()
        );
        Assert.Equal(await _client.EensAsync(second), preview.Number("system.after.eensKwh"), 6);
        var benefit = await _client.EensAsync(second) - await _client.EensAsync(await _client.FollowedAsync(follower, second));
        Assert.Equal(benefit, preview.Number("scenarios.0.benefitAfter.eensKwh"), 6);
    }
}
