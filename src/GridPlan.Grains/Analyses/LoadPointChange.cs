using GridPlan.Analysis.Reliability;

namespace GridPlan.Grains.Analyses;

/// <summary>How one load point fares: each figure is the alternative's minus the baseline's.</summary>
internal sealed record LoadPointChange(string Bus, double Saifi, double SaidiHours, double EensKwh)
{
    // Smaller differences are the rounding of sums taken in another order.
    private const double Noise = 1e-9;

    /// <summary>The load points of both versions whose index has moved, the greatest fall or rise first.</summary>
    /// <param name="baseline">Under the ids that the load points have in <paramref name="after"/>.</param>
    internal static List<LoadPointChange> Rank(
        Dictionary<string, PartReliability> baseline,
        ReliabilityReport after,
        LoadPointIndex by,
        bool falling,
        int count
    )
    {
        var changes = after.LoadPoints.Where(point => baseline.ContainsKey(point.Id)).Select(point => Between(baseline[point.Id], point));
        return [.. changes.Where(change => Movement(change) > Noise).OrderByDescending(Movement).Take(count)];

        double Movement(LoadPointChange change) =>
            (falling ? -1 : 1)
            * by switch
            {
                LoadPointIndex.Saifi => change.Saifi,
                LoadPointIndex.Saidi => change.SaidiHours,
                _ => change.EensKwh,
            };
    }

    private static LoadPointChange Between(PartReliability before, PartReliability after) =>
        new(after.Id, after.Saifi - before.Saifi, after.SaidiHours - before.SaidiHours, after.EensKwh - before.EensKwh);
}

internal enum LoadPointIndex
{
    Eens,
    Saidi,
    Saifi,
}
