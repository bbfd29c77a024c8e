using System.Diagnostics;
using System.Text.Json.Nodes;
using GridPlan.Api.Tests.Access;

namespace GridPlan.Api.Tests.Operations;

/// <summary>The reference implementations of GraphQL and its two transports, from npm.</summary>
public class StandardClientTests(SharedServer shared, SecuredServer secured)
{
    [Fact]
    public async Task The_graphql_http_audit_passes_every_MUST()
    {
        var checks = await RunAsync("audit.js", shared.Server.Url);

        var failed = checks.Where(check => check.Text("status") != "ok").Select(check => $"{check["name"]}: {check["reason"]}").ToList();
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{checks.Count - failed.Count} of {checks.Count} pass.\n{string.Join('\n', failed)}"
        );
        Assert.True(checks.Count(check => check.Text("name").StartsWith("MUST", StringComparison.Ordinal)) >= 10);
        Assert.DoesNotContain(failed, check => check.StartsWith("MUST", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_graphql_ws_client_receives_a_runs_progress_and_its_end()
    {
        var workspace = SecuredServer.NewWorkspace();
        var (_, key) = await secured.NewKeyAsync(workspace, "PLANNER");
        using var client = secured.Server.Client(workspace, key);
        await NpmPackages.InstallAsync(Repository.PathOf("tests/clients"));
        var run = await client.StartSearchAsync(await client.CreateScenarioAsync(await client.ImportAsync(DemoNetwork)));

        var updates = await RunAsync("watch.js", secured.Server.Url, workspace, key, run);

        Assert.Contains(updates, update => update.Text("status") == "RUNNING" && update["progress"]?["bestValue"] is not null);
        Assert.Equal("CANCELLED", updates[^1].Text("status"));
    }

    [Fact]
    public async Task The_served_schema_breaks_no_client_of_the_released_one() =>
        Assert.Empty(await RunAsync("breaks.js", Repository.PathOf("api/released/schema.graphql"), shared.Server.Url));

    [Fact]
    public async Task The_schema_check_tells_a_break_from_an_addition()
    {
        using var folder = new TemporaryFolder();
        var earlier = folder.Write(
            "earlier.graphql",
            "type Query { viewer: Viewer! } type Viewer { name: String! gone: Int } input ActionRequirementInput { ratio: Float! = 2 }"
        );

        var breaks = string.Join('\n', await RunAsync("breaks.js", earlier, shared.Server.Url));

        Assert.All(["Viewer.gone", "required field action", "ActionRequirementInput.ratio"], expected => Assert.Contains(expected, breaks));
        Assert.Equal(3, breaks.Split('\n').Length);
    }

    private static async Task<JsonArray> RunAsync(string script, params string[] arguments)
    {
        var folder = Repository.PathOf("tests/clients");
        await NpmPackages.InstallAsync(folder);
        using var node = Process.Start(
            new ProcessStartInfo("node", [Path.Combine(folder, script), .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        try
        {
            var output = await Task.WhenAll(node.StandardOutput.ReadToEndAsync(), node.StandardError.ReadToEndAsync())
                .WaitAsync(TimeSpan.FromMinutes(4));
            Assert.True(output[0].StartsWith('['), output[1]);
            return JsonNode.Parse(output[0]).AsArray();
        }
        finally
        {
            node.Kill();
        }
    }
}
