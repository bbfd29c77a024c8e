using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Maintenance.Exact;

/// <summary>How much of a search the recursion may take up.</summary>
/// <param name="control">The search's own limits.</param>
/// <param name="mostVisits">A limit on work that does not depend on the machine.</param>
/// <param name="mostSeconds">The time of the search at which to give way.</param>
internal sealed class Effort(SearchControl control, long mostVisits = long.MaxValue, double? mostSeconds = null)
{
    /// <summary>Tree nodes visited so far, which is where the recursion's time goes.</summary>
    public long Visits { get; set; }

    public bool CheckExhausted() => control.CheckInterrupted() || Visits > mostVisits || control.Seconds > mostSeconds;
}
