using GridPlan.Analysis.Sectors;

namespace GridPlan.Analysis.Reliability;

/// <summary>What one failure of a line does, and how much load it interrupts for longer than a momentary.</summary>
internal readonly record struct FailureEffect(OutageTotals Totals, double SustainedKw);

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
                evaluator.Plan(tree, site);
                for (var group = tree.Sites[site].FirstGroup; group >= 0; group = tree.Groups[group].Next)
                {
                    byGroup[group] = OfPlanned(evaluator, tree.Groups[group]);
                    loadPoints?.Add(tree.Groups[group]);
                }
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

    private static FailureEffect OfPlanned(Evaluator evaluator, in FaultGroup group)
    {
        var (outage, sustainedKw) = (evaluator.Outage, 0.0);
        for (var stage = group.FirstStage; stage < outage.Stages.Count; stage++)
        {
            if (outage.TryExpose(stage, group, out var exposure) && exposure.TurnsSustained)
                sustainedKw = outage.Stages[stage].Dead.Kw;
        }

        return new FailureEffect(evaluator.Weigh(group), sustainedKw);
    }
}
