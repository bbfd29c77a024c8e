using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Restoration;
using GridPlan.Analysis.Sectors;

namespace GridPlan.Solvers.Switching.Scoring;

/// <summary>What temporary faults do, and faults whose automation fails until the first switch can act. No placement changes it.</summary>
internal static class FixedHarm
{
    public static double[] ByCircuit(CompiledNetwork compiled, Objective objective, AutomationDelay delay, bool closesTies)
    {
        var evaluator = new Evaluator(compiled, closesTies ? RestorationMode.Connectivity : RestorationMode.None);
        return Array.ConvertAll(compiled.Areas, area =>
        {
            var totals = new OutageTotals();
            for (var site = 0; site < area.Tree.Sites.Count; site++)
            {
                if (area.Tree.Sites[site].TemporaryRate > 0)
                    evaluator.AddTemporary(area.Tree, site, ref totals);
                if (delay.Chance > 0)
                    AddUntilSwitching(evaluator, area.Tree, site, delay.Hours, ref totals);
            }

            return objective.ValueOf(totals);
        });
    }

    private static void AddUntilSwitching(Evaluator evaluator, SectorTree tree, int site, double hours, ref OutageTotals totals)
    {
        foreach (var way in evaluator.CasesOf(tree, site, isTemporary: false))
        {
            if (!way.AutomationFails)
                continue;
            evaluator.Plan(tree, tree.Sites[site], way);
            for (var index = tree.Sites[site].FirstGroup; index >= 0; index = tree.Groups[index].Next)
            {
                // Cut short as if repaired by then. Who waits for a later repair is left to the layers.
                var group = tree.Groups[index];
                var soFar = evaluator.Weigh(group with { RepairHours = Math.Min(group.RepairHours, hours) });
                totals.Add(soFar, group.FailureRate * way.Chance, group.RepairHours <= hours ? group.Lines * way.Chance : 0);
            }
        }
    }
}
