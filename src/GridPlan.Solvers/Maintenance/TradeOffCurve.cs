namespace GridPlan.Solvers.Maintenance;

/// <summary>Solves the problem again at evenly spaced values of beta, with its budgets.</summary>
internal static class TradeOffCurve
{
    public static (List<MaintenanceCurvePoint> Points, List<string> Warnings) Trace(
        Knapsack knapsack,
        MaintenanceStudy study,
        SearchStages stages
    )
    {
        var points = new List<MaintenanceCurvePoint>();
        var unattainable = new List<double>();
        var unsolved = new List<double>();
        byte[]? previous = null;
        for (var i = 0; i < study.CurvePoints; i++)
        {
            var beta = (double)i / (study.CurvePoints - 1);
            if (stages.CheckInterrupted())
            {
                unsolved.Add(beta);
                continue;
            }

            var limited = knapsack.WithLimits(knapsack.Range.LimitsAt(beta));
            var best = new BestSchedule(limited);

            // What kept tighter limits keeps these, so the curve never rises, even where a point is not proven.
            if (previous is not null)
                best.Offer(previous);
            stages.Run(1.0 / (study.CurvePoints - i), stage => ScheduleSearch.Run(limited, study.Method, best, stage));
            previous = best.Schedule;
            if (best.PlanOf(best.Now) is { } plan)
                points.Add(PointOf(beta, plan));
            else
                (best.Proven ? unattainable : unsolved).Add(beta);
        }

        return (points, [.. Missing(unattainable, "the budgets do not allow it"), .. Missing(unsolved, "no schedule was found in time")]);
    }

    private static MaintenanceCurvePoint PointOf(double beta, MaintenancePlan plan) =>
        new()
        {
            Beta = beta,
            Cost = plan.Cost,
            Bound = plan.Bound,
            Optimal = plan.Optimal,
            Saifi = plan.Saifi,
            SaifiLimits = plan.SaifiLimits,
        };

    private static string[] Missing(List<double> betas, string reason) =>
        betas.Count == 0
            ? []
            : [$"The curve has no point at a beta of {string.Join(", ", betas.Select(beta => $"{beta:0.###}"))}: {reason}."];
}
