using GridPlan.Model.Networks;
using static GridPlan.Api.Tests.Reimports.ExportSteps;

namespace GridPlan.Api.Tests.Reimports;

/// <summary>A plan's items as they get built, and what merges and commits say of them.</summary>
public sealed class PlanTests(SharedServer shared) : IDisposable
{
    private const string PlannedSwitch = $"Switch on line {Works13} at works-03";

    private readonly GraphQLClient _client = shared.NewWorkspace();

    public void Dispose() => _client.Dispose();

    [Theory]
    [InlineData("THEIRS", 0)]
    [InlineData("OURS", 800)]
    public async Task An_estate_that_arrives_under_other_ids_counts_twice_only_if_a_person_says_so(string take, double extraKw)
    {
        var (first, planned) = await _client.PlanOnDemoAsync(Estate("estate", "works-13", 800));
        var arrived = Demo.Edited(
            [new() { Id = "G1", PKw = 780 }],
            [
                new()
                {
                    Id = "G2",
                    From = "works-13",
                    To = "G1",
                    LengthKm = 0.28,
                },
            ]
        );
        var second = await _client.ReimportAsync(first, arrived);

        var conflict = Assert.Single(await _client.ConflictsAsync(planned));
        var rebased = await _client.RebaseAsync(planned, second, conflict.Resolve(take));

        Assert.Equal(("RESEMBLES", "estate", "G1"), (conflict.Text("reason"), conflict.Text("elementId"), conflict.Text("nearBuses.0")));
        Assert.Equal(arrived.Buses.Sum(bus => bus.PKw) + extraKw, (await _client.NetworkAsync(rebased)).Buses.Sum(bus => bus.PKw));
        if (take == "OURS")
            return;
        Assert.Equal(["BUILT Add bus G1 and 1 more element (780 kW) at works-13"], await _client.PlanAsync(rebased));
        var lacking = await _client.RebaseAsync(rebased, await _client.ReimportAsync(second, Demo));
        Assert.Equal(["PLANNED Add bus G1 and 1 more element (780 kW) at works-13"], await _client.PlanAsync(lacking));
    }

    [Fact]
    public async Task A_switch_that_one_export_shows_as_built_is_planned_again_when_the_next_lacks_it()
    {
        var (first, planned) = await _client.PlanOnDemoAsync(Switch(Works13));
        await _client.FollowAsync(planned);

        var second = await _client.ReimportAsync(first, Demo.Edited(lines: [Demo.Line(Works13) with { FromDevice = Device.Switch }]));
        var built = await _client.FollowedAsync(planned, second);
        Assert.Equal([$"BUILT {PlannedSwitch}"], await _client.PlanAsync(built));
        var worth = await _client.EensAsync(first) - await _client.EensAsync(planned);
        Assert.Equal(
            worth,
            (await _client.GetAsync("scenarioVersion", built, "plan { items { benefit { eensKwh } } }")).Number(
                "plan.items.0.benefit.eensKwh"
            ),
            6
        );

        await _client.FollowedAsync(planned, await _client.ReimportAsync(second, Demo));
        Assert.Equal([$"PLANNED {PlannedSwitch}"], await _client.PlanAsync(planned));
        var history = await _client.GetAsync(
            "scenario",
            OwnerOf(planned),
            "benefitHistory { networkVersion { number } benefit { eensKwh } }"
        );
        Assert.Equal(
            [(1, 1), (2, 0), (3, 1)],
            history["benefitHistory"]
                .AsArray()
                .Select(point => (point.Number("networkVersion.number"), Math.Round(point.Number("benefit.eensKwh") / worth, 9)))
        );
    }

    [Fact]
    public async Task A_switch_that_arrives_at_the_other_end_of_its_line_is_put_to_a_person()
    {
        var (first, planned) = await _client.PlanOnDemoAsync(Switch(Works13));
        var second = await _client.ReimportAsync(first, Demo.Edited(lines: [Demo.Line(Works13) with { ToDevice = Device.Switch }]));

        var conflict = Assert.Single(await _client.ConflictsAsync(planned));

        Assert.Equal("RESEMBLES", conflict.Text("reason"));
        var rebased = await _client.RebaseAsync(planned, second, conflict.Resolve("THEIRS"));
        Assert.Equal([$"BUILT Switch on line {Works13} at works-13"], await _client.PlanAsync(rebased));
    }

    [Fact]
    public async Task A_removal_that_an_export_shows_as_done_is_planned_again_when_the_next_has_the_spur_back()
    {
        var (first, planned) = await _client.PlanOnDemoAsync(RemoveLine("L-works-14a3"), new { removeBus = new { id = "works-14a3" } });
        var second = await _client.ReimportAsync(first, Demo.Edited(without: ["works-14a3", "L-works-14a3"]));
        var built = await _client.RebaseAsync(planned, second);
        Assert.Equal(["BUILT Remove bus works-14a3 and 1 more element (14 kW) at works-14a2"], await _client.PlanAsync(built));

        var again = await _client.RebaseAsync(built, await _client.ReimportAsync(second, Demo.Renumbered().Network));

        Assert.StartsWith("PLANNED Remove bus", Assert.Single(await _client.PlanAsync(again)));
        Assert.Equal(await _client.EensAsync(planned), await _client.EensAsync(again), 6);
    }

