namespace GridPlan.Analysis.PowerFlow;

/// <summary>The normal state of a network at its peak load, with every source at its set voltage.</summary>
public sealed record PowerFlowResult
{
    /// <summary>False if any feeder has no solution. Its buses and lines are then left out, and the totals are null.</summary>
    public bool Converged { get; init; }

    /// <summary>The most sweeps that any feeder took.</summary>
    public int Iterations { get; init; }

    /// <summary>At the peak, and at the voltages found where it varies with them.</summary>
    public double LoadKw { get; init; }

    /// <summary>By which the buses' loads were multiplied; null if they were taken as they are.</summary>
    public double? PeakFactor { get; init; }

    public double GenerationKw { get; init; }

    /// <summary>Of lines and shunts.</summary>
    public double? LossesKw { get; init; }

    public double? LossesKvar { get; init; }

    public double? MinVoltagePu { get; init; }

    /// <summary>The id of the bus with the lowest voltage.</summary>
    public string? MinVoltageBus { get; init; }

    public double? MaxVoltagePu { get; init; }

    /// <summary>The id of the bus with the highest voltage.</summary>
    public string? MaxVoltageBus { get; init; }

    public IReadOnlyList<LimitViolation> Violations { get; init; } = [];

    public IReadOnlyList<BusVoltage> Buses { get; init; } = [];

    /// <summary>The normally closed lines.</summary>
    public IReadOnlyList<LineFlow> Lines { get; init; } = [];

    /// <summary>Those that regulate in the normal state.</summary>
    public IReadOnlyList<RegulatorTap> Regulators { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

public sealed record RegulatorTap
{
    public required string Id { get; init; }

    /// <summary>The ratio that it settles at; 1 is neutral.</summary>
    public double Tap { get; init; }
}

public sealed record BusVoltage
{
    public required string Id { get; init; }

    public double VoltagePu { get; init; }

    public double VoltageKv { get; init; }

    public double AngleDegrees { get; init; }
}

public sealed record LineFlow
{
    public required string Id { get; init; }

    /// <summary>The power that enters at the source-side end; negative where generation flows back.</summary>
    public double PKw { get; init; }

    public double QKvar { get; init; }

    /// <summary>In one of its phases, and on the lower-voltage side of a transformer.</summary>
    public double CurrentA { get; init; }

    /// <summary>Current over ampacity, so 1 is full; null without an ampacity.</summary>
    public double? Loading { get; init; }

    public double LossesKw { get; init; }
}

public enum LimitKind
{
    /// <summary>A bus is below the lowest voltage allowed or above the highest, in pu.</summary>
    Voltage,

    /// <summary>A line carries more than its ampacity, in A.</summary>
    Ampacity,

    /// <summary>The apparent loads of a source add up to more than its capacity, in kVA.</summary>
    SourceCapacity,

    /// <summary>The power flow of a feeder does not converge.</summary>
    NoSolution,
}

public sealed record LimitViolation
{
    public LimitKind Kind { get; init; }

    /// <summary>The id of the bus, line, source or feeder.</summary>
    public required string Element { get; init; }

    /// <summary>In the unit of the <see cref="Kind"/>; null where there is no solution.</summary>
    public double? Value { get; init; }

    public double? Limit { get; init; }

    /// <summary>The same in words.</summary>
    public string Description =>
        Kind switch
        {
            LimitKind.Voltage => $"bus '{Element}' is at {Value:0.0000} pu, {(Value > Limit ? "above" : "below")} {Limit:0.####} pu",
            LimitKind.Ampacity => $"line '{Element}' carries {Value:#,0.0} A, above {Limit:#,0.#} A",
            LimitKind.SourceCapacity => $"source '{Element}' supplies {Value:#,0.0} kVA, above {Limit:#,0.#} kVA",
            _ => $"the power flow of feeder '{Element}' does not converge",
        };
}
