using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Maintenance;

/// <param name="Schedule">Null until one is found that keeps every limit.</param>
/// <param name="Cost">Without a schedule, more than any schedule costs: a bound that reaches it proves that there is none.</param>
internal sealed record CostedSchedule(byte[]? Schedule, double Cost) : IRankedPlan<CostedSchedule>
{
    public bool Beats(CostedSchedule other) => Cost < other.Cost;
}

/// <summary>The cheapest schedule found that keeps every limit. Every method works on one.</summary>
internal sealed class BestSchedule(Knapsack knapsack)
    : BestSoFar<CostedSchedule>(new(null, AboveEveryCost(knapsack)), (best, bound) => bound >= best.Cost * (1 - CostRounding))
{
    /// <summary>Costs closer than this share differ by the rounding of their sums alone.</summary>
    public const double CostRounding = 1e-12;

    public byte[]? Schedule => Now.Best.Schedule;

    public double Cost => Now.Best.Cost;

    /// <summary>Whether the schedule is proven optimal or, without one, the problem infeasible.</summary>
    public bool Proven => Now.Optimal;

    /// <summary>Keeps a copy of the schedule if it fits and is the cheapest so far.</summary>
    /// <returns>Whether it fits.</returns>
    public bool Offer(byte[] schedule)
    {
        var totals = knapsack.Totals(schedule);
        if (!knapsack.Fits(totals))
            return false;
        if (totals[Knapsack.Cost] < Cost)
            Keep(new([.. schedule], totals[Knapsack.Cost]));
        return true;
    }

    public void RaiseBound(double bound)
    {
        if (double.IsFinite(bound))
            TightenBound(Math.Max(0, bound));
    }

    /// <summary>Checks the schedule of a standing against the problem. Null without one.</summary>
    public MaintenancePlan? PlanOf(Standing<CostedSchedule> standing)
    {
        if (standing.Best.Schedule is not { } schedule)
            return null;
        var plan = knapsack.ToPlan(schedule);
        return plan with { Bound = standing.Optimal ? plan.Cost : standing.Bound, Optimal = standing.Optimal };
    }

    // No piece spends more than at its safest or fails more than at its thriftiest.
    private static double AboveEveryCost(Knapsack knapsack) =>
        1 + 1.01 * (knapsack.SafestTotals[Knapsack.Cost] + knapsack.ThriftiestTotals[Knapsack.Cost]);
}
