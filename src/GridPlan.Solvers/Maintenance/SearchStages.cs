using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Maintenance;

/// <summary>Shares one solve's time among several searches. An iteration limit applies to each of them in full.</summary>
/// <param name="whole">The solve's own limits.</param>
/// <param name="closingSeconds">Time to leave for checking a search's plan.</param>
internal sealed class SearchStages(SearchControl whole, double closingSeconds)
{
    private readonly Lock _gate = new();
    private SearchControl? _stage;
    private long _counted;
    private StopReason _stopReason;

    public bool CheckInterrupted() => whole.CheckInterrupted() || whole.SecondsLeft < closingSeconds;

    /// <summary>Runs a search on a share of the time that is left.</summary>
    public T Run<T>(double share, Func<SearchControl, T> search)
    {
        double? seconds = whole.TimeLimitSeconds is null ? null : Math.Max(1e-9, whole.SecondsLeft * share);
        var options = whole.Options.TimeLimitSeconds is null ? whole.Options : whole.Options with { TimeLimitSeconds = seconds };
        var stage = new SearchControl(options, seconds, whole.Cancellation);

        // A stage starts from a schedule, so it can do without any time at all.
        stage.Reserve(closingSeconds, mostShare: 1);
        lock (_gate)
        {
            _stage = stage;
            _counted = 0;
        }

        var result = search(stage);
        CountIterations();
        if (stage.StopReason != StopReason.Completed)
            _stopReason = stage.StopReason;
        return result;
    }

    /// <summary>Brings the whole solve's count up to date with the search that is running.</summary>
    public void CountIterations()
    {
        lock (_gate)
        {
            var done = _stage?.Iterations ?? 0;
            whole.CountIterations(done - _counted);
            _counted = done;
        }
    }

    public MaintenancePlan Stamp(MaintenancePlan plan, MaintenanceMethod method)
    {
        var stamped = whole.Stamp(plan, method);
        return stamped.StopReason == StopReason.Completed ? stamped with { StopReason = _stopReason } : stamped;
    }
}
