using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Carrying;

/// <summary>How a newer network stands to a planned change of one value.</summary>
internal enum WorkProgress
{
    Planned,
    Built,

    /// <summary>The network has a third value.</summary>
    Clash,
}

internal static class WorkProgresses
{
    // Exports round their values, and the pieces of a split line each once more.
    private const double Rounding = 0.01;

    // Shares of the planned change: nothing is built quite as it was planned, and nothing undone comes back quite as it was.
    private const double BuiltWithin = 0.05;
    private const double UndoneWithin = 0.25;

    public static WorkProgress Judge(object? before, object? planned, object? found, bool wasBuilt)
    {
        if (ElementJson.Same(found, planned))
            return WorkProgress.Built;
        if (ElementJson.Same(found, before))
            return WorkProgress.Planned;
        if ((before, planned, found) is not (double old, double wanted, double actual))
            return wasBuilt && found is double ? WorkProgress.Built : WorkProgress.Clash;

        var change = Math.Abs(wanted - old);
        if (wasBuilt)
            return Math.Abs(actual - old) <= UndoneWithin * change ? WorkProgress.Planned : WorkProgress.Built;
        return Math.Abs(actual - wanted) <= BuiltWithin * Math.Min(change, Math.Abs(wanted)) ? WorkProgress.Built
            : Math.Abs(actual - old) <= Math.Min(Rounding * Math.Abs(old), UndoneWithin * change) ? WorkProgress.Planned
            : WorkProgress.Clash;
    }

    public static bool IsWithin(double share, object? left, object? right) =>
        left is double one && right is double other
            ? Math.Abs(one - other) <= share * Math.Max(Math.Abs(one), Math.Abs(other))
            : ElementJson.Same(left, right);
}
