using System.Text.Json.Nodes;

namespace GridPlan.Cli.Tests;

public sealed class EmptyServer : IAsyncLifetime
{
    private readonly TemporaryFolder _data = new();

    public ServerProcess Process { get; private set; }

    public async ValueTask InitializeAsync() => Process = await ServerProcess.StartAsync(["--data", _data.Path]);

    public ValueTask DisposeAsync()
    {
        Process?.Dispose();
        _data.Dispose();
        return ValueTask.CompletedTask;
    }
}

/// <summary>Each test has a workspace with the network Valley, and the scenario Plan on it.</summary>
public sealed class ReimportCommandTests(EmptyServer server) : IClassFixture<EmptyServer>, IAsyncLifetime
{
    private const string Upgrade = """{ "updateLine": { "id": "L4", "failureRate": 0.15 } }""";

    private static readonly string NextMonth = Repository.PathOf("scenarios/next-month");

    private readonly string[] _remote = ["--server", server.Process.Url, "--workspace", Guid.NewGuid().ToString("N")];

    public async ValueTask InitializeAsync()
    {
        await Json("import", Repository.PathOf("scenarios/two-feeders"), "--name", "Valley");
        await Json("branch", "Valley", "Plan");
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    [Fact]
    public async Task A_preview_saves_nothing_and_follows_corrections_from_flags_and_files()
    {
        using var folder = new TemporaryFolder();
        var file = folder.Write("matches.json", """[{ "elementKind": "LINE", "oldId": "L4", "newIds": [] }]""");
        await Json("commit", "Plan", "--changes", Upgrade);
        string[] preview = ["import", NextMonth, "--into", "Valley", "--preview"];

        var found = (await Json(preview))["preview"];
        var byFlag = (await Json([.. preview, "--match", "line:L4=", "--match", "line:L3=203,204"]))["preview"];
        var byFile = (await Json([.. preview, "--corrections", file]))["preview"];

        Assert.Equal("STAYS_BEHIND", found.Text("scenarios.0.fate"));
        Assert.Equal(1040, found.Number("system.after.loadKw"));
        Assert.Equal("CONFLICTED", byFlag.Text("scenarios.0.fate"));
        Assert.Equal(byFlag["correspondence"].ToJsonString(), byFile["correspondence"].ToJsonString());
        Assert.Single((await Json("log", "Valley"))["versions"].AsArray());
    }

    [Theory]
    [InlineData("--preview is for a new version", "--preview")]
    [InlineData("is not KIND:OLD=NEW", "--into", "Valley", "--match", "L4=205")]
    [InlineData("nowhere", "--into", "Valley", "--match", "line:L4=nowhere")]
    public async Task A_mistaken_import_saves_nothing(string expected, params string[] flags)
    {
        var run = await Run(["import", NextMonth, .. flags]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(expected, run.Error);
        Assert.Equal(1, Assert.Single((await Json("list"))["networks"].AsArray()).Number("head.number"));
    }

    [Fact]
    public async Task A_flagged_export_says_what_to_do_and_waits_until_it_is_accepted()
    {
        var import = await Run("import", Repository.PathOf("scenarios/demo-utility"), "--into", "Valley");

        Assert.Contains("It looks like another network", import.Out);
        Assert.Contains("gridplan accept Valley, or gridplan revert Valley@1", import.Error);
        Assert.NotEmpty((await Json("plan", "Plan")).At("standing.waitsFor").AsArray());
        await Json("accept", "Valley");
        Assert.Empty((await Json("plan", "Plan")).At("standing.waitsFor").AsArray());
    }

    [Fact]
    public async Task Every_choice_that_a_conflict_prints_settles_it()
    {
        await LoseTheUpgradedLineAsync();

        var refused = await Run("rebase", "Plan");
        var offers = refused
            .Out.Split('\n')
            .Select(line => line.Trim().Split(' '))
            .Where(words => words[0] is "--choose" or "--move")
            .ToList();

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains(offers, offer => offer[0] == "--choose");
        Assert.Contains(offers, offer => offer[1].EndsWith("=ID", StringComparison.Ordinal));
        foreach (var (index, offer) in offers.Index())
        {
            await Json("branch", "Plan", $"Try {index}");
            await Json("rebase", $"Try {index}", offer[0], offer[1].Replace("=ID", "=206"));
        }

        Assert.Equal("line/206", (await Json("plan", $"Try {offers.Count - 1}")).Text("items.0.id"));
    }

    [Theory]
    [InlineData("fits none of these conflicts", "--move", "line:L9:failureRate=206")]
    [InlineData("is not a way to settle this", "--choose", "line:L4:failureRate=mine")]
    [InlineData("no line 'nowhere'", "--move", "line:L4:failureRate=nowhere")]
    public async Task A_mistyped_choice_is_not_left_to_take(string expected, string flag, string choice)
    {
        await LoseTheUpgradedLineAsync();

        var run = await Run("rebase", "Plan", flag, choice, "--take", "theirs");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(expected, run.Error);
        Assert.Equal("IN_CONFLICT", (await Json("plan", "Plan")).Text("items.0.state"));
    }

    [Fact]
    public async Task Two_loads_that_each_fit_are_merged_with_a_warning()
    {
        await Json("branch", "Plan", "Other");
        var first = await Run("commit", "Plan", "--changes", """{ "updateBus": { "id": "e", "pKw": 450 } }""");
        var second = await Run("commit", "Other", "--changes", """{ "growLoad": { "feeder": "L5", "factor": 1.5 } }""");

        var merge = await Run("merge", "Plan", "Other");

        Assert.Empty(first.Error + second.Error);
        Assert.Equal(0, merge.ExitCode);
        Assert.Contains("newly breaks 1 electrical limit(s): line 'L5'", merge.Error);
    }

    [Fact]
    public async Task A_plan_longer_than_one_request_is_listed_whole()
    {
        await Json("import", Repository.PathOf("scenarios/demo-utility"), "--name", "Town");
        await Json("branch", "Town", "Cables");
        var lines = File.ReadLines(Repository.PathOf("scenarios/demo-utility/lines.csv")).Skip(1).Take(60).Select(row => row.Split(',')[0]);
        var changes = lines.Select(id => $$"""{ "updateLine": { "id": "{{id}}", "failureRate": 0.0001 } }""");
        await Json("commit", "Cables", "--changes", $"[{string.Join(',', changes)}]");

        var items = (await Json("plan", "Cables"))["items"].AsArray();

        Assert.Equal(60, items.Select(item => item.Text("id")).Distinct().Count());
        Assert.Empty((await Json("plan", "Cables@1"))["items"].AsArray());
    }

    private async Task LoseTheUpgradedLineAsync()
    {
        await Json("commit", "Plan", "--changes", Upgrade);
        await Json("import", NextMonth, "--into", "Valley", "--match", "line:L4=");
    }

    private Task<CliRun> Run(params string[] args) => CliRun.Of([.. args, .. _remote]);

    private Task<JsonNode> Json(params string[] args) => CliRun.Json([.. args, .. _remote]);
}
