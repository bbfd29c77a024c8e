namespace GridPlan.Model.Networks;

/// <summary>A line, cable or transformer. A null field was not given; <see cref="Assumptions"/> fill it where they can.</summary>
public sealed record Line
{
    public required string Id { get; init; }

    /// <summary>The id of one end's bus. It need not be the source side.</summary>
    public required string From { get; init; }

    public required string To { get; init; }

    /// <summary>Whether the line is a tie. Ties never fail, and only one with a device can be closed.</summary>
    public bool NormallyOpen { get; init; }

    public double? LengthKm { get; init; }

    /// <summary>Resistance of the whole line. Where its ends differ in voltage, it refers to the lower one.</summary>
    public double? ROhm { get; init; }

    /// <summary>Reactance of the whole line, on the same side as <see cref="ROhm"/>.</summary>
    public double? XOhm { get; init; }

    /// <summary>The current limit, on the same side as <see cref="ROhm"/>.</summary>
    public double? AmpacityA { get; init; }

    /// <summary>Failures a year of the whole line, without those of its <see cref="Equipment"/>.</summary>
    public double? FailureRate { get; init; }

    public double? RepairHours { get; init; }

    /// <summary>How long a fault takes to find. Switching and repair start after it. Null counts as zero.</summary>
    public double? LocationHours { get; init; }

    public Device FromDevice { get; init; }

    public Device ToDevice { get; init; }

    /// <summary>How long the line's fuses and disconnects take to open or close.</summary>
    public double? SwitchingHours { get; init; }
}
