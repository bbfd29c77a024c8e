using GridPlan.Grains.Lineages;
using GridPlan.Grains.Versions;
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

    private static Reimport Compare(Content last, FreshExport export) =>
        Reimport.Of(last, export.Content.ToContent(), export.Given, export.Corrections);
}
