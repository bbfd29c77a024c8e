namespace GridPlan.Scenarios;

/// <summary>
/// A factor on the active and reactive load of the buses that match. It is kept as a rule, so that it also covers buses and loads
/// that a later version of the network brings. Where several rules match a bus, their factors multiply.
/// </summary>
public sealed record LoadGrowth
{
    /// <summary>A feeder's name, or the id of the line by which it leaves its source; null for every feeder.</summary>
    public string? Feeder { get; init; }

    /// <summary>Null for every class.</summary>
    public string? CustomerClass { get; init; }

    /// <summary>1.1 is 10% more load. Zero or more.</summary>
    public required double Factor { get; init; }
}
