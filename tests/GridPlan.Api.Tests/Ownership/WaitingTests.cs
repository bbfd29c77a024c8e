using GridPlan.Grains.Documents;
using Microsoft.Extensions.DependencyInjection;

namespace GridPlan.Api.Tests.Ownership;

/// <summary>One call is held for as long as the test likes, and others must pass it.</summary>
public sealed class WaitingTests : IAsyncLifetime, IDocumentStore
{
    private static readonly object Indices = new { reliability = new { } };

    private readonly TemporaryFolder _data = new();
    private readonly MemoryDocuments _documents = new();
    private readonly TaskCompletionSource _held = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _released = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private string _heldWrites;
    private LocalServer _server;
    private GraphQLClient _client;

    public async ValueTask InitializeAsync()
    {
        _server = await LocalServer.StartAsync(_data.Path, adjust: builder => builder.Services.AddSingleton<IDocumentStore>(this));
        _client = _server.Client();
    }

    public async ValueTask DisposeAsync()
    {
        _released.TrySetResult();
        _client.Dispose();
        await _server.DisposeAsync();
        _data.Dispose();
    }

    [Fact]
    public async Task A_commit_passes_a_run_that_is_starting_and_neither_loses_what_the_other_wrote()
    {
        var version = await _client.LadderScenarioAsync();
        _heldWrites = "/runs/";
        var starting = _client.DoAsync("startRun", new { scenarioVersionId = version, study = Indices, saveAs = "Indices" });
        await HeldAsync();

        var head = await _client.CommitAsync(version, Switch("a2"));

        await ReleaseAsync(starting);
        var scenario = await _client.GetAsync("scenario", OwnerOf(head), "head { id } savedStudies { name }");
        Assert.Equal((head, "Indices"), (scenario.Text("head.id"), scenario.Text("savedStudies.0.name")));
    }

    [Fact]
    public async Task A_commit_passes_a_follower_that_is_starting_its_saved_study()
    {
        var network = await _client.ImportLadderAsync();
        var version = await _client.CreateScenarioAsync(network);
        await _client.DoAsync("startRun", new { scenarioVersionId = version, study = Indices, saveAs = "Indices" });
        await _client.WaitAsync($"{OwnerOf(version)}.run.1");
        await _client.ReviseAsync(network, Load("A1", 1));
        _heldWrites = "/runs/";
        var following = _client.DoAsync("followScenario", new { scenarioId = OwnerOf(version), following = true });
        await HeldAsync();

        var head = await _client.CommitAsync($"{OwnerOf(version)}.2", Switch("a2"));

        await ReleaseAsync(following);
        var scenario = await _client.GetAsync("scenario", OwnerOf(head), "head { id } runs { totalCount }");
        Assert.Equal((head, 2), (scenario.Text("head.id"), scenario.Number("runs.totalCount")));
    }

    [Fact]
    public async Task Reads_pass_a_commit()
    {
        var version = await _client.LadderScenarioAsync();
        _heldWrites = "/versions/";
        var committing = _client.CommitAsync(version, Switch("a2"));
        await HeldAsync();

        var read = await _client.GetAsync("scenario", OwnerOf(version), "runs { totalCount } head { reliability { eensKwh } }");

        Assert.Equal(160, read.Number("head.reliability.eensKwh"), 1e-9);
        await ReleaseAsync(committing);
    }

    [Fact]
    public async Task A_list_passes_a_new_entry_in_the_index()
    {
        var version = await _client.LadderScenarioAsync();
        _heldWrites = "/index/";
        var branching = _client.BranchAsync(version);
        await HeldAsync();

        Assert.Equal(1, (await _client.SendAsync("{ scenarios { totalCount } }")).Number("totalCount"));

        await ReleaseAsync(branching);
        Assert.Equal(2, (await _client.SendAsync("{ scenarios { totalCount } }")).Number("totalCount"));
    }

    [Fact]
    public async Task A_commit_and_another_analysis_pass_an_analysis()
    {
        var version = await _client.LadderScenarioAsync();
        using var computations = new Computations(_server);
        computations.Starting = kind =>
        {
            if (kind == nameof(Grains.Analyses.PowerFlowQuestion) && _held.TrySetResult())
                _released.Task.Wait();
        };
        var analysing = _client.GetAsync("version", version, "powerFlow { loadKw }");
        await HeldAsync();

        await _client.CommitAsync(version, Switch("a2"));
        Assert.Equal(160, await _client.EensAsync(version), 1e-9);

        await ReleaseAsync(analysing);
    }

    [Fact]
    public async Task Runs_that_start_together_each_get_a_number()
    {
        var version = await _client.LadderScenarioAsync();

        var runs = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => _client.StartRunAsync(version, Indices)));

        Assert.Equal(Enumerable.Range(1, 6).Select(number => $"{OwnerOf(version)}.run.{number}"), runs.Order());
    }

    Task<Stored<byte[]>> IDocumentStore.ReadAsync(string key) => _documents.ReadAsync(key);

    async Task<string> IDocumentStore.TryWriteAsync(string key, byte[] body, string expectedTag)
    {
        if (_heldWrites is not null && key.Contains(_heldWrites, StringComparison.Ordinal) && _held.TrySetResult())
            await _released.Task;
        return await _documents.TryWriteAsync(key, body, expectedTag);
    }

    private Task HeldAsync() => _held.Task.WaitAsync(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken);

    private Task ReleaseAsync(Task held)
    {
        Assert.False(held.IsCompleted);
        _released.SetResult();
        return held;
    }
}
