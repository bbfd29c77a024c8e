using GridPlan.Api.Lineages;
using GridPlan.Api.Plans;
using GridPlan.Api.Runs;
using GridPlan.Api.Schema;
using GridPlan.Grains.Lineages;
using HotChocolate.Resolvers;
using HotChocolate.Types.Pagination;

namespace GridPlan.Api.Scenarios;

[GraphQLName("Scenario")]
internal sealed class ScenarioNode(LineageState state) : LineageNode(state)
{
    public ScenarioVersionNode Head => new(State.Head);

    /// <summary>Whether it rebases by itself onto new network and portfolio versions, where that is clean.</summary>
    public bool Following => State.Header.Following;

    public IReadOnlyList<SavedStudyNode> SavedStudies => [.. State.Header.SavedStudies.Select(saved => new SavedStudyNode(saved))];

    /// <summary>How far its head is behind its network and portfolio.</summary>
    public async Task<StandingNode> GetStandingAsync(RequestSender sender) =>
        new(State.Head, await sender.SendAsync(new GetLatestPins(State.Head.Pins)));

    /// <summary>Its head's plan. An item that would stop a rebase onto the latest network is in conflict.</summary>
    public async Task<PlanNode> GetPlanAsync(RequestSender sender) =>
        await PlanNode.OfAsync(State.Head, await (await GetStandingAsync(sender)).GetConflictsAsync(sender), sender);

    /// <summary>A point for each network version that it, or what it branched from, has stood on. Oldest first.</summary>
    public Task<IReadOnlyList<BenefitPointNode>> GetBenefitHistoryAsync(RequestSender sender, int last = 24) =>
        sender.SendAsync(new GetBenefitHistory(State.Head, last));

    /// <summary>Oldest first.</summary>
    [UsePaging(ConnectionName = "ScenarioVersions")]
    public Task<Connection<ScenarioVersionNode>> GetVersionsAsync(IResolverContext context, RequestSender sender) =>
        PageVersionsAsync(context, sender, version => new ScenarioVersionNode(version));

    /// <summary>Oldest first.</summary>
    [UsePaging]
    public async Task<Connection<RunNode>> GetRunsAsync(IResolverContext context, RequestSender sender) =>
        await Paging.OfAsync(context, await sender.SendAsync(new CountRuns(Id)), async number => new RunNode(
            await sender.SendAsync(new GetRun(Ids.Run(Id, number)))
        ));
}

/// <summary>
/// A study that a following scenario runs again, from its last plan, whenever it has moved to a new network or portfolio version.
/// </summary>
[GraphQLName("SavedStudy")]
internal sealed class SavedStudyNode(SavedStudy saved)
{
    public string Name => saved.Name;

    public async Task<RunNode> GetLastRunAsync(RequestSender sender) => new(await sender.SendAsync(new GetRun(saved.LastRunId)));
}
