using GridPlan.Api.Analyses;
using GridPlan.Api.Reimports;
using GridPlan.Grains.Analyses;
using GridPlan.Grains.Versions;
using GridPlan.Scenarios.Merging;
using HotChocolate.Types.Relay;

namespace GridPlan.Api.Scenarios;

[GraphQLName("Standing")]
internal sealed class StandingNode(VersionInfo head, Pins latest)
{
    public int NetworkVersionsBehind => Distance(head.Pins.NetworkVersionId, latest.NetworkVersionId);

    public int PortfolioVersionsBehind => Distance(head.Pins.PortfolioVersionId, latest.PortfolioVersionId);

    [ID]
    public string? LatestNetworkVersionId => latest.NetworkVersionId;

    [ID]
    public string? LatestPortfolioVersionId => latest.PortfolioVersionId;

    public async Task<StandingStatus> GetStatusAsync(RequestSender sender) =>
        latest == head.Pins ? StandingStatus.Current
        : (await GetConflictsAsync(sender)).Count == 0 ? StandingStatus.Behind
        : StandingStatus.Conflicted;

    /// <summary>What a rebase onto the latest versions would run into.</summary>
    public async Task<IReadOnlyList<Conflict>> GetConflictsAsync(RequestSender sender) =>
        latest == head.Pins ? [] : (await sender.AskAsync(Variant.Of(head), new RebaseQuestion(head.Id, latest))).Conflicts;

    /// <summary>The concerns about newer exports that keep it from following, until a person accepts or reverts them.</summary>
    public Task<IReadOnlyList<string>> GetWaitsForAsync(RequestSender sender) => sender.SendAsync(new GetExportWaits(head.Pins, latest));

    private static int Distance(string? pinned, string? newest) =>
        pinned is null || newest is null ? 0 : Ids.NumberOf(newest) - Ids.NumberOf(pinned);
}

internal enum StandingStatus
{
    Current,

    /// <summary>A rebase would be clean.</summary>
    Behind,

    /// <summary>Behind, and a rebase needs resolutions.</summary>
    Conflicted,
}
