using GridPlan.Api.Analyses;
using GridPlan.Api.Lineages;
using GridPlan.Api.Outages;
using GridPlan.Api.Reimports;
using GridPlan.Api.Versions;
using GridPlan.Grains.Analyses;
using GridPlan.Grains.Lineages;
using GridPlan.Grains.Versions;
using HotChocolate.Resolvers;
using HotChocolate.Types.Pagination;
using HotChocolate.Types.Relay;

namespace GridPlan.Api.Networks;

[GraphQLName("Network")]
internal sealed class NetworkNode(LineageState state) : LineageNode(state)
{
    public NetworkVersionNode Head => new(State.Head);

    public async Task<OutageRecordNode> GetOutageRecordAsync(RequestSender sender) =>
        new(Id, await sender.SendAsync(new GetOutageSummary(Id)));

    /// <summary>Oldest first.</summary>
    [UsePaging(ConnectionName = "NetworkVersions")]
    public Task<Connection<NetworkVersionNode>> GetVersionsAsync(IResolverContext context, RequestSender sender) =>
        PageVersionsAsync(context, sender, version => new NetworkVersionNode(version));
}

[GraphQLName("NetworkVersion")]
internal sealed class NetworkVersionNode(VersionInfo version) : SourceVersionNode(version)
{
    public async Task<NetworkNode> GetNetworkAsync(RequestSender sender) => new(await OwnerAsync(sender));

    /// <summary>Of a fresh export: each table and column that it lacked and that was kept.</summary>
    public IReadOnlyList<string> Kept => Version.Review?.Kept ?? [];

    /// <summary>Of a fresh export: how it is like another network, or what it loses of this one.</summary>
    public IReadOnlyList<string> Concerns => Version.Review?.Concerns ?? [];

    /// <summary>Whether it has concerns that nobody has accepted or reverted, so that followers do not move past it.</summary>
    public async Task<bool> GetAwaitsAcceptanceAsync(RequestSender sender) =>
        await sender.SendAsync(new GetAcceptanceAwaited(await OwnerAsync(sender), Version));

    /// <summary>What became of another version's elements in this one.</summary>
    /// <param name="fromVersionId">A version of the same network; the one before by default.</param>
    public async Task<CorrespondenceNode> GetCorrespondenceAsync([ID] string? fromVersionId, RequestSender sender)
    {
        var from = await sender.SendAsync(new GetVersion(fromVersionId ?? ParentId ?? Id, LineageKind.Network));
        return new((await sender.AskAsync(Variant, new MatchesQuestion(from.Id, Id))).Matches);
    }
}
