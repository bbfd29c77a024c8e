using GridPlan.Analysis.Restoration;

namespace GridPlan.Analysis.Reliability;

/// <summary>The expected yearly indices of a set of customers. Momentary interruptions count in <see cref="Maifi"/> alone.</summary>
public record ReliabilityIndices
{
    /// <summary>Sustained interruptions per customer.</summary>
    public double Saifi { get; init; }

    /// <summary>Hours without supply per customer.</summary>
    public double SaidiHours { get; init; }

    /// <summary>Hours per sustained interruption; zero where there is none.</summary>
    public double CaidiHours { get; init; }

    /// <summary>The share of the year with supply, from 0 to 1.</summary>
    public double Asai { get; init; }

    /// <summary>Momentary interruptions per customer.</summary>
    public double Maifi { get; init; }

    /// <summary>Energy not supplied; apparent energy under the literature conventions.</summary>
    public double EensKwh { get; init; }

    /// <summary>The cost of interruptions. Null unless every load has a damage curve.</summary>
    public double? Ecost { get; init; }

    /// <summary>The share of load that does not wait for the repair, from 0 to 1, averaged over one fault on each closed line.</summary>
    public double Apse { get; init; }

    public double Customers { get; init; }

    /// <summary>Apparent power under the literature conventions.</summary>
    public double LoadKw { get; init; }
}

/// <summary>The indices of a whole network, and what they rest on.</summary>
public sealed record SystemReliability : ReliabilityIndices
{
    public SystemReliability() { }

    internal SystemReliability(ReliabilityIndices indices)
        : base(indices) { }

    public RestorationMode Restoration { get; init; }

    /// <summary>Whether the failure rate or the repair time of any line is assumed rather than given.</summary>
    public bool FailureDataAssumed { get; init; }

    /// <summary>Whether the failure rate of any line is fitted to an outage record. Such a rate does not count as assumed.</summary>
    public bool RatesCalibrated { get; init; }

    /// <summary>One sentence for each kind of value that is assumed.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>The indices of the customers of one feeder, district or load point.</summary>
public sealed record PartReliability : ReliabilityIndices
{
    public PartReliability() { }

    internal PartReliability(ReliabilityIndices indices)
        : base(indices) { }

    /// <summary>A feeder's name or else its first line, the name of a district, or the bus of a load point.</summary>
    public required string Id { get; init; }
}

/// <summary>Connectivity and electrical restoration side by side. What operators can achieve lies between them.</summary>
public sealed record ReliabilityBounds
{
    public required SystemReliability Connectivity { get; init; }

    public required SystemReliability Electrical { get; init; }
}