    [Fact]
    public async Task An_item_moves_to_another_line_or_bus()
    {
        var (_, head) = await _client.PlanOnDemoAsync([Switch(Works13), .. Estate("estate", "works-13", 800)]);
        var items = (await _client.GetAsync("scenarioVersion", head, "plan { items { id } }")).At("plan.items");

        foreach (var (item, to) in new[] { (0, "works-12"), (1, "L-works-14") })
        {
            var move = new
            {
                scenarioId = OwnerOf(head),
                expectedVersionId = head,
                itemId = items[item].Text("id"),
                to,
            };
            head = (await _client.DoAsync("movePlanItem", move, "version { id }")).Text("version.id");
        }

        Assert.Equal(
            ["PLANNED Add bus estate and 1 more element (800 kW) at works-12", "PLANNED Switch on line L-works-14 at works-13"],
            await _client.PlanAsync(head)
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_bus_that_comes_after_districting_joins_the_district_that_feeds_it(bool byExport)
    {
        var districts = Demo.Buses.Select(bus => new
        {
            updateBus = new { id = bus.Id, district = bus.Id.StartsWith("works", StringComparison.Ordinal) ? "East" : "West" },
        });
        var (first, divided) = await _client.PlanOnDemoAsync([.. districts]);
        var grown = Demo.Edited(
            [
                new()
                {
                    Id = "new",
                    PKw = 9,
                    Customers = 300,
                },
            ],
            [
                new()
                {
                    Id = "to-new",
                    From = "works-13",
                    To = "new",
                    LengthKm = 1,
                },
            ],
            ["works-14a3", "L-works-14a3"]
        );

        var later = byExport
            ? await _client.RebaseAsync(divided, await _client.ReimportAsync(first, grown))
            : await _client.CommitAsync(divided, Estate("new", "works-13", 9));

        const string Fields =
            """networkModel { buses(ids: ["new"]) { district } } reliabilityReport { system { customers } districts { customers } }""";
        var version = await _client.GetAsync("version", later, Fields);
        Assert.Equal("East", version.Text("networkModel.buses.0.district"));
        Assert.Equal(
            version.Number("reliabilityReport.system.customers"),
            version.At("reliabilityReport.districts").AsArray().Sum(district => district.Number("customers"))
        );
    }

    [Fact]
    public async Task Customers_in_no_district_have_a_row_of_their_own()
    {
        var (_, partly) = await _client.PlanOnDemoAsync(new { updateBus = new { id = "works-13", district = "East" } });

        var report = await _client.GetAsync("version", partly, "reliabilityReport { system { customers } noDistrict { customers } }");

        Assert.Equal(report.Number("reliabilityReport.system.customers") - 5, report.Number("reliabilityReport.noDistrict.customers"));
    }

    [Fact]
    public async Task Merging_again_after_a_revert_brings_the_changes_again_and_a_merge_that_brings_nothing_says_so()
    {
        var (_, ours) = await _client.PlanOnDemoAsync();
        var theirs = await _client.CommitAsync(await _client.BranchAsync(ours), Switch(Works13));
        var merged = (await _client.MergeAsync(ours, theirs)).Text("version.id");
        var revert = new
        {
            scenarioId = OwnerOf(ours),
            expectedVersionId = merged,
            toVersionId = ours,
        };
        var reverted = (await _client.DoAsync("revertScenario", revert, "version { id }")).Text("version.id");

        var again = (await _client.MergeAsync(reverted, theirs)).Text("version.id");

        Assert.Equal([$"PLANNED {PlannedSwitch}"], await _client.PlanAsync(again));
        Assert.EndsWith("brings nothing new", (await _client.MergeAsync(again, theirs, "message")).Text("version.message"));
    }

    [Fact]
    public async Task A_new_pole_on_a_line_that_was_already_too_low_breaks_no_new_limit()
    {
        var (first, overloaded) = await _client.PlanOnDemoAsync(new { updateAssumptions = new { maxVoltageDropPu = 0.001 } });

        var rebased = await _client.RebaseAsync(overloaded, await _client.ReimportAsync(first, Demo.SplitAtPole()));

        var version = await _client.GetAsync("version", rebased, "newlyBrokenLimits { element } powerFlow { violations { element } }");
        Assert.Contains("pole", version.At("powerFlow.violations").AsArray().Select(violation => violation.Text("element")));
        Assert.Empty(version["newlyBrokenLimits"].AsArray());
    }

    [Fact]
    public async Task Two_loads_that_each_fit_and_together_do_not_are_named_by_the_merge()
    {
        // 30 A at 11 kV is 572 kW.
        var start = await _client.CommitAsync(await _client.LadderScenarioAsync(), new { updateLine = new { id = "a1", ampacityA = 30 } });
        var ours = await _client.CommitAsync(await _client.BranchAsync(start), Load("A1", 300));
        var theirs = await _client.CommitAsync(await _client.BranchAsync(start), Load("A2", 300));
        const string Limits = "id newlyBrokenLimits { description }";

        var merged = await _client.MergeAsync(ours, theirs, Limits);

        foreach (var alone in new[] { ours, theirs, await _client.CommitAsync(merged.Text("version.id"), Switch("a2")) })
            Assert.Empty((await _client.GetAsync("version", alone, Limits))["newlyBrokenLimits"].AsArray());
        Assert.StartsWith("line 'a1' carries 31.", merged.Text("version.newlyBrokenLimits.0.description"));
    }
}
