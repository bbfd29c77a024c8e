using GridPlan.Formats;
using GridPlan.Model.Networks;
using static GridPlan.Api.Tests.Reimports.ExportSteps;

namespace GridPlan.Api.Tests.Reimports;

/// <summary>Whatever names an element follows it into an export that calls it something else.</summary>
public sealed class IdentityTests(SharedServer shared) : IDisposable
{
    private readonly GraphQLClient _client = shared.NewWorkspace();

    public void Dispose() => _client.Dispose();

    [Fact]
    public async Task A_follower_keeps_its_factory_and_its_upgrade_in_place_when_a_real_network_is_renumbered()
    {
        var network = Importer.ReadPath(Repository.Reference("pandapower/mv_oberrhein.json")).RequireNetwork();
        var longest = network.Lines.Where(line => !line.NormallyOpen).MaxBy(line => line.LengthKm);
        var first = await _client.ImportAsync(network);
        object upgrade = new
        {
            updateLine = new
            {
                id = longest.Id,
                failureRate = 0.01,
                ampacityA = 700,
            },
        };
        var planned = await _client.CommitAsync(await _client.CreateScenarioAsync(first), [.. Estate("factory", longest.To, 900), upgrade]);
        await _client.FollowAsync(planned);
        var export = network.Renumbered();

        var followed = await _client.FollowedAsync(planned, await _client.ReimportAsync(first, export.Network));

        var now = await _client.NetworkAsync(followed);
        Assert.NotEqual(longest.To, export.Buses[longest.To]);
        Assert.Equal(export.Buses[longest.To], now.Line("to-factory").From);
        Assert.Equal(
            (export.Lines[longest.Id][0].NewId, longest.LengthKm),
            now.Lines.Where(line => line.AmpacityA == 700).Select(line => (line.Id, line.LengthKm)).Single()
        );
        Assert.Equal(await _client.EensAsync(planned), await _client.EensAsync(followed), 6);
    }

    [Fact]
    public async Task Growth_on_a_named_feeder_follows_it_when_the_export_deals_the_names_out_anew()
    {
        Network Named(string works, string market) =>
            Demo.Edited(lines: [Demo.Line("works") with { Feeder = works }, Demo.Line("market") with { Feeder = market }]);
        var first = await _client.ImportAsync(Named("F1", "F2"));
        var planned = await _client.CommitAsync(
            await _client.CreateScenarioAsync(first),
            new { growLoad = new { feeder = "F1", factor = 2 } }
        );

        var rebased = await _client.RebaseAsync(planned, await _client.ReimportAsync(first, Named("F2", "F1")));

        Assert.Equal(["PLANNED Load of feeder F2 × 2"], await _client.PlanAsync(rebased));
    }

