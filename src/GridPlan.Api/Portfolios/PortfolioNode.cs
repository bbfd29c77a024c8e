using GridPlan.Api.Lineages;
using GridPlan.Api.Versions;
using GridPlan.Grains.Lineages;
using GridPlan.Grains.Versions;
using HotChocolate.Resolvers;
using HotChocolate.Types.Pagination;

namespace GridPlan.Api.Portfolios;

[GraphQLName("Portfolio")]
internal sealed class PortfolioNode(LineageState state) : LineageNode(state)
{
    public PortfolioVersionNode Head => new(State.Head);

    /// <summary>Oldest first.</summary>
    [UsePaging(ConnectionName = "PortfolioVersions")]
    public Task<Connection<PortfolioVersionNode>> GetVersionsAsync(IResolverContext context, RequestSender sender) =>
        PageVersionsAsync(context, sender, version => new PortfolioVersionNode(version));
}

[GraphQLName("PortfolioVersion")]
internal sealed class PortfolioVersionNode(VersionInfo version) : SourceVersionNode(version)
{
    public async Task<PortfolioNode> GetPortfolioAsync(RequestSender sender) => new(await OwnerAsync(sender));
}
