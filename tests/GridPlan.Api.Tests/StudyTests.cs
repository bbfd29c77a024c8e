namespace GridPlan.Api.Tests;

public sealed class StudyTests(SharedServer shared) : IDisposable
{
    private const string PortfolioFile = """
        { "kind": "portfolio", "formatVersion": 1, "discountRate": 0,
          "years": [ { "goal": 1000, "budgets": { "crew": 10 } } ],
          "actions": [ { "id": "inspect", "energyValue": 1, "market": 100, "yearlyMarket": [100], "costs": { "crew": 2 }, "recovery": [5] } ] }
        """;

    private static readonly object PortfolioStudy = new { portfolio = new { method = "EXACT" } };

    private readonly GraphQLClient _client = shared.NewWorkspace();

    public void Dispose() => _client.Dispose();

    [Fact]
    public async Task A_portfolio_scenario_needs_no_network_and_compares_by_npv()
    {
        var first = await PortfolioScenarioAsync();
        var baseline = await _client.ApplyAsync(first, await _client.RunAsync(first, PortfolioStudy));
        var audit = new
        {
            id = "audit",
            energyValue = 1,
            market = 1,
            yearlyMarket = new[] { 1 },
            costs = new[] { new { resource = "crew", amount = 4 } },
            recovery = new[] { 50 },
        };
        var richer = await _client.CommitAsync(
            baseline,
            new { updateYear = new { year = 1, budgets = new[] { new { resource = "crew", amount = 20 } } } },
            new { addAction = audit }
        );
        var alternative = await _client.ApplyAsync(richer, await _client.RunAsync(richer, PortfolioStudy));

        var compared = await _client.SendAsync(
            """
            query($baseline: ID!, $alternative: ID!) {
              compare(baselineVersionId: $baseline, alternativeVersionIds: [$alternative]) {
                baseline { economics { npv } reliability { saifi } }
                alternatives { delta { npv } version { portfolioModel { actions { id planned costs { amount } } } } }
              }
            }
            """,
            new { baseline, alternative }
        );

        Assert.Equal(5 * 3, compared.Number("baseline.economics.npv"), 1e-9);
        Assert.Equal(46 + 8 * 3 - 5 * 3, compared.Number("alternatives.0.delta.npv"), 1e-9);
        Assert.Equal(
            """{"id":"audit","planned":[1],"costs":[{"amount":4}]}""",
            compared.At("alternatives.0.version.portfolioModel.actions.0").ToJsonString()
        );
        Assert.Null(compared.At("baseline.reliability"));
    }

    [Fact]
    public async Task A_plan_made_by_hand_has_its_broken_constraints_named()
    {
        var version = await _client.CommitAsync(
            await PortfolioScenarioAsync(),
            new { updateAction = new { id = "inspect", planned = new[] { 6 } } }
        );

        var plan = await _client.GetAsync("version", version, "portfolioModel { plan { violations { kind resource used limit } } }");

        Assert.Equal(
            """[{"kind":"BUDGET","resource":"crew","used":12,"limit":10}]""",
            plan.At("portfolioModel.plan.violations").ToJsonString()
        );
    }

    [Fact]
    public async Task A_portfolio_gains_and_loses_a_year_in_one_commit()
    {
        var first = await PortfolioScenarioAsync();
        var longer = await _client.CommitAsync(
            first,
            new
            {
                addYear = new
                {
                    year = 2,
                    goal = 5,
                    budgets = new[] { new { resource = "crew", amount = 1 } },
                },
            },
            new
            {
                updateAction = new
                {
                    id = "inspect",
                    yearlyMarket = new[] { 1, 1 },
                    recovery = new[] { 5, 1 },
                },
            },
            new { updatePortfolio = new { discountRate = 0.1 } }
        );
        var refused = await _client.SendAsync(
            "Commit",
            new
            {
                scenario = OwnerOf(first),
                expected = longer,
                changes = new[] { new { removeYear = new { year = 2 } } },
            }
        );

        Assert.Equal(
            5,
            (await _client.GetAsync("version", longer, "portfolioModel { years { goal } }")).Number("portfolioModel.years.1.goal")
        );
        Assert.Contains("action 'inspect'", refused.Text("errors.0.message"));
    }

    [Fact]
    public async Task An_applied_schedule_gives_the_saifi_and_cost_that_its_study_promised()
    {
        var first = await _client.CreateScenarioAsync(await _client.ImportAsync(DemoNetwork));
        var run = await _client.RunAsync(
            first,
            new
            {
                maintenance = new
                {
                    horizon = new
                    {
                        years = 2,
                        beta = 0.3,
                        discountRate = 0.05,
                    },
                },
            }
        );
        var plan = (await _client.GetAsync("run", run, "result { ... on MaintenancePlan { saifi cost } }"))["result"];
        var applied = await _client.ApplyAsync(first, run);

        var years = await _client.GetAsync("version", applied, "one: reliability(year: 1) { saifi } two: reliability(year: 2) { saifi }");
        var economics = await _client.SendAsync(
            "query($applied: ID!) { compare(baselineVersionId: $applied, alternativeVersionIds: [], prices: { discountRate: 0.05 }) { baseline { economics { maintenanceCost } } } }",
            new { applied }
        );

        Assert.Equal(plan.Number("saifi.0"), years.Number("one.saifi"), 1e-9);
        Assert.Equal(plan.Number("saifi.1"), years.Number("two.saifi"), 1e-9);
        Assert.Equal(plan.Number("cost"), economics.Number("baseline.economics.maintenanceCost"), 1e-5);
    }

