namespace GridPlan.Model.Networks;

/// <summary>
/// A step regulator or a transformer's tap changer: an ideal ratio between a line and the bus at one of its ends, on top of the line's
/// own <see cref="Networks.Line.Tap"/>. It takes the step that brings the bus nearest to its set voltage. While that bus feeds the line,
/// it holds a ratio of 1. On one of several lines in parallel it regulates them all.
/// </summary>
public sealed record Regulator
{
    public required string Id { get; init; }

    /// <summary>A line has one at most. Its ends may have the same kV or not.</summary>
    public required string Line { get; init; }

    /// <summary>The end of the line whose voltage is held.</summary>
    public required string Bus { get; init; }

    /// <summary>In per unit of the bus's kV; with compensation, at the load centre that it stands for.</summary>
    public required double SetPu { get; init; }

    /// <summary>The lowest ratio, 1 at most. Null is 0.9.</summary>
    public double? MinTap { get; init; }

    /// <summary>The highest ratio, 1 at least. Null is 1.1.</summary>
    public double? MaxTap { get; init; }

    /// <summary>The ratio is 1 plus a whole number of these. Null is 0.00625, and zero is stepless.</summary>
    public double? TapStep { get; init; }

    /// <summary>
    /// Line-drop compensation: the resistance from the bus to the load centre, in ohms at the bus's kV, of a conductor that carries
    /// the current of one of the line's phases. Null counts as zero.
    /// </summary>
    public double? CompensationROhm { get; init; }

    /// <summary>The reactance that goes with <see cref="CompensationROhm"/>.</summary>
    public double? CompensationXOhm { get; init; }
}
