using GridPlan.Analysis.Restoration;
using GridPlan.Model;

namespace GridPlan.Analysis.Simulation;

/// <summary>The settings of a Monte Carlo simulation of independent years.</summary>
public sealed record SimulationStudy
{
    public const int MaxYears = 10_000_000;

    /// <summary>How many years to simulate; 10,000 by default.</summary>
    public int Years { get; init; } = 10_000;

    public RestorationMode Restoration { get; init; }

    /// <summary>Used by electrical restoration only.</summary>
    public ElectricalAlgorithm Algorithm { get; init; }

    /// <summary>The year of the equipment's maintenance schedules whose failure rates apply; 0, the default, is today.</summary>
    public int MaintenanceYear { get; init; }

    public RepairDistribution Repair { get; init; }

    /// <summary>For <see cref="RepairDistribution.Lognormal"/>: the standard deviation over the mean; 0.5 by default.</summary>
    public double RepairVariation { get; init; } = 0.5;

    public IReadOnlyList<RegulatoryLimit> Limits { get; init; } = [];

    /// <summary>Whether each year also draws the calibrated failure rates from their uncertainty. Null, the default, is false.</summary>
    public bool? UncertainRates { get; init; }

    internal void Validate(SimulationOptions options)
    {
        var problems = new List<InputProblem>();
        var check = new ElementCheck(problems, "simulation", null);
        if (Years is < 1 or > MaxYears)
            check.Fail("years", $"{Years} is not between 1 and {MaxYears:N0}.", "Give a number in that range.");
        check.Positive("threads", options.Threads);
        check.Positive("time limit", options.TimeLimitSeconds);
        check.Defined("repair", Repair);
        check.NotNegative("repair_variation", RepairVariation);
        foreach (var limit in Limits)
        {
            check.Defined("index", limit.Index);
            check.NotNegative("limit", limit.Limit);
            check.NotNegative("penalty_per_unit", limit.PenaltyPerUnit);
            check.NotNegative("fixed_penalty", limit.FixedPenalty);
        }

        InvalidInputException.ThrowIfAny(problems);
    }
}

/// <summary>How the time that a failure's repair and manual switching take varies about the times given, which are its means.</summary>
public enum RepairDistribution
{
    Exponential,
    Lognormal,
    Fixed,
}

public enum SimulatedIndex
{
    Saifi,
    SaidiHours,
    EensKwh,
}

/// <summary>A regulator's limit on a year's index, and the penalty for a year above it.</summary>
public sealed record RegulatoryLimit
{
    public required SimulatedIndex Index { get; init; }

    public required double Limit { get; init; }

    /// <summary>For each unit of the index above the limit.</summary>
    public double PenaltyPerUnit { get; init; }

    /// <summary>For any year above the limit.</summary>
    public double FixedPenalty { get; init; }
}

public sealed record SimulationOptions
{
    /// <summary>A seed gives the same result on any number of threads; 1 by default.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Null, the default, uses every core.</summary>
    public int? Threads { get; init; }

    /// <summary>Wall time after which the years that are done are returned. Null, the default, sets no limit.</summary>
    public double? TimeLimitSeconds { get; init; }
}

public sealed record SimulationProgress(int YearsDone, int Years);