    [Fact]
    public async Task A_chosen_district_plan_labels_the_buses_and_gives_indices_by_district()
    {
        var first = await _client.LadderScenarioAsync();
        var runId = await _client.RunAsync(first, new { districts = new { count = 2, balance = "LOAD" } });
        var chosen = (await _client.GetAsync("run", runId, "result { ... on DistrictFront { plans { districts } } }"))
            .At("result.plans.0.districts.0")
            .AsArray();

        var version = (
            await _client.DoAsync(
                "applyRun",
                new
                {
                    scenarioId = OwnerOf(first),
                    expectedVersionId = first,
                    runId,
                    planIndex = 0,
                },
                "version { networkModel { buses { id district } } reliabilityReport { districts { id eensKwh } } }"
            )
        )["version"];

        Assert.Equal(
            chosen.Select(bus => bus.GetValue<string>()),
            version.At("networkModel.buses").AsArray().Where(bus => bus.Text("district") == "D1").Select(bus => bus.Text("id"))
        );
        Assert.Equal(160, version.At("reliabilityReport.districts").AsArray().Sum(district => district.Number("eensKwh")), 1e-9);
    }

    [Fact]
    public async Task Simulated_versions_share_their_random_numbers()
    {
        var baselineVersionId = await _client.LadderScenarioAsync();
        var improved = await _client.CommitAsync(baselineVersionId, Switch("a2"));
        var simulation = new
        {
            years = 2000,
            limits = new[]
            {
                new
                {
                    index = "SAIFI",
                    limit = 0.4,
                    fixedPenalty = 10,
                },
            },
        };

        var alone = await _client.GetAsync(
            "run",
            await _client.RunAsync(improved, new { simulation }),
            "result { ... on SimulationResult { eensKwh { mean } } }"
        );
        var paired = await _client.GetAsync(
            "run",
            await _client.RunAsync(improved, new { simulationComparison = new { baselineVersionId, simulation } }),
            "result { ... on SimulationComparison { alternative { eensKwh { mean } } eensKwhDelta { mean max } } }"
        );

        Assert.Equal(alone.Number("result.eensKwh.mean"), paired.Number("result.alternative.eensKwh.mean"));
        Assert.True(paired.Number("result.eensKwhDelta.mean") < 0 && paired.Number("result.eensKwhDelta.max") < 1e-9);
    }

    [Theory]
    [InlineData("LOAD_GROWTH", new[] { 1, 1.5, 2 }, new[] { 160.0, 240, 320 })]
    [InlineData("SWITCH_COUNT", new[] { 0.0, 1, 2 }, new[] { 160.0, 140, 120 })]
    [InlineData("SWITCH_BUDGET", new[] { 0.5, 1.5 }, new[] { 160.0, 140 })]
    [InlineData("BUDGET_FACTOR", new[] { 1.0, 2 }, new[] { 15.0, 30 })]
    [InlineData("VOLTAGE_LIMIT", new[] { 0.001, 0.1 }, new[] { 140.0, 120 })]
    public async Task A_sweep_runs_its_study_for_each_value(string parameter, double[] values, double[] expected)
    {
        var (scenarioVersionId, study) = parameter switch
        {
            "BUDGET_FACTOR" => (await PortfolioScenarioAsync(), PortfolioStudy),
            "VOLTAGE_LIMIT" => (
                await _client.CommitAsync(await _client.LadderScenarioAsync(), Switch("a2"), Switch("t2")),
                new { reliability = new { restoration = "ELECTRICAL" } }
            ),
            "LOAD_GROWTH" => (await _client.LadderScenarioAsync(), new { reliability = new { } }),
            _ => (await _client.LadderScenarioAsync(), new { switches = new { restoration = "NONE" } }),
        };

        var sweep = (
            await _client.DoAsync(
                "startSweep",
                new
                {
                    scenarioVersionId,
                    parameter,
                    values,
                    study,
                },
                "sweep { id points { run { id } } }"
            )
        )["sweep"];
        foreach (var point in sweep["points"].AsArray())
            await _client.WaitAsync(point.Text("run.id"));
        var points = await _client.GetAsync(
            "sweep",
            sweep.Text("id"),
            """
            points { run { result { ... on SystemReliability { y: eensKwh } ... on SwitchPlan { y: eensKwh } ... on PortfolioPlan { y: npv } } } }
            """
        );

        Assert.Equal(expected, points["points"].AsArray().Select(point => Math.Round(point.Number("run.result.y"), 6)));
    }

    private async Task<string> PortfolioScenarioAsync()
    {
        var files = new[] { new { name = "portfolio.json", content = PortfolioFile } };
        var portfolio = await _client.DoAsync("importPortfolio", new { name = "Actions", files }, "portfolio { head { id } }");
        var input = new { name = "Losses", portfolioVersionId = portfolio.Text("portfolio.head.id") };
        return (await _client.DoAsync("createScenario", input, "scenario { head { id } }")).Text("scenario.head.id");
    }
}
