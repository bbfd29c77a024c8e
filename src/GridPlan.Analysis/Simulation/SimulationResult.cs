using GridPlan.Analysis.Reliability;

namespace GridPlan.Analysis.Simulation;

public sealed record SimulationResult
{
    /// <summary>Fewer than asked for if the run was cancelled or ran out of time.</summary>
    public int Years { get; init; }

    public int Seed { get; init; }

    public double Seconds { get; init; }

    public required YearlyDistribution Saifi { get; init; }

    public required YearlyDistribution SaidiHours { get; init; }

    public required YearlyDistribution EensKwh { get; init; }

    public IReadOnlyList<LimitRisk> Limits { get; init; } = [];

    /// <summary>A year's mean penalty over all limits.</summary>
    public double ExpectedPenalty { get; init; }

    /// <summary>With <see cref="SimulationStudy.UncertainRates"/>: where the indices' long-run means may lie. Otherwise null.</summary>
    public LongRunIndices? LongRun { get; init; }

    /// <summary>The analytical indices that the means tend to, with the assumptions and warnings that hold for both.</summary>
    public required SystemReliability Analytical { get; init; }
}

/// <summary>The analytical indices under each year's draw of the failure rates: their uncertainty without the year's luck.</summary>
public sealed record LongRunIndices
{
    public required YearlyDistribution Saifi { get; init; }

    public required YearlyDistribution SaidiHours { get; init; }

    public required YearlyDistribution EensKwh { get; init; }
}

/// <summary>How a quantity varies from year to year.</summary>
public sealed record YearlyDistribution
{
    public double Mean { get; init; }

    /// <summary>Of the mean. Null after a single year, which cannot show it.</summary>
    public double? StandardError { get; init; }

    public double Min { get; init; }

    /// <summary>The value that 5% of years do not exceed.</summary>
    public double P05 { get; init; }

    public double P50 { get; init; }

    public double P95 { get; init; }

    public double P99 { get; init; }

    public double Max { get; init; }

    /// <summary>The number of years in each of equal intervals from <see cref="Min"/> to <see cref="Max"/>.</summary>
    public IReadOnlyList<int> Histogram { get; init; } = [];
}

public sealed record LimitRisk
{
    public SimulatedIndex Index { get; init; }

    public double Limit { get; init; }

    /// <summary>The share of years above the limit, from 0 to 1.</summary>
    public double ChanceOfExceeding { get; init; }

    public double? ChanceStandardError { get; init; }

    /// <summary>The mean over all years.</summary>
    public double ExpectedPenalty { get; init; }

    public double? PenaltyStandardError { get; init; }
}

/// <summary>Two networks through the same years. Each delta is the alternative's year less the baseline's.</summary>
public sealed record SimulationComparison
{
    public required SimulationResult Baseline { get; init; }

    public required SimulationResult Alternative { get; init; }

    public required YearlyDistribution SaifiDelta { get; init; }

    public required YearlyDistribution SaidiHoursDelta { get; init; }

    public required YearlyDistribution EensKwhDelta { get; init; }

    public required YearlyDistribution PenaltyDelta { get; init; }

    /// <summary>With <see cref="SimulationStudy.UncertainRates"/>: where the mean change may lie. Otherwise null.</summary>
    public LongRunIndices? LongRunDelta { get; init; }
}
