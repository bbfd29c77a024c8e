using GridPlan.Analysis.Reliability;
using GridPlan.Scenarios.Identity;
using GridPlan.Scenarios.Merging;

namespace GridPlan.Grains.Networks;

/// <summary>What a fresh export would do to a network and its scenarios.</summary>
internal sealed record ExportPreview(
    string HeadVersionId,
    IReadOnlyList<ElementMatch> Matches,
    IReadOnlyList<string> Kept,
    IReadOnlyList<string> Concerns,
    PartMovement System,
    IReadOnlyList<PartMovement> Feeders,
    IReadOnlyList<ScenarioOutlook> Scenarios
);

/// <summary>A feeder, or the whole network, before and after. A side is null where it lacks the feeder.</summary>
internal sealed record PartMovement(PartFigures? Before, PartFigures? After);

/// <summary>The indices are with connectivity restoration, and null where they cannot be had.</summary>
internal sealed record PartFigures
{
    /// <summary>A feeder's id; null for the whole network.</summary>
    public string? Id { get; init; }

    public int Buses { get; init; }

    public double LoadKw { get; init; }

    /// <summary>Counted or assumed.</summary>
    public double Customers { get; init; }

    /// <summary>Of its closed lines; null if none has a length.</summary>
    public double? LengthKm { get; init; }

    public double? Saifi { get; init; }

    public double? SaidiHours { get; init; }

    public double? EensKwh { get; init; }
}

/// <summary>What would become of one scenario.</summary>
internal sealed record ScenarioOutlook
{
    public required string ScenarioId { get; init; }

    public required string Name { get; init; }

    public required ScenarioFate Fate { get; init; }

    public IReadOnlyList<Conflict> Conflicts { get; init; } = [];

    /// <summary>How many items of its plan are still to be built, now and after a rebase; null after one with conflicts.</summary>
    public int PlannedBefore { get; init; }

    public int? PlannedAfter { get; init; }

    public int BuiltBefore { get; init; }

    public int? BuiltAfter { get; init; }

    /// <summary>Against the network version that it pins.</summary>
    public Benefit? BenefitBefore { get; init; }

    /// <summary>Against the export; null with conflicts.</summary>
    public Benefit? BenefitAfter { get; init; }
}

internal enum ScenarioFate
{
    /// <summary>It follows the network, and would rebase by itself.</summary>
    Follows,

    /// <summary>It follows the network, but would wait for a person to accept the export.</summary>
    Waits,

    /// <summary>It does not follow, and would stay behind. A rebase would be clean.</summary>
    StaysBehind,

    /// <summary>A rebase would need a person's choices.</summary>
    Conflicted,
}

/// <summary>What is saved each year: the figure without a plan or item, minus the figure with it. Negative is worse.</summary>
internal sealed record Benefit(double Saifi, double SaidiHours, double EensKwh, double? Ecost)
{
    internal static Benefit? Between(ReliabilityIndices? without, ReliabilityIndices? with) =>
        without is null || with is null
            ? null
            : new(
                without.Saifi - with.Saifi,
                without.SaidiHours - with.SaidiHours,
                without.EensKwh - with.EensKwh,
                without.Ecost - with.Ecost
            );
}
