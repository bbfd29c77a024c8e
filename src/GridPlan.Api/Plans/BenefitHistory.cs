using GridPlan.Analysis.Restoration;
using GridPlan.Api.Comparisons;
using GridPlan.Api.Networks;
using GridPlan.Api.Scenarios;
using GridPlan.Grains.Networks;
using GridPlan.Grains.Versions;
using GridPlan.Model;
using MediatR;

namespace GridPlan.Api.Plans;

/// <summary>A scenario as it last stood on one version of its network.</summary>
[GraphQLName("BenefitPoint")]
internal sealed class BenefitPointNode(VersionInfo network, VersionInfo scenario)
{
    public NetworkVersionNode NetworkVersion => new(network);

    public ScenarioVersionNode ScenarioVersion => new(scenario);

    /// <summary>Against that network version, so of what was not yet built. Null where that cannot be evaluated.</summary>
    public Task<Benefit?> GetBenefitAsync(RequestSender sender, RestorationMode restoration = RestorationMode.Connectivity) =>
        sender.BenefitAsync(Variant.Of(network), Variant.Of(scenario), new() { Restoration = restoration });
}

internal sealed record GetBenefitHistory(VersionInfo Head, int Last) : Query<IReadOnlyList<BenefitPointNode>>;

internal sealed class BenefitHistoryHandler(Platform platform) : IRequestHandler<GetBenefitHistory, IReadOnlyList<BenefitPointNode>>
{
    private const int MostPoints = 100;

    public async Task<IReadOnlyList<BenefitPointNode>> Handle(GetBenefitHistory request, CancellationToken cancellationToken)
    {
        if (request.Last is < 0 or > MostPoints)
            throw new InvalidInputException($"'last' is {request.Last}.", $"Ask for up to {MostPoints} network versions.");
        var versions = platform.Versions(request);
        var latest = new Dictionary<string, VersionInfo>();
        for (var version = request.Head; version is { NetworkVersionId: { } pinned } && latest.Count < request.Last;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            latest.TryAdd(pinned, version);
            version = version.ParentId is null ? null : await versions.InfoAsync(version.ParentId);
        }

        var points = new List<BenefitPointNode>();
        foreach (var (network, scenario) in latest.OrderBy(point => Ids.NumberOf(point.Key)))
            points.Add(new(await versions.InfoAsync(network), scenario));
        return points;
    }
}
