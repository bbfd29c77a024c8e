namespace GridPlan.Model.Networks;

/// <summary>
/// A capacitor, a reactor or a transformer's iron at a bus. Its powers are those of all phases at the bus's own kV, and go with the
/// square of the voltage. It is on whenever its bus has supply.
/// </summary>
public sealed record Shunt
{
    public required string Id { get; init; }

    public required string Bus { get; init; }

    /// <summary>Reactive power fed in: positive for a capacitor, negative for a reactor or magnetising. Null counts as zero.</summary>
    public double? CapacitorKvar { get; init; }

    /// <summary>Active power taken, zero or more. It counts as losses, not as load. Null counts as zero.</summary>
    public double? LossKw { get; init; }
}
