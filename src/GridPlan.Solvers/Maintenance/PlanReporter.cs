using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Maintenance;

/// <summary>Reports the best plan when it changes, and on a timer besides, because one round or one call of SCIP can take long.</summary>
internal sealed class PlanReporter : IDisposable
{
    private readonly PeriodicTimer _timer = new(TimeSpan.FromMilliseconds(250));
    private readonly Task _ticking;

    public PlanReporter(BestSchedule best, SearchStages stages, SearchControl<MaintenancePlan> control, MaintenanceMethod method)
    {
        best.Changed += Report;
        _ticking = Task.Run(async () =>
        {
            while (await _timer.WaitForNextTickAsync())
                Report();
        });

        void Report()
        {
            var now = best.Now;
            var (schedule, cost) = now.Best;
            stages.CountIterations();
            if (schedule is null)
                control.Report(null, now.Optimal ? null : now.Bound, null);
            else
                control.Report(cost, now.Bound > cost ? cost : now.Bound, () => control.Stamp(best.PlanOf(now)!, method));
        }
    }

    /// <summary>No report comes after this.</summary>
    public void Dispose()
    {
        _timer.Dispose();
        _ticking.GetAwaiter().GetResult();
    }
}
