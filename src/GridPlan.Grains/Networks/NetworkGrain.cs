using GridPlan.Analysis.Outages;
using GridPlan.Grains.Events;
using GridPlan.Grains.Lineages;
using GridPlan.Grains.Outages;
using GridPlan.Grains.Studies.Calibration;
using GridPlan.Grains.Versions;
using GridPlan.Model;
using GridPlan.Scenarios;
using GridPlan.Scenarios.Changes;
using GridPlan.Scenarios.Identity;
using GridPlan.Scenarios.Reimports;
using Orleans.Concurrency;

namespace GridPlan.Grains.Networks;

/// <summary>The versions of a real network as it evolves, and which element is which from one to the next.</summary>
internal interface INetworkGrain : ISourceGrain
{
    /// <summary>What a fresh export would change, here and in the given scenarios. Nothing is saved.</summary>
    [AlwaysInterleave]
    [ResponseTimeout("00:05:00")]
    Task<ExportPreview> PreviewAsync(FreshExport export, LineageState[] scenarios);

    /// <summary>Lets followers move onto a version, whatever concerns it and those before it have raised.</summary>
    Task<LineageState> AcceptAsync(string versionId);

    [AlwaysInterleave]
    [ResponseTimeout("00:05:00")]
    Task<OutageSummary> DescribeOutagesAsync();

    /// <summary>Null while the outage record is empty.</summary>
    [AlwaysInterleave]
    [ResponseTimeout("00:05:00")]
    Task<OutageReport?> ReportOutagesAsync(OutageSettings settings);

    /// <inheritdoc cref="OutageStore.AppendAsync" />
    [AlwaysInterleave]
    [ResponseTimeout("00:05:00")]
    Task<OutageExport> AppendOutagesAsync(OutageEntry whole);

    Task<OutageExport> RevertOutagesAsync(int toNumber, string author);

    [ResponseTimeout("00:05:00")]
    Task<VersionInfo> ApplyCalibrationAsync(WriteRequest write, string runId);
}

[GrainType("network")]
internal sealed class NetworkGrain(VersionStore store) : SourceGrain(store), INetworkGrain
{
    public async Task<ExportPreview> PreviewAsync(FreshExport export, LineageState[] scenarios)
    {
        var state = await StateAsync();
        var last = await Versions.ResolveAsync(state.Head);
        return await Task.Run(() =>
            new ExportPreviewer(Versions, state, last, Compare(last.Content, export)).PreviewAsync(scenarios, export.Accepted)
        );
    }

    public async Task<LineageState> AcceptAsync(string versionId)
    {
        var number = Ids.NumberOf((await OwnVersionAsync(versionId)).Id);
        var state = await AmendAsync(header => header with { AcceptedThrough = Math.Max(number, header.AcceptedThrough ?? 0) });
        await OnAppendedAsync(state);
        return state;
    }

    public async Task<OutageSummary> DescribeOutagesAsync()
    {
        await StateAsync();
        return OutageSummary.Of(await new OutageStore(Versions, Id).ReadAsync());
    }

    public async Task<OutageReport?> ReportOutagesAsync(OutageSettings settings)
    {
        var head = await Versions.ResolveAsync((await StateAsync()).Head);
        var record = await new OutageStore(Versions, Id).ReadAsync();
        return await Task.Run(() => RecordReport.Of(record, head.RequireNetwork(), settings));
    }

    public Task<OutageExport> AppendOutagesAsync(OutageEntry whole) => ChangeOutagesAsync(outages => outages.AppendAsync(whole));

    public Task<OutageExport> RevertOutagesAsync(int toNumber, string author) =>
        ChangeOutagesAsync(outages => outages.RevertAsync(toNumber, author));

    public Task<VersionInfo> ApplyCalibrationAsync(WriteRequest write, string runId) =>
        AppendAsync(write, async head =>
        {
            var run = await Grains.Run(runId).DescribeAsync() ?? throw RefusedException.NotFound("run", runId);
            return await CalibratedVersion.OfAsync(run, head, Versions);
        });

    protected override NextVersion Follow(Content last, FreshExport export)
    {
        var reimport = Compare(last, export);
        return new(VersionKind.Import, reimport.Content, "Import")
        {
            Correspondence = reimport.Correspondence,
            Review = new(reimport.Kept, reimport.Concerns, export.Accepted),
        };
    }

    /// <summary>A line that is split or joined by hand is still the line that plans were made for.</summary>
    protected override NextVersion Edit(Content last, Change[] changes)
    {
        var next = base.Edit(last, changes);
        var isReshaped = next.Content.Network!.Topology != last.Network!.Topology;
        return isReshaped ? next with { Correspondence = NetworkMatcher.ByTrustedIds(last.Network, next.Content.Network) } : next;
    }

    private async Task<OutageExport> ChangeOutagesAsync(Func<OutageStore, Task<OutageExport>> change)
    {
        var (header, head) = await StateAsync();
        if (header.Archived)
            throw new InvalidInputException($"The network '{header.Name}' is archived.", "Unarchive it.");
        var export = await change(new OutageStore(Versions, Id));
        await PublishAsync(EventKind.Amended, head);
        return export;
    }

    private static Reimport Compare(Content last, FreshExport export) =>
        Reimport.Of(last, export.Content.ToContent(), export.Given, export.Corrections);
}
