using System.Text.Json.Nodes;

namespace GridPlan.Api.Tests.Stored;

/// <summary>A server on the complete fixture's store, which requires a credential.</summary>
public sealed class ReleasedStore : IAsyncLifetime
{
    internal static readonly StoredFixture Fixture = new("format-1-complete");

    private readonly TemporaryFolder _data = Fixture.CopyStore();
    private LocalServer _server;

    /// <summary>Signs in with a key that the release made.</summary>
    public GraphQLClient Client(string role) => _server.Client(credential: Fixture.ReadJson("access.json").Text($"secrets.{role}"));

    public async ValueTask InitializeAsync() =>
        _server = await LocalServer.StartAsync(_data.Path, options => options with { Access = new() { AdminKey = new('k', 32) } });

    public async ValueTask DisposeAsync()
    {
        await _server.DisposeAsync();
        _data.Dispose();
    }
}

public sealed class ContinuedWorkTests(ReleasedStore store) : IClassFixture<ReleasedStore>, IDisposable
{
    private static readonly JsonNode Released = ReleasedStore.Fixture.ReadJson("answer.json")["data"];

    private readonly GraphQLClient _client = store.Client("PLANNER");

    public void Dispose() => _client.Dispose();

    [Theory]
    [InlineData("VIEWER")]
    [InlineData("PLANNER")]
    [InlineData("ADMIN")]
    public async Task A_key_keeps_its_role(string role)
    {
        using var client = store.Client(role);

        Assert.Equal(role, (await client.SendAsync("{ viewer { role } }")).Text("role"));
    }

    [Fact]
    public async Task Members_and_keys_are_listed()
    {
        using var admin = store.Client("ADMIN");

        var answer = await admin.PostAsync("{ members { user name role } apiKeys { id name role createdAt createdBy } }");

        JsonAssert.Subset(ReleasedStore.Fixture.ReadJson("access.json")["answer"], answer, tolerance: 0);
    }

    [Fact]
    public async Task A_repeated_request_gets_the_version_that_it_made()
    {
        var edits = Scenario("Edits");
        var request = new
        {
            scenarioId = edits.Text("id"),
            expectedVersionId = edits.Text("versions.nodes.4.id"),
            toVersionId = edits.Text("versions.nodes.2.id"),
            requestId = "revert",
        };

        Assert.Equal(edits.Text("head.id"), (await _client.DoAsync("revertScenario", request, "version { id }")).Text("version.id"));
    }

    [Fact]
    public async Task Applying_the_stored_runs_again_makes_the_changes_that_it_made()
    {
        var versions = Scenario("Applied").At("versions.nodes").AsArray();
        var head = await _client.BranchAsync(versions[0].Text("id"));

        Assert.Equal(5, versions.Count);
        foreach (var applied in versions.Skip(1))
        {
            head = await _client.ApplyAsync(head, applied.Text("appliedRun.id"));
            Assert.Equal(0, await DifferencesAsync(applied.Text("id"), head));
        }
    }

    [Fact]
    public async Task Every_stored_result_can_be_exported()
    {
        var runs = Scenario("Studies").At("runs.nodes").AsArray().Where(run => run.Text("status") == "SUCCEEDED").ToList();

        Assert.NotEmpty(runs);
        foreach (var run in runs)
            Assert.NotEmpty((await _client.GetAsync("run", run.Text("id"), "export(format: XLSX) { base64 }")).Text("export.base64"));
    }

    [Fact]
    public async Task A_merge_finds_its_ancestor_through_a_stored_merge()
    {
        // The long history has merged the applied plans, so taking one of them back is all that this merge brings.
        var ours = await _client.BranchAsync(Scenario("Long history").Text("head.id"));
        var theirs = await _client.CommitAsync(
            await _client.BranchAsync(Scenario("Applied").Text("head.id")),
            new
            {
                setDevice = new
                {
                    line = "L2",
                    end = "FROM",
                    device = "NONE",
                },
            }
        );
        var merge = new
        {
            scenarioId = OwnerOf(ours),
            expectedVersionId = ours,
            fromVersionId = theirs,
        };

        var merged = await _client.DoAsync("mergeScenario", merge, "version { changes { nodes { elementId fields { field } } } }");

        // The release left a bus that came after the districting in no district, which the merge mends.
        var changes = merged.At("version.changes.nodes").AsArray();
        Assert.Equal(
            ["spare district", "L2 fromDevice"],
            changes.Select(change => $"{change["elementId"]} {change["fields"].AsArray().Single()["field"]}")
        );
    }

    [Fact]
    public async Task A_follower_follows_and_runs_its_saved_study()
    {
        var follower = Scenario("Follower");

        var revised = await _client.ReviseAsync(Released.Text("networks.nodes.0.head.id"), Load("e", 321));

        await Eventually.TrueAsync(async () =>
        {
            var saved = await _client.GetAsync(
                "scenario",
                follower.Text("id"),
                "savedStudies { lastRun { status scenarioVersion { networkVersion { id } } } }"
            );
            var run = saved.At("savedStudies.0.lastRun");
            return run.Text("scenarioVersion.networkVersion.id") == revised && run.Text("status") == "SUCCEEDED";
        });
    }

    private static JsonNode Scenario(string name) => Released.At("scenarios.nodes").AsArray().Single(node => node.Text("name") == name);

    private async Task<int> DifferencesAsync(string from, string to)
    {
        const string Diff = "query($from: ID!, $to: ID!) { diff(fromVersionId: $from, toVersionId: $to) { totalCount } }";
        return (int)(await _client.SendAsync(Diff, new { from, to }))["totalCount"];
    }
}
