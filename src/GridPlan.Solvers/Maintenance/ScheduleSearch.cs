using GridPlan.Solvers.Maintenance.Exact;
using GridPlan.Solvers.Maintenance.Pricing;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Maintenance;

/// <summary>Runs one method on one set of limits.</summary>
internal static class ScheduleSearch
{
    // The recursion is fastest by far where few limits bind. Where it has not finished by these, branch and bound may do better.
    private const long AutoVisits = 250_000_000;
    private const double AutoTimeShare = 0.6;

    /// <returns>Warnings about how the search ended.</returns>
    public static string[] Run(Knapsack knapsack, MaintenanceMethod method, BestSchedule best, SearchControl control)
    {
        best.Offer(knapsack.Safest());
        best.Offer(knapsack.Thriftiest());
        if (method == MaintenanceMethod.Anneal)
        {
            new DepthAnnealing(knapsack, best, control).Run();
            return [];
        }

        if (PatternRelaxation.Solve(knapsack, best, control) is not { } priced)
            return [];
        void Recurse(Effort effort) => new KnapsackRecursion(priced, best, control, effort).Run();

        if (method == MaintenanceMethod.Dp)
            Recurse(new(control));
        if (method == MaintenanceMethod.Auto)
            Recurse(new(control, AutoVisits, AutoTimeShare * control.TimeLimitSeconds));

        // Where SCIP's tolerance blurs a limit, the recursion's arithmetic can still settle it.
        if (method != MaintenanceMethod.Dp && !new CoreMip(priced, best, control).Run())
            Recurse(new(control));

        if (best.Proven || control.CheckStop())
            return [];
        return method == MaintenanceMethod.Dp
            ? ["The recursion outgrew its memory before it had a proof. The method 'auto' goes on from there."]
            : ["The search ended without a proof: too many patterns are nearly as good as the best."];
    }
}
