namespace GridPlan.Analysis.Reliability;

public sealed record ReliabilityReport
{
    public required SystemReliability System { get; init; }

    /// <summary>
    /// In the order of their first lines. Load at a source bus is on no feeder, and a stretch without load above named
    /// feeders is none.
    /// </summary>
    public IReadOnlyList<PartReliability> Feeders { get; init; } = [];

    /// <summary>In order of name; empty if no bus has a district.</summary>
    public IReadOnlyList<PartReliability> Districts { get; init; } = [];

    /// <summary>The load points that the districts leave out; null if they leave out none, or there are no districts.</summary>
    public PartReliability? NoDistrict { get; init; }

    /// <summary>Each bus with load or customers, in the network's order.</summary>
    public IReadOnlyList<PartReliability> LoadPoints { get; init; } = [];

    /// <summary>Each normally closed line with supply, the largest contribution to EENS first.</summary>
    public IReadOnlyList<LineContribution> Lines { get; init; } = [];
}

/// <summary>What the failures of one line add to the system's indices. The lines' contributions sum to those indices.</summary>
public sealed record LineContribution
{
    public required string Id { get; init; }

    public required string Feeder { get; init; }

    /// <summary>Failures a year, with the line's equipment.</summary>
    public double FailureRate { get; init; }

    /// <summary>Temporary faults a year. The contributions include them.</summary>
    public double TemporaryRate { get; init; }

    /// <summary>From the fault until the repair is done, with any time to find it.</summary>
    public double RepairHours { get; init; }

    /// <summary>The customers that one failure interrupts for longer than a momentary; a mean where devices can fail.</summary>
    public double CustomersInterrupted { get; init; }

    public double Saifi { get; init; }

    public double SaidiHours { get; init; }

    public double Maifi { get; init; }

    public double EensKwh { get; init; }

    public double? Ecost { get; init; }
}
