using GridPlan.Cli.Output;

namespace GridPlan.Cli.Tests.Docs;

/// <summary>A server started with the arguments of the README's run command.</summary>
public sealed class DemoServer : IAsyncLifetime
{
    private readonly TemporaryFolder _data = new();

    public ServerProcess Process { get; private set; }

    public async ValueTask InitializeAsync()
    {
        var run = CodeBlock.Of("README.md").SelectMany(block => block.Commands()).First(words => words is ["dotnet", "run", ..]);
        Assert.Equal(["dotnet", "run", "--project", "src/GridPlan.Cli", "--", "serve"], run[..6]);
        Process = await ServerProcess.StartAsync([.. run[6..], "--data", _data.Path]);
    }

    public ValueTask DisposeAsync()
    {
        Process?.Dispose();
        _data.Dispose();
        return ValueTask.CompletedTask;
    }
}

public class ManualTests(DemoServer demo) : IClassFixture<DemoServer>
{
    /// <summary>Their commands need a server, a store or files of the reader's own, so they are only parsed.</summary>
    private static readonly string[] NotRun = ["docs/access.md", "docs/backups.md", "docs/cluster.md"];

    private static readonly string[] OnTheDemo = ["README.md", "docs/graphql.md"];

    public static TheoryData<string> PagesToRun() =>
        [.. Manual.Pages.Except(NotRun).Where(page => CodeBlock.Of(page).Any(PageRunner.Runs))];

    [Theory]
    [MemberData(nameof(PagesToRun))]
    public async Task Every_command_and_query_of_a_page_gives_what_the_page_shows(string page)
    {
        using var reader = new PageRunner(demo.Process, OnTheDemo.Contains(page) ? "default" : Guid.NewGuid().ToString("N"));

        foreach (var block in CodeBlock.Of(page))
            await reader.RunAsync(block);

        Assert.True(reader.StepsRun > 0);
    }

    [Fact]
    public async Task A_workspace_moves_between_servers_as_one_file()
    {
        using var folder = new TemporaryFolder();
        string[] here = ["--server", demo.Process.Url],
            there = [.. here, "--workspace", "moved"];

        await CliRun.Json(["export", "--output", folder.PathOf("all.gridplan"), .. here]);
        await CliRun.Json(["import", folder.PathOf("all.gridplan"), .. there]);

        string[] compare = ["compare", "Today's network", "Five new switches", "Three-year maintenance@2"];
        Assert.Equal((await CliRun.Json([.. compare, .. here])).ToJsonString(), (await CliRun.Json([.. compare, .. there])).ToJsonString());
    }

    [Theory]
    [InlineData("No network, portfolio or scenario is called 'Nope'", "log", "Nope")]
    [InlineData("has no version or tag '9'", "diff", "Load growth@9", "Load growth")]
    [InlineData("is not the head", "commit", "Load growth@1", "--switches", "L-moor-05")]
    [InlineData("no such line", "commit", "Load growth", "--switches", "nope")]
    [InlineData("--changes", "commit", "Load growth", "--changes", "{ oops")]
    [InlineData("is a network", "rebase", "Demo utility (synthetic)")]
    public async Task A_mistake_against_a_server_exits_with_2_and_says_what_it_was(string expected, params string[] args)
    {
        var run = await CliRun.Of([.. args, "--server", demo.Process.Url]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(expected, run.Error);
    }

    [Fact]
    public void The_commands_that_are_not_run_parse()
    {
        var tree = CommandTree.Create(new Terminal(TextWriter.Null, TextWriter.Null));
        var commands = NotRun.SelectMany(CodeBlock.Of).SelectMany(block => block.Commands()).Where(words => words is ["gridplan", ..]);

        Assert.NotEmpty(commands);
        Assert.All(commands, words => Assert.Empty(tree.Parse([.. words.Skip(1).TakeWhile(word => word != "&")]).Errors));
    }
}
