using GridPlan.Analysis.PowerFlow;
using GridPlan.Analysis.Reliability;
using GridPlan.Api.Analyses;
using GridPlan.Grains.Analyses;
using GridPlan.Grains.Networks;
using GridPlan.Grains.Versions;

namespace GridPlan.Api.Comparisons;

/// <summary>The questions that hold one version against another.</summary>
internal static class Contrasts
{
    public static async Task<IReadOnlyList<LoadPointChange>> RankLoadPointsAsync(
        this RequestSender sender,
        Variant baseline,
        Variant variant,
        ReliabilitySettings settings,
        LoadPointIndex by,
        bool gaining,
        int count
    ) =>
        (
            await sender.AskAsync(
                variant,
                new LoadPointRankingQuestion(baseline, variant.Version.NetworkVersionId, settings, by, gaining, count)
            )
        ).Changes;

    public static async Task<IReadOnlyList<LimitViolation>> BrokenLimitsAsync(this RequestSender sender, Variant before, Variant after) =>
        after.HasNetwork ? (await sender.AskAsync(after, new BrokenLimitsQuestion(before, after.Version.NetworkVersionId))).Violations : [];

    /// <summary>Null without a network, or where either cannot be evaluated.</summary>
    public static async Task<Benefit?> BenefitAsync(this RequestSender sender, Variant without, Variant with, ReliabilitySettings settings)
    {
        if (!without.HasNetwork || !with.HasNetwork)
            return null;
        var question = new ReliabilityQuestion(settings);
        var replies = await sender.SendAsync(new EvaluateVariants([new(without, question), new(with, question)]));
        return replies.Any(reply => reply.Refusal?.Kind == RefusalKind.InvalidInput)
            ? null
            : Benefit.Between((SystemReliability)replies[0].Require(), (SystemReliability)replies[1].Require());
    }
}
