namespace GridPlan.Model.Networks;

/// <summary>A node of a network. A null field was not given; <see cref="Assumptions"/> fill it where they can.</summary>
public sealed record Bus
{
    public required string Id { get; init; }

    public string? Name { get; init; }

    /// <summary>Whether the bus supplies the network.</summary>
    public bool Source { get; init; }

    /// <summary>Line-to-line voltage. Null takes the voltage of the bus above, and so in the end the source's.</summary>
    public double? Kv { get; init; }

    /// <summary>The most that a source can supply, as a sum of apparent loads.</summary>
    public double? CapacityKva { get; init; }

    /// <summary>Active load, zero or more. Null counts as zero; a study of energy refuses a network in which no bus has one.</summary>
    public double? PKw { get; init; }

    /// <summary>Reactive load; negative for a capacitor. Null counts as zero.</summary>
    public double? QKvar { get; init; }

    /// <summary>Customers supplied here, zero or more.</summary>
    public double? Customers { get; init; }

    /// <summary>Selects the damage curve and the load growth that apply.</summary>
    public string? CustomerClass { get; init; }

    /// <summary>Easting or longitude, in any unit that <see cref="Y"/> shares.</summary>
    public double? X { get; init; }

    public double? Y { get; init; }

    /// <summary>Yearly revenue in any currency, zero or more.</summary>
    public double? Revenue { get; init; }

    /// <summary>The district that the bus has been assigned to.</summary>
    public string? District { get; init; }

    /// <summary>The voltage that a source holds, in per unit of its <see cref="Kv"/>. Null is 1.</summary>
    public double? SetPu { get; init; }

    /// <summary>The hours a year that its customers were without supply, on average, by the utility's record.</summary>
    public double? RecordedSaidiHours { get; init; }

    /// <summary>The interruptions a year that go with <see cref="RecordedSaidiHours"/>.</summary>
    public double? RecordedSaifi { get; init; }

    /// <summary>
    /// In the power flow, active load goes with the voltage in per unit to this power: 1 for constant current, 2 for constant impedance.
    /// Null is 0, constant power.
    /// </summary>
    public double? PExponent { get; init; }

    /// <summary>As <see cref="PExponent"/>, for reactive load.</summary>
    public double? QExponent { get; init; }
}
