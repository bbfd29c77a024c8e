using GridPlan.Api.Networks;
using GridPlan.Api.Plans;
using GridPlan.Api.Portfolios;
using GridPlan.Api.Runs;
using GridPlan.Api.Versions;
using GridPlan.Grains.Versions;
using HotChocolate.Types.Relay;

namespace GridPlan.Api.Scenarios;

[GraphQLName("ScenarioVersion")]
internal sealed class ScenarioVersionNode(VersionInfo version) : VersionNode(version)
{
    /// <summary>The version that a merge brought in.</summary>
    [ID]
    public string? MergedId => Version.MergedId;

    public async Task<ScenarioNode> GetScenarioAsync(RequestSender sender) => new(await OwnerAsync(sender));

    /// <summary>The network version that it pins.</summary>
    public async Task<NetworkVersionNode?> GetNetworkVersionAsync(RequestSender sender) =>
        Version.Pins.NetworkVersionId is { } id ? new(await sender.SendAsync(new GetVersion(id))) : null;

    /// <summary>The portfolio version that it pins.</summary>
    public async Task<PortfolioVersionNode?> GetPortfolioVersionAsync(RequestSender sender) =>
        Version.Pins.PortfolioVersionId is { } id ? new(await sender.SendAsync(new GetVersion(id))) : null;

    /// <summary>What it does to its pins, and what of that they have come to hold.</summary>
    public Task<PlanNode> GetPlanAsync(RequestSender sender) => PlanNode.OfAsync(Version, [], sender);

    /// <summary>The run whose plan it committed.</summary>
    public async Task<RunNode?> GetAppliedRunAsync(RequestSender sender) =>
        Version.RunId is { } id ? await sender.FindAsync(new GetRun(id), run => new RunNode(run)) : null;
}
