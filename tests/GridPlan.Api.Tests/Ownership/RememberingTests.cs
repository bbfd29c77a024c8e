using GridPlan.Grains.Analyses;
using GridPlan.Grains.Versions;
using Microsoft.Extensions.Caching.Memory;

namespace GridPlan.Api.Tests.Ownership;

public sealed class RememberingTests
{
    [Fact]
    public async Task A_what_if_is_resolved_once_however_many_fields_and_requests_ask_of_it()
    {
        using var data = new TemporaryFolder();
        await using var server = await LocalServer.StartAsync(data.Path);
        using var client = server.Client();
        var version = await client.LadderScenarioAsync();
        using var computations = new Computations(server);
        async Task<double> AskAsync(int pKw) =>
            (
                await client.GetAsync(
                    "version",
                    version,
                    $$"""
                    whatIf(changes: [{ updateBus: { id: "A1", pKw: {{pKw}} } }]) {
                      reliability { eensKwh } delta { eensKwh } gainers { bus } losers { bus } sectors { count }
                      powerFlow { loadKw } networkModel { loadKw } export(format: JSON) { name }
                    }
                    """
                )
            ).Number("whatIf.reliability.eensKwh");

        Assert.Equal(140, await AskAsync(50), 1e-9);
        Assert.Equal(140, await AskAsync(50), 1e-9);
        Assert.Equal((1, 2), (computations.Of("what-if"), computations.Of(nameof(ReliabilityQuestion))));

        Assert.Equal(144, await AskAsync(60), 1e-9);
        Assert.Equal(160, await AskAsync(100), 1e-9);
        Assert.Equal((3, 3), (computations.Of("what-if"), computations.Of(nameof(ReliabilityQuestion))));
    }

    [Fact]
    public void A_full_cache_keeps_the_newest_entry_and_its_bound_and_gives_up_what_ifs_first()
    {
        using var cache = new VersionCache(1_000);
        CacheKey[] keys = [.. Enumerable.Range(0, 50).Select(number => new CacheKey("default", "test", number))];
        cache.Add(keys[0], "version", 100);

        foreach (var key in keys[1..])
        {
            cache.Add(key, "what-if", 100, CacheItemPriority.Low);

            Assert.NotNull(cache.Find<string>(key));
            Assert.InRange(keys.Count(known => cache.Find<string>(known) is not null), 2, 10);
        }

        Assert.Equal("version", cache.Find<string>(keys[0]));
    }

    [Fact]
    public async Task A_sweep_resolves_each_point_once_from_its_check_to_its_result()
    {
        using var data = new TemporaryFolder();
        await using var server = await LocalServer.StartAsync(data.Path);
        using var client = server.Client();
        var version = await client.LadderScenarioAsync();
        using var computations = new Computations(server);
        double[] values = [1.5, 2];
        var sweep = new { scenarioVersionId = version, parameter = "LOAD_GROWTH", values, study = new { reliability = new { } } };

        await client.DoAsync("startSweep", sweep);

        Assert.Equal("SUCCEEDED", await client.WaitAsync($"{OwnerOf(version)}.run.1"));
        Assert.Equal("SUCCEEDED", await client.WaitAsync($"{OwnerOf(version)}.run.2"));
        Assert.Equal(2, computations.Of("what-if"));
    }

    [Fact]
    public async Task An_answer_too_large_for_the_cache_is_not_computed_again_for_each_page()
    {
        using var data = new TemporaryFolder();
        await using var server = await LocalServer.StartAsync(data.Path, options => options with { Platform = new() { CacheBytes = 1 } });
        using var client = server.Client();
        var version = await client.ImportCombAsync();
        using var computations = new Computations(server);

        var flow = await client.GetAsync("version", version, "powerFlow { lines { id } }");

        Assert.Equal(Comb.Loads, flow.At("powerFlow.lines").AsArray().Count);
        Assert.Equal(1, computations.Of(nameof(PowerFlowQuestion)));
    }
}
