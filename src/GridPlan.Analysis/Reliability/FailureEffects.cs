using GridPlan.Analysis.Sectors;

namespace GridPlan.Analysis.Reliability;

/// <summary>One way that a fault can go, and how much load it then interrupts for longer than a momentary.</summary>
internal readonly record struct FaultOutcome(double Chance, OutageTotals Totals, double SustainedKw);

/// <summary>The ways that one failure of a line can go, and one temporary fault. Null where none interrupts anybody.</summary>
internal readonly record struct FailureEffect(FaultOutcome[]? Outcomes, FaultOutcome[]? TemporaryOutcomes)
{
    /// <summary>The mean of one failure.</summary>
    public OutageTotals Totals => MeanOf(Outcomes);

    /// <summary>The mean of one temporary fault.</summary>
    public OutageTotals TemporaryTotals => MeanOf(TemporaryOutcomes);

    private static OutageTotals MeanOf(ReadOnlySpan<FaultOutcome> outcomes)
    {
        var mean = new OutageTotals();
        foreach (ref readonly var outcome in outcomes)
            mean.Add(outcome.Totals, outcome.Chance, outcome.Chance);
        return mean;
    }
}

internal static class FailureEffects
{
    /// <summary>By line; nothing for one that cannot fail or that interrupts nobody.</summary>
    /// <param name="evaluator">Plans the faults.</param>
    /// <param name="loadPoints">If given, it is told of every fault.</param>
    /// <param name="cancellation">Checked before each fault.</param>
    public static FailureEffect[] Of(Evaluator evaluator, LoadPointSums? loadPoints, CancellationToken cancellation)
    {
        var compiled = evaluator.Compiled;
        var effects = new FailureEffect[compiled.Network.Lines.Length];
        foreach (var area in compiled.Areas)
        {
            var tree = evaluator.Forest[area.Index];
            var byGroup = new FailureEffect[tree.Groups.Count];
            for (var site = 0; site < tree.Sites.Count; site++)
            {
                cancellation.ThrowIfCancellationRequested();
                AddSite(evaluator, tree, site, loadPoints, byGroup);
            }

            for (var position = area.Start; position < area.Start + area.Segments.Length; position++)
            {
                foreach (var line in compiled.Layout.LinesAt(position))
                {
                    if (compiled.Interrupts(line))
                        effects[line] = byGroup[compiled.FaultGroupOf(line)];
                }
            }
        }

        return effects;
    }

    private static void AddSite(Evaluator evaluator, SectorTree tree, int site, LoadPointSums? loadPoints, FailureEffect[] byGroup)
    {
        var temporary = tree.Sites[site].TemporaryRate > 0 ? TemporaryOutcomes(evaluator, tree, site, loadPoints) : null;
        var cases = evaluator.CasesOf(tree, site, isTemporary: false);
        for (var index = 0; index < cases.Length; index++)
        {
            evaluator.Plan(tree, tree.Sites[site], cases[index]);
            for (var group = tree.Sites[site].FirstGroup; group >= 0; group = tree.Groups[group].Next)
            {
                if (index == 0)
                    byGroup[group] = new FailureEffect(new FaultOutcome[cases.Length], temporary);
                byGroup[group].Outcomes![index] = OfPlanned(evaluator, tree.Groups[group], cases[index].Chance, loadPoints);
            }
        }
    }

    private static FaultOutcome[] TemporaryOutcomes(Evaluator evaluator, SectorTree tree, int site, LoadPointSums? loadPoints)
    {
        var cases = evaluator.CasesOf(tree, site, isTemporary: true);
        var outcomes = new FaultOutcome[cases.Length];
        for (var index = 0; index < cases.Length; index++)
            outcomes[index] = OfPlanned(evaluator, evaluator.PlanTemporary(tree, site, cases[index]), cases[index].Chance, loadPoints);
        return outcomes;
    }

    private static FaultOutcome OfPlanned(Evaluator evaluator, in FaultGroup group, double chance, LoadPointSums? loadPoints)
    {
        loadPoints?.Add(group, chance);
        var (outage, sustainedKw) = (evaluator.Outage, 0.0);
        for (var stage = group.FirstStage; stage < outage.Stages.Count; stage++)
        {
            if (outage.TryExpose(stage, group, out var exposure) && exposure.TurnsSustained)
                sustainedKw = outage.Stages[stage].Dead.Kw;
        }

        return new FaultOutcome(chance, evaluator.Weigh(group), sustainedKw);
    }
}
