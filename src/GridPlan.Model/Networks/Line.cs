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

    /// <summary>Faults a year of the whole line that need no repair, on top of <see cref="FailureRate"/>. Null is none.</summary>
    public double? TemporaryRate { get; init; }

    public double? RepairHours { get; init; }

    /// <summary>How long a fault takes to find. Switching and repair start after it. Null counts as zero.</summary>
    public double? LocationHours { get; init; }

    public Device FromDevice { get; init; }

    public Device ToDevice { get; init; }

    /// <summary>How long the line's fuses and disconnects take to open or close.</summary>
    public double? SwitchingHours { get; init; }

    /// <summary>
    /// Names the feeder that starts with this line, and takes in all below it down to the next named line. Lines with the same name
    /// start one feeder. Where no line above has a name, a feeder goes by the id of the line by which it leaves its source.
    /// </summary>
    public string? Feeder { get; init; }

    /// <summary>
    /// 1, 2 or 3; null is 3. Ohms, charging and ampacity stay those of one phase. The power flow takes the balanced line with the same
    /// losses and drop, which has 3 / phases times the impedance, and reports the current in one of the phases.
    /// </summary>
    public int? Phases { get; init; }

    /// <summary>
    /// A fixed off-nominal ratio: without load, the voltage at <see cref="To"/> over that at <see cref="From"/>, each in per unit of its
    /// bus's kV. Null is 1, and turning the line round inverts it. The impedance lies on the lower-voltage side of the ratio, or on the
    /// side of <see cref="To"/> where both ends have the same kV.
    /// </summary>
    public double? Tap { get; init; }

    /// <summary>Susceptance of one phase of the whole line in microsiemens, half at each end, on the side of <see cref="ROhm"/>.</summary>
    public double? ChargingUs { get; init; }

    /// <summary>Whether it is assumed to fail as a transformer does, and not by its length or resistance. Null is false.</summary>
    public bool? Transformer { get; init; }

    /// <summary>
    /// Its course from <see cref="From"/> to <see cref="To"/>, both ends included, in the buses' coordinates: <c>x y, x y, x y</c>,
    /// alone or within <c>LINESTRING ( )</c>. Null is straight.
    /// </summary>
    public string? Route { get; init; }

    /// <summary>Multiplies its given or assumed failure rate, without that of its equipment. Calibration sets it. Null is 1.</summary>
    public double? RateFactor { get; init; }

    /// <summary>Multiplies its given or assumed repair time. Calibration sets it. Null is 1.</summary>
    public double? RepairFactor { get; init; }

    /// <summary>How sure <see cref="RateFactor"/> is: the shape of a gamma distribution with that mean. Null is certain.</summary>
    public double? RateShape { get; init; }

    /// <summary>The feeder or protection zone whose lines share one uncertain <see cref="RateFactor"/>.</summary>
    public string? RateGroup { get; init; }
}
