using GridPlan.Analysis.Restoration;
using GridPlan.Api.Analyses;
using GridPlan.Api.Versions;
using GridPlan.Grains.Analyses;
using GridPlan.Grains.Versions;

namespace GridPlan.Api.Comparisons;

/// <summary>A version with changes that are not saved.</summary>
[GraphQLName("WhatIf")]
internal sealed class WhatIfNode(Variant variant) : ContentNode(variant)
{
    /// <summary>The changed values minus the version's.</summary>
    public async Task<Delta?> GetDeltaAsync(
        Prices? prices,
        RequestSender sender,
        RestorationMode restoration = RestorationMode.Connectivity,
        ElectricalAlgorithm algorithm = ElectricalAlgorithm.Optimistic,
        int year = 0
    ) =>
        (await ComparisonNode.OfAsync([Variant.Unchanged, Variant], Settings(restoration, algorithm, year), prices, sender))
            .Alternatives[0]
            .Delta;

    /// <summary>The load points that gain most.</summary>
    public async Task<IReadOnlyList<LoadPointChange>?> GetGainersAsync(
        RequestSender sender,
        RestorationMode restoration = RestorationMode.Connectivity,
        LoadPointIndex by = LoadPointIndex.Eens,
        int count = 10
    ) => await RankAsync(sender, new(Variant.Unchanged, new() { Restoration = restoration }, by, Gaining: true, count));

    /// <summary>The load points that lose most.</summary>
    public async Task<IReadOnlyList<LoadPointChange>?> GetLosersAsync(
        RequestSender sender,
        RestorationMode restoration = RestorationMode.Connectivity,
        LoadPointIndex by = LoadPointIndex.Eens,
        int count = 10
    ) => await RankAsync(sender, new(Variant.Unchanged, new() { Restoration = restoration }, by, Gaining: false, count));

    private async Task<IReadOnlyList<LoadPointChange>> RankAsync(RequestSender sender, LoadPointRankingQuestion question) =>
        (await sender.AskAsync(Variant, question)).Changes;
}
