using System.Diagnostics;
using GridPlan.Analysis.Reliability;
using GridPlan.Cli.Server;
using GridPlan.Formats;
using GridPlan.Grains;
using GridPlan.Grains.Analyses;
using GridPlan.Grains.Documents;
using GridPlan.Grains.Versions;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Changes;
using GridPlan.Scenarios.Elements;
using Microsoft.Extensions.DependencyInjection;

namespace GridPlan.Server.Benchmarks.Versions;

/// <summary>Calls the grains of an embedded server directly, so that the figures hold no HTTP.</summary>
internal sealed class VersionsSuite : IBenchmarkSuite
{
    private const string Workspace = "benchmark";

    private WorkspaceGrains _grains;
    private CountingDocuments _documents;

    public string Name => "versions";

    public string Summary => "Commit size, long histories, what-ifs and memory. Arguments: any of size, history, what-if, memory.";

    public bool NeedsReferenceData => true;

    public async Task RunAsync(string[] args)
    {
        using var data = new TemporaryFolder();
        await using var app = GridPlanServer.Build(
            new()
            {
                Urls = "http://127.0.0.1:0",
                Storage = new() { DataDirectory = data.Path },
            },
            builder =>
                builder.Services.AddSingleton<IDocumentStore>(services =>
                    _documents = new(ActivatorUtilities.CreateInstance<GrainStorageDocuments>(services))
                )
        );
        await app.StartAsync();
        _grains = new(app.Services.GetRequiredService<IGrainFactory>(), Workspace);

        var bauru = Importer.ReadPath(Repository.Reference("switch/bauru.switch")).RequireNetwork();
        var pins = await ImportAsync(bauru);
        bool Wanted(string part) => args.Length == 0 || args.Contains(part);
        if (Wanted("size"))
            await SizeAsync(bauru, pins);
        if (Wanted("history"))
            await HistoryAsync(Importer.ReadPath(PlannerSteps.DemoNetwork).RequireNetwork());
        if (Wanted("what-if"))
            await WhatIfAsync(bauru, pins);
        if (Wanted("memory"))
            await MemoryAsync(bauru, pins);
        await app.StopAsync();
    }

    /// <summary>A different value each time, on lines all over the network.</summary>
    private static Change[] Edit(Network network, int step) =>
        [Change.Update(ElementKind.Line, network.Lines[(int)(step * 7919L % network.Lines.Length)].Id, ("failureRate", 0.1 + step * 1e-6))];

