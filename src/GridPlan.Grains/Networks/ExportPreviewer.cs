using GridPlan.Analysis.Reliability;
using GridPlan.Grains.Lineages;
using GridPlan.Grains.Versions;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Identity;
using GridPlan.Scenarios.Merging;
using GridPlan.Scenarios.Plans;
using GridPlan.Scenarios.Reimports;

namespace GridPlan.Grains.Networks;

/// <summary>Works out what a fresh export would do, as the re-import and the followers' rebases would.</summary>
internal sealed class ExportPreviewer(VersionResolver versions, LineageState network, ResolvedVersion head, Reimport reimport)
{
    private readonly ResolvedVersion _export = head.Derive(reimport.Content);
    private readonly Dictionary<string, Correspondence> _fromPins = [];

    public async Task<ExportPreview> PreviewAsync(IEnumerable<LineageState> scenarios, bool accepted)
    {
        var before = FeederFigures.Of(head);
        var after = FeederFigures.Of(_export);
        var outlooks = new List<ScenarioOutlook>();
        foreach (var scenario in scenarios)
            outlooks.Add(await OutlookAsync(scenario, accepted));
        return new(
            network.Head.Id,
            reimport.Correspondence.Matches,
            reimport.Kept,
            reimport.Concerns,
            new(before.System, after.System),
            FeederFigures.Pair(before, after, reimport.Correspondence),
            outlooks
        );
    }

    private static SystemReliability? IndicesOf(ResolvedVersion version)
    {
        try
        {
            return version.CompileReliability().Indices(new());
        }
        catch (InvalidInputException)
        {
            // A meshed network, or one without failure data, still has matches to show.
            return null;
        }
    }

    private static int Count(Plan plan, PlanItemState state) => plan.Items.Count(item => item.State == state);

    private async Task<Correspondence> CorrespondenceAsync(string pinnedId, Network pinned)
    {
        if (_fromPins.TryGetValue(pinnedId, out var known))
            return known;
        var toHead = await versions.CorrespondenceAsync(pinnedId, network.Head.Id);
        return _fromPins[pinnedId] = Returns.Chain(pinned, reimport.Content.Network!, [toHead, reimport.Correspondence]);
    }

    private async Task<ScenarioOutlook> OutlookAsync(LineageState scenario, bool accepted)
    {
        var pins = scenario.Head.Pins;
        var pinned = await versions.PinnedAsync(scenario.Head);
        var correspondence = await CorrespondenceAsync(pins.NetworkVersionId!, pinned.Pins.Network!);
        var portfolio = pins.PortfolioVersionId is null ? null : await versions.ResolveAsync(pins.PortfolioVersionId);
        var onto = ResolvedVersion.Combine(_export, portfolio);
        var outcome = Merge.Rebase(new(pinned, correspondence), onto.Content, [], []);
        var waits =
            (reimport.Concerns.Count > 0 && !accepted)
            || (await ExportWaits.ConcernsAsync(versions, network.Header, pins.NetworkVersionId!, network.Head.Id)).Count > 0;
        var planNow = new Plan(pinned);
        var outlook = new ScenarioOutlook
        {
            ScenarioId = scenario.Header.Id,
            Name = scenario.Header.Name,
            Fate =
                outcome.Content is null ? ScenarioFate.Conflicted
                : !scenario.Header.Following ? ScenarioFate.StaysBehind
                : waits ? ScenarioFate.Waits
                : ScenarioFate.Follows,
            Conflicts = outcome.Conflicts,
            PlannedBefore = Count(planNow, PlanItemState.Planned),
            BuiltBefore = Count(planNow, PlanItemState.Built),
            BenefitBefore = Benefit.Between(
                IndicesOf(await versions.ResolveAsync(pins)),
                IndicesOf(await versions.ResolveAsync(scenario.Head))
            ),
        };
        if (outcome.Content is not { } rebased)
            return outlook;
        var planThen = new Plan(new PinnedContent(onto.Content, rebased) { Built = outcome.Built });
        return outlook with
        {
            PlannedAfter = Count(planThen, PlanItemState.Planned),
            BuiltAfter = Count(planThen, PlanItemState.Built),
            BenefitAfter = Benefit.Between(IndicesOf(_export), IndicesOf(_export.Derive(rebased))),
        };
    }
}
