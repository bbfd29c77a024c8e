using GridPlan.Model.Outages;

namespace GridPlan.Analysis.Calibration;

/// <summary>The factors that make a network give its record, and how well it then does.</summary>
public sealed record CalibrationResult
{
    /// <summary>Null for a fit to the buses' own recorded indices, which are those of one year.</summary>
    public DateOnly? From { get; init; }

    public DateOnly? To { get; init; }

    public double Years { get; init; }

    /// <summary>The feeders that the record covers, together.</summary>
    public required RecordComparison System { get; init; }

    public IReadOnlyList<FeederCalibration> Feeders { get; init; } = [];

    /// <summary>What each line is given: one entry for each feeder, or for each protection zone where the log names elements.</summary>
    public IReadOnlyList<FittedGroup> Groups { get; init; } = [];

    /// <summary>Null where the record is too short to divide.</summary>
    public HeldOutTest? HeldOut { get; init; }

    /// <summary>Unplanned rows that are no fault of the modelled lines. They count in the share outside the model.</summary>
    public IReadOnlyList<LeftOutRows> Outside { get; init; } = [];

    /// <summary>Unplanned rows for which the network has no place. They count nowhere.</summary>
    public IReadOnlyList<LeftOutRows> Unplaced { get; init; } = [];

    /// <summary>Rows that are not to be fitted, such as planned work.</summary>
    public IReadOnlyList<LeftOutRows> LeftOut { get; init; } = [];

    /// <summary>What the calibrated network still assumes.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>Interruptions and hours a year for each customer. Hours are null where the record has no durations.</summary>
public sealed record YearlyIndices(double Saifi, double? SaidiHours);

/// <summary>Recorded against modelled, for unplanned interruptions.</summary>
public record RecordComparison
{
    public double Customers { get; init; }

    /// <summary>With the share outside the model. Null for a feeder that the record does not tell apart.</summary>
    public YearlyIndices? Recorded { get; init; }

    /// <summary>The part of the record that no switch removes: services, low voltage and bulk supply.</summary>
    public YearlyIndices? Outside { get; init; }

    /// <summary>The model without any factors.</summary>
    public required YearlyIndices Before { get; init; }

    /// <summary>The calibrated model.</summary>
    public required YearlyIndices After { get; init; }

    /// <summary>What is to be held against the record.</summary>
    public required YearlyIndices AfterWithOutside { get; init; }
}

public sealed record FeederCalibration : RecordComparison
{
    public required string Id { get; init; }

    /// <summary>The recorded faults of its lines. Null where the record does not count them.</summary>
    public double? Faults { get; init; }

    /// <summary>Multiplies its lines' failure rates; with zones, their mean by rate.</summary>
    public double RateFactor { get; init; }

    /// <summary>Holds the true factor with a chance of 90%.</summary>
    public required FactorRange RateFactorRange { get; init; }

    /// <summary>Multiplies its lines' repair times. 1 where the record has no durations.</summary>
    public double RepairFactor { get; init; }

    /// <summary>As for the rate. Null where the record has no durations.</summary>
    public FactorRange? RepairFactorRange { get; init; }
}

public sealed record FactorRange(double P05, double P95);

/// <summary>Lines that share their factors.</summary>
public sealed record FittedGroup
{
    /// <summary>The feeder, or the feeder and the line whose device heads the zone.</summary>
    public required string Id { get; init; }

    public double RateFactor { get; init; }

    /// <summary>The shape of the rate factor's gamma distribution: about as many faults as it rests on.</summary>
    public double RateShape { get; init; }

    public double? RepairFactor { get; init; }

    public IReadOnlyList<string> Lines { get; init; } = [];
}

/// <summary>How a fit to the earlier part of the record predicts the faults of the modelled lines in the rest.</summary>
public sealed record HeldOutTest
{
    /// <summary>The first day that the fit did not see.</summary>
    public DateOnly From { get; init; }

    public DateOnly To { get; init; }

    public required YearlyIndices Recorded { get; init; }

    public required YearlyIndices Predicted { get; init; }

    /// <summary>The root mean square error of the feeders' indices, weighted by their customers.</summary>
    public required YearlyIndices CalibratedError { get; init; }

    /// <summary>The same without any factors.</summary>
    public required YearlyIndices UncalibratedError { get; init; }

    /// <summary>The same with one factor for the whole system.</summary>
    public required YearlyIndices SystemWideError { get; init; }

    /// <summary>The same with each feeder taken to repeat its own record.</summary>
    public required YearlyIndices UnshrunkError { get; init; }
}
