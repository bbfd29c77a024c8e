using GridPlan.Api.Lineages;
using GridPlan.Api.Versions;
using GridPlan.Grains.Lineages;
using GridPlan.Grains.Versions;
using HotChocolate.Resolvers;
using HotChocolate.Types.Pagination;

namespace GridPlan.Api.Networks;

[GraphQLName("Network")]
internal sealed class NetworkNode(LineageState state) : LineageNode(state)
{
    public NetworkVersionNode Head => new(State.Head);

    /// <summary>Oldest first.</summary>
    [UsePaging(ConnectionName = "NetworkVersions")]
    public Task<Connection<NetworkVersionNode>> GetVersionsAsync(IResolverContext context, RequestSender sender) =>
        PageVersionsAsync(context, sender, version => new NetworkVersionNode(version));
}

[GraphQLName("NetworkVersion")]
internal sealed class NetworkVersionNode(VersionInfo version) : SourceVersionNode(version)
{
    public async Task<NetworkNode> GetNetworkAsync(RequestSender sender) => new(await OwnerAsync(sender));
}
