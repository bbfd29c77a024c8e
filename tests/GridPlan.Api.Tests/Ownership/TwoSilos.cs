using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using GridPlan.Grains.Documents;
using GridPlan.Grains.Questions;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace GridPlan.Api.Tests.Ownership;

/// <summary>A cluster in the test's process. Everything is made before the far silo joins, so the near one owns it all.</summary>
public sealed class TwoSilos : IAsyncLifetime, IOutgoingGrainCallFilter
{
    private readonly TemporaryFolder _data = new();
    private readonly MemoryDocuments _documents = new();

    public string Network { get; private set; }

    public string Portfolio { get; private set; }

    /// <summary>Pins both, and is in conflict with the network's head.</summary>
    public string Scenario { get; private set; }

    public string LargeNetwork { get; private set; }

    internal LocalServer Near { get; private set; }

    internal LocalServer Far { get; private set; }

    /// <summary>The pages that the far silo has asked for.</summary>
    internal ConcurrentQueue<PageAddress> Pages { get; } = new();

    public async ValueTask InitializeAsync()
    {
        var primary = FreePort();
        Near = await StartAsync(primary, primary);
        using var client = Near.Client();
        Network = await client.ImportAsync(DemoNetwork);
        LargeNetwork = await client.ImportCombAsync();
        var files = FilesAt(Repository.PathOf("scenarios/loss-reduction/portfolio.json"));
        var imported = await client.DoAsync("importPortfolio", new { name = "Actions", files }, "portfolio { head { id } }");
        var unplanned = imported.Text("portfolio.head.id");
        var actions = await client.GetAsync("version", unplanned, "id portfolioModel { years { year } actions { id } }");
        var planned = actions.At("portfolioModel.years").AsArray().Select(_ => 100_000);
        var revision = new
        {
            portfolioId = OwnerOf(actions.Text("id")),
            expectedVersionId = actions.Text("id"),
            changes = new[] { new { updateAction = new { id = actions.Text("portfolioModel.actions.0.id"), planned } } },
        };
        Portfolio = (await client.DoAsync("revisePortfolio", revision, "version { id }")).Text("version.id");
        var pins = new { name = "Both", networkVersionId = Network, portfolioVersionId = Portfolio };
        var first = (await client.DoAsync("createScenario", pins, "scenario { head { id } }")).Text("scenario.head.id");
        Scenario = await client.CommitAsync(first, Load("foundry", 9_000), Switch("tie-orchard-ridge"));
        await client.ReviseAsync(Network, Load("foundry", 1));
        Far = await StartAsync(FreePort(), primary);
    }

    public async ValueTask DisposeAsync()
    {
        await Far.DisposeAsync();
        await Near.DisposeAsync();
        _data.Dispose();
    }

    public Task Invoke(IOutgoingGrainCallContext context)
    {
        if (context.Request.GetArgumentCount() > 0 && context.Request.GetArgument(0) is Inquiry[] and [{ Page: { } page }])
            Pages.Enqueue(page);
        return context.Invoke();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private Task<LocalServer> StartAsync(int port, int primary) =>
        LocalServer.StartAsync(
            Path.Combine(_data.Path, $"{port}"),
            options => options with { Storage = options.Storage with { SiloPort = port } },
            builder =>
            {
                builder.UseOrleans(silo => silo.UseLocalhostClustering(port, 0, new(IPAddress.Loopback, primary), "gridplan", "embedded"));
                builder.Services.AddSingleton<IDocumentStore>(_documents).AddSingleton<IOutgoingGrainCallFilter>(this);
            }
        );
}