    private static async Task<double> SecondsAsync(Func<Task> action)
    {
        var started = Stopwatch.GetTimestamp();
        await action();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    private static string Milliseconds(double seconds) => $"{seconds * 1000:0.00} ms";

    private async Task<Pins> ImportAsync(Network network) =>
        new(
            (
                await _grains
                    .Source(LineageKind.Network, Ids.New(LineageKind.Network))
                    .CreateAsync("Network", Name, ContentDocument.Of(network), null)
            )
                .Head
                .Id,
            null
        );

    private async Task<VersionInfo> CreateAsync(Pins pins) =>
        (await _grains.Scenario(Ids.New(LineageKind.Scenario)).CreateAsync("Scenario", Name, pins)).Head;

    private Task<VersionInfo> CommitAsync(VersionInfo head, Change[] changes) =>
        _grains.Scenario(Ids.OwnerOf(head.Id)).CommitAsync(new(head.Id, Name, "Edit"), changes);

    private async Task EvaluateAsync(VersionInfo version, Change[] changes) =>
        (await _grains.Lineage(Ids.OwnerOf(version.Id)).AnswerAsync([new(new(version, changes), new ReliabilityQuestion(new()))]))[0]
            .Require();

    /// <summary>From storage, with nothing cached.</summary>
    private async Task ReadColdAsync(string versionId)
    {
        using var cache = new VersionCache(1L << 30);
        (await new VersionResolver(new(_documents, Workspace), cache).ResolveAsync(versionId)).CompileReliability().Indices();
    }

    private async Task SizeAsync(Network bauru, Pins pins)
    {
        var (head, sizes) = (await CreateAsync(pins), new List<double>());
        for (var step = 0; step < 4 * Snapshot.Interval; step++)
        {
            var before = _documents.BytesWritten;
            head = await CommitAsync(head, Edit(bauru, step));
            sizes.Add(_documents.BytesWritten - before);
        }

        Measure.Table(
            $"Bytes stored by each of {sizes.Count} one-line commits on bauru",
            ["Median", "Mean", "Largest (with a snapshot)"],
            [
                [$"{Measure.Median(sizes):N0}", $"{sizes.Average():N0}", $"{sizes.Max():N0}"],
            ]
        );
    }

    /// <summary>Two scenarios take turns, so that both see the same machine. The rounds span whole snapshot intervals.</summary>
    private async Task HistoryAsync(Network network)
    {
        var (pins, step) = (await ImportAsync(network), 0);
        VersionInfo[] heads = [await CreateAsync(pins), await CreateAsync(pins)];
        foreach (var (side, length) in new[] { (0, 100), (1, 10_000) })
        {
            while (Ids.NumberOf(heads[side].Id) < length)
                heads[side] = await CommitAsync(heads[side], Edit(network, step++));
        }

        (string Name, Func<int, Task> Run)[] operations =
        [
            ("Commit", async side => heads[side] = await CommitAsync(heads[side], Edit(network, step++))),
            ("First evaluation of the new head", side => EvaluateAsync(heads[side], [])),
            ("Read and evaluation with nothing cached", side => ReadColdAsync(heads[side].Id)),
        ];
        var samples = new List<(string Operation, int Side, double Seconds)>();
        for (var round = 0; round < 4 * Snapshot.Interval; round++)
        {
            foreach (var (name, run) in operations)
                samples.Add((name, round % 2, await SecondsAsync(() => run(round % 2))));
        }

        Measure.Table(
            "Median cost on the demo network",
            ["Operation", "From version 100", "From version 10,000", "Ratio"],
            operations.Select(operation =>
            {
                double Median(int side) =>
                    Measure.Median(
                        samples.Where(sample => (sample.Operation, sample.Side) == (operation.Name, side)).Select(sample => sample.Seconds)
                    );
                return new[] { operation.Name, Milliseconds(Median(0)), Milliseconds(Median(1)), $"{Median(1) / Median(0):0.00}" };
            })
        );
    }

    /// <summary>The kinds of what-if take turns, so that all see the same machine. The last quarter of the rounds counts.</summary>
    private async Task WhatIfAsync(Network bauru, Pins pins)
    {
        const int Rounds = 2_000;
        var (head, reshaping) = (await CreateAsync(pins), new ReshapingChanges(bauru));
        (string Name, Func<int, Change[]> Changes, List<double> Seconds)[] kinds =
        [
            ("What-if on one line", step => Edit(bauru, step), []),
            ("What-if that adds a bus and its line", reshaping.AddBus, []),
            ("What-if that removes a bus and its line", reshaping.RemoveBus, []),
            ("What-if that moves an open point", reshaping.MoveOpenPoint, []),
        ];
        for (var step = 0; step < Rounds; step++)
        {
            foreach (var (_, changesOf, seconds) in kinds)
            {
                var changes = changesOf(step);
                seconds.Add(await SecondsAsync(() => EvaluateAsync(head, changes)));
            }
        }

        var fromStorage = new List<double>();
        for (var step = 0; step < 7; step++)
            fromStorage.Add(await SecondsAsync(() => ReadColdAsync(head.Id)));

        (string Name, double Seconds)[] rows =
        [
            .. kinds.Select(kind => (kind.Name, Measure.Median(kind.Seconds.TakeLast(Rounds / 4)))),
            ("Cold, from a network in memory", Measure.Seconds(() => new ReliabilityModel(bauru).Indices())),
            ("Cold, from storage", Measure.Median(fromStorage)),
        ];
        var whatIf = rows[0].Seconds;
        Measure.Table(
            "Evaluating bauru",
            ["Evaluation", "Median", "Times the first"],
            rows.Select(row => new[] { row.Name, Milliseconds(row.Seconds), $"{row.Seconds / whatIf:0.#}" })
        );
    }

    private async Task MemoryAsync(Network bauru, Pins pins)
    {
        var live = new List<(int Scenarios, double Megabytes)>();
        for (var count = 1; count <= 1_000; count++)
        {
            await EvaluateAsync(await CommitAsync(await CreateAsync(pins), Edit(bauru, count)), []);
            if (count is 100 or 250 or 500 or 1_000)
                live.Add((count, GC.GetTotalMemory(forceFullCollection: true) / 1e6));
        }

        Measure.Table(
            "Live managed memory with scenarios on bauru, each changed and evaluated",
            ["Scenarios", "MB", "Against 100"],
            live.Select(point => new[] { $"{point.Scenarios:N0}", $"{point.Megabytes:0}", $"{point.Megabytes / live[0].Megabytes:0.00}" })
        );
    }

    private sealed class CountingDocuments(IDocumentStore inner) : IDocumentStore
    {
        private long _bytesWritten;

        public long BytesWritten => Interlocked.Read(ref _bytesWritten);

        public Task<Stored<byte[]>> ReadAsync(string key) => inner.ReadAsync(key);

        public Task<string> TryWriteAsync(string key, byte[] body, string expectedTag)
        {
            Interlocked.Add(ref _bytesWritten, key.Length + body.Length);
            return inner.TryWriteAsync(key, body, expectedTag);
        }
    }
}