    [Fact]
    public async Task A_switch_stays_at_its_bus_when_the_line_is_turned_round()
    {
        var (first, planned) = await _client.PlanOnDemoAsync(Switch(Works13));
        var turned = Demo.Edited(lines: [Demo.Line(Works13) with { From = "works-13", To = "works-03" }]);

        var rebased = await _client.RebaseAsync(planned, await _client.ReimportAsync(first, turned));

        Assert.Equal(turned.Line(Works13) with { ToDevice = Device.Switch }, (await _client.NetworkAsync(rebased)).Line(Works13));
        Assert.Equal(await _client.EensAsync(planned), await _client.EensAsync(rebased), 6);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task On_a_line_that_is_split_a_switch_stays_at_its_bus_and_an_upgrade_covers_every_piece(bool byExport)
    {
        var (first, planned) = await _client.PlanOnDemoAsync(
            Switch(Works13),
            new
            {
                updateLine = new
                {
                    id = Works13,
                    failureRate = 0.04,
                    ampacityA = 400,
                },
            }
        );
        var split = Demo.SplitAtPole();
        object Shares(Line line) =>
            new
            {
                line.Id,
                line.From,
                line.To,
                line.LengthKm,
                line.ROhm,
                line.XOhm,
                line.FailureRate,
                line.AmpacityA,
                line.RepairHours,
            };
        object[] byHand =
        [
            new { addBus = new { id = "pole" } },
            new { addLine = Shares(split.Line("near")) },
            new { updateLine = Shares(split.Line(Works13)) },
        ];

        var rebased = await _client.RebaseAsync(
            planned,
            await (byExport ? _client.ReimportAsync(first, split) : _client.ReviseAsync(first, byHand))
        );

        var now = await _client.NetworkAsync(rebased);
        (Device, double?, double) Of(Line line) => (line.FromDevice, line.AmpacityA, Math.Round(line.FailureRate.Value, 9));
        Assert.Equal([(Device.Switch, 400, 0.01), (Device.None, 400, 0.03)], [Of(now.Line("near")), Of(now.Line(Works13))]);
        Assert.Equal(await _client.EensAsync(planned), await _client.EensAsync(rebased), 6);
    }

    [Fact]
    public async Task Diffs_comparisons_and_merges_hold_each_element_against_what_it_was()
    {
        var (first, ours) = await _client.PlanOnDemoAsync(Switch(Works13));
        var theirs = await _client.CommitAsync(await _client.CreateScenarioAsync(first), Load("works-14a1", 99));
        var export = Demo.Renumbered();
        var second = await _client.ReimportAsync(first, export.Network);
        var rebased = await _client.RebaseAsync(ours, second);

        var answer = (
            await _client.PostAsync(
                $$"""
                {
                  same: diff(fromVersionId: "{{ours}}", toVersionId: "{{rebased}}") { totalCount }
                  back: diff(fromVersionId: "{{rebased}}", toVersionId: "{{first}}") { nodes { elementId formerIds fields { field } } }
                  then: compare(baselineVersionId: "{{first}}", alternativeVersionIds: ["{{ours}}", "{{rebased}}"]) {
                    alternatives { gainers(count: 1) { bus eensKwh } losers { bus } }
                  }
                }
                """
            )
        )["data"];

        Assert.Equal(0, answer.Number("same.totalCount"));
        var switched = Assert.Single(answer.At("back.nodes").AsArray());
        Assert.Equal((Works13, export.Lines[Works13][0].NewId), (switched.Text("elementId"), switched.Text("formerIds.0")));
        Assert.Equal(export.Buses[answer.Text("then.alternatives.0.gainers.0.bus")], answer.Text("then.alternatives.1.gainers.0.bus"));
        Assert.Empty(answer.At("then.alternatives.1.losers").AsArray());
        var merged = await _client.NetworkAsync((await _client.MergeAsync(rebased, theirs)).Text("version.id"));
        Assert.Equal(99, merged.Buses[merged.IndexOfBus(export.Buses["works-14a1"])].PKw);
    }

    [Fact]
    public async Task A_saved_study_keeps_its_rules_and_an_earlier_run_applies_to_the_same_lines()
    {
        var (first, planned) = await _client.PlanOnDemoAsync();
        var study = new
        {
            switches = new
            {
                count = 2,
                forced = new[] { Works13 },
                restoration = "NONE",
            },
        };
        var run = (
            await _client.DoAsync(
                "startRun",
                new
                {
                    scenarioVersionId = planned,
                    study,
                    saveAs = "Two",
                },
                "run { id }"
            )
        ).Text("run.id");
        await _client.WaitAsync(run);
        await _client.FollowAsync(planned);
        var export = Demo.Renumbered();

        var followed = await _client.FollowedAsync(planned, await _client.ReimportAsync(first, export.Network));

        var again = $"{OwnerOf(planned)}.run.2";
        await Eventually.TrueAsync(async () => await _client.GetAsync("run", again, "id") is not null);
        await _client.WaitAsync(again);
        var expected = (await SwitchesAsync(run)).Select(line => export.Lines[line][0].NewId).Order().ToList();
        Assert.Contains(export.Lines[Works13][0].NewId, expected);
        Assert.Equal(expected, await SwitchesAsync(again));
        var applied = await _client.GetAsync("version", await _client.ApplyAsync(followed, run), "changes { nodes { elementId } }");
        Assert.Equal(expected, applied.At("changes.nodes").AsArray().Select(change => change.Text("elementId")).Order());

        async Task<IEnumerable<string>> SwitchesAsync(string id) =>
            (await _client.GetAsync("run", id, "result { ... on SwitchPlan { switches } }"))
                .At("result.switches")
                .AsArray()
                .Select(line => line.GetValue<string>())
                .Order();
    }

    [Fact]
    public async Task A_match_in_doubt_waits_for_a_person_who_can_settle_it_in_the_rebase_or_in_the_import()
    {
        Bus Twin(string id) => new() { Id = id, PKw = 77 };
        Line Spur(string id) =>
            new()
            {
                Id = $"to-{id}",
                From = "works-13",
                To = id,
                LengthKm = 0.1,
            };
        Network With(string one, string other) => Demo.Edited([Twin(one), Twin(other)], [Spur(one), Spur(other)]);
        var first = await _client.ImportAsync(With("p", "q"));
        var planned = await _client.CommitAsync(await _client.CreateScenarioAsync(first), Load("p", 500));
        var second = await _client.ReimportAsync(first, With("x", "y"));

        var conflict = Assert.Single(await _client.ConflictsAsync(planned));

        Assert.Equal("IN_DOUBT", conflict.Text("reason"));
        Assert.Equal([null, "x", "y"], conflict["choices"].AsArray().Select(choice => (string)choice["moveTo"]).Order());
        Assert.Equal(["IN_CONFLICT Bus p: load (kW) from 77 to 500"], await _client.PlanAsync(planned));
        var other = await _client.BranchAsync(planned);
        Assert.Equal(
            ["PLANNED Bus y: load (kW) from 77 to 500"],
            await _client.PlanAsync(await _client.RebaseAsync(planned, second, conflict.Resolve("OURS", "y")))
        );

        var reverted = await _client.DoAsync(
            "revertNetwork",
            new
            {
                networkId = OwnerOf(first),
                expectedVersionId = second,
                toVersionId = first,
            },
            "version { id }"
        );
        object[] corrections =
        [
            new
            {
                elementKind = "BUS",
                oldId = "p",
                newIds = new[] { "x" },
            },
        ];
        var corrected = await _client.ReimportAsync(reverted.Text("version.id"), With("x", "y").Files(), corrections);
        Assert.Equal(["PLANNED Bus x: load (kW) from 77 to 500"], await _client.PlanAsync(await _client.RebaseAsync(other, corrected)));
    }

    [Fact]
    public async Task What_one_export_drops_and_the_next_has_again_is_the_same_element()
    {
        var (first, planned) = await _client.PlanOnDemoAsync(Load("works-14a3", 200));
        var second = await _client.ReimportAsync(first, Demo.Edited(without: ["works-14a3", "L-works-14a3"]));
        var export = Demo.Renumbered();

        var rebased = await _client.RebaseAsync(planned, await _client.ReimportAsync(second, export.Network));

        Assert.Equal([$"PLANNED Bus {export.Buses["works-14a3"]}: load (kW) from 14 to 200"], await _client.PlanAsync(rebased));
    }

    [Fact]
    public async Task A_workspace_file_keeps_the_correspondence_and_what_is_built()
    {
        var (first, planned) = await _client.PlanOnDemoAsync(Switch(Works13));
        var second = await _client.ReimportAsync(first, Demo.Edited(lines: [Demo.Line(Works13) with { FromDevice = Device.Switch }]));
        var built = await _client.RebaseAsync(planned, second);
        var export = Demo.Renumbered();
        var third = await _client.ReimportAsync(second, export.Network);
        var file = await _client.SendAsync("{ exportWorkspace { name base64 } }");
        using var elsewhere = shared.NewWorkspace();

        await elsewhere.DoAsync("importWorkspace", new { file });

        var expected = $"PLANNED Switch on line {export.Lines[Works13][0].NewId} at {export.Buses["works-03"]}";
        Assert.Equal([expected], await elsewhere.PlanAsync(await elsewhere.RebaseAsync(built, third)));
    }
}
