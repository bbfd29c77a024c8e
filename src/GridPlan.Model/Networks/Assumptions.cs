namespace GridPlan.Model.Networks;

/// <summary>The values that fill what a network's data leaves out, and the limits and conventions of its studies.</summary>
public sealed record Assumptions
{
    /// <summary>Failures a year per km, for a line that has a length but no failure rate.</summary>
    public double FailuresPerKm { get; init; } = 0.065;

    /// <summary>Failures a year per ohm, for a line with neither a failure rate nor a length.</summary>
    public double FailuresPerOhm { get; init; } = 0.0696;

    public double RepairHours { get; init; } = 2;

    /// <summary>For fuses and disconnects on a line without its own switching time.</summary>
    public double SwitchingHours { get; init; } = 1;

    /// <summary>Apparent load per customer, for a bus without a count of customers.</summary>
    public double KvaPerCustomer { get; init; } = 2.5;

    /// <summary>For a line without an ampacity. Null leaves it unlimited.</summary>
    public double? AmpacityA { get; init; }

    /// <summary>For a source without a capacity, as a multiple of its normal apparent load. Null leaves it unlimited.</summary>
    public double? SourceCapacityFactor { get; init; }

    /// <summary>The greatest voltage drop that restoration may cause, between 0 and 1.</summary>
    public double MaxVoltageDropPu { get; init; } = 0.05;

    /// <summary>An interruption no longer than this counts in MAIFI and in nothing else.</summary>
    public double MomentaryMinutes { get; init; } = 5;

    public Conventions Conventions { get; init; }

    /// <summary>The cost of interruptions by customer class, for ECOST.</summary>
    public IReadOnlyList<DamageCurve> DamageCurves { get; init; } = [];

    /// <summary>Peak over average load. Power flow and electrical restoration use the peak, indices the average. Null is 1.</summary>
    public double? PeakFactor { get; init; }

    /// <summary>
    /// How far above 1 pu a voltage may rise. Null is 0.05 in a network that has a set voltage, load exponent, tap, charging, generator,
    /// shunt or regulator, and no limit in any other.
    /// </summary>
    public double? MaxVoltageRisePu { get; init; }

    /// <summary>Failures a year of a <see cref="Line.Transformer"/> without its own rate. Null is 0.015.</summary>
    public double? TransformerFailureRate { get; init; }

    /// <summary>For a <see cref="Line.Transformer"/> without its own repair time. Null is 10 hours, for bringing in a spare.</summary>
    public double? TransformerRepairHours { get; init; }

    /// <summary>Whether a recloser opens before the fuses below it blow, which saves them from temporary faults. Null is false.</summary>
    public bool? FuseSaving { get; init; }

    /// <summary>How long a temporary fault keeps customers out where no recloser clears it. Null is 1 hour.</summary>
    public double? ResetHours { get; init; }

    /// <summary>The chance that a breaker, recloser or fuse clears a fault. If not, the next one above does. Null is 1.</summary>
    public double? ProtectionSuccess { get; init; }

    /// <summary>The chance that a fault's automatic switches act at once. If not, all take the manual switching time. Null is 1.</summary>
    public double? AutomationSuccess { get; init; }

    /// <summary>Whether x, y and routes are WGS 84 longitude and latitude. Null leaves it to their values and the lines' lengths.</summary>
    public bool? Geographic { get; init; }
}

public enum Conventions
{
    /// <summary>Active energy; a switch sits at one end of its line; load that a fault did not interrupt stays supplied.</summary>
    Default,

    /// <summary>Apparent energy; a switch spans its line; electrical limits apply to all load on every fault.</summary>
    Literature,
}

/// <summary>The cost of an interruption over its duration: linear from zero through the points, then along the last segment.</summary>
public sealed record DamageCurve
{
    /// <summary>Null for the curve of every bus whose class has none of its own.</summary>
    public string? CustomerClass { get; init; }

    /// <summary>At least one, in rising order of duration.</summary>
    public required IReadOnlyList<DamagePoint> Points { get; init; }
}

public sealed record DamagePoint(double Hours, double CostPerKw);
