namespace GridPlan.Model.Networks;

/// <summary>
/// Feeds a fixed power into a bus. It cannot supply an island: one that a fault interrupts stays off until the repair, and energy not
/// supplied counts the load in full.
/// </summary>
public sealed record Generator
{
    public required string Id { get; init; }

    public required string Bus { get; init; }

    /// <summary>Active power fed in, zero or more. Neither the peak factor nor load growth scales it.</summary>
    public required double PKw { get; init; }

    /// <summary>Reactive power fed in; negative where it is absorbed. Null counts as zero.</summary>
    public double? QKvar { get; init; }
}
