namespace GridPlan.Solvers.Search;

/// <summary>A plan in a method's own terms, which never changes once it is made.</summary>
internal interface IRankedPlan<in TSelf>
{
    bool Beats(TSelf other);
}

/// <summary>The best plan at one moment, and what was proven by then.</summary>
/// <param name="Best">The plan.</param>
/// <param name="Bound">No plan's loss is below this. A study that maximises negates its bound.</param>
/// <param name="Optimal">Whether no plan is better.</param>
internal sealed record Standing<TPlan>(TPlan Best, double? Bound, bool Optimal);

/// <summary>The best plan and bound that any thread of a search has found. Neither ever gets worse.</summary>
/// <param name="start">The plan to beat.</param>
/// <param name="meetsBound">Whether a bound proves a plan. Without it, only <see cref="Prove"/> does.</param>
internal class BestSoFar<TPlan>(TPlan start, Func<TPlan, double, bool>? meetsBound = null)
    where TPlan : IRankedPlan<TPlan>
{
    private readonly Lock _gate = new();
    private volatile Standing<TPlan> _now = new(start, Bound: null, Optimal: false);

    /// <summary>Raised on the thread that made the change.</summary>
    public event Action? Changed;

    /// <summary>Safe to read from any thread, and to keep.</summary>
    public Standing<TPlan> Now => _now;

    /// <returns>Whether the plan is the new best.</returns>
    public bool Keep(TPlan plan) => Change(now => plan.Beats(now.Best) ? now with { Best = plan } : null);

    public void TightenBound(double bound) => Change(now => now with { Bound = Math.Max(bound, now.Bound ?? bound) });

    public void Prove() => Change(now => now with { Optimal = true });

    private bool Change(Func<Standing<TPlan>, Standing<TPlan>?> change)
    {
        lock (_gate)
        {
            if (change(_now) is not { } next)
                return false;
            _now = next.Bound is { } bound && meetsBound?.Invoke(next.Best, bound) == true ? next with { Optimal = true } : next;
        }

        Changed?.Invoke();
        return true;
    }
}
