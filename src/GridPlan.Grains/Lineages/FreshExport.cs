using GridPlan.Formats;
using GridPlan.Grains.Versions;
using GridPlan.Scenarios.Identity;
using GridPlan.Scenarios.Reimports;

namespace GridPlan.Grains.Lineages;

/// <summary>What files hold that are to become the next version of a network or portfolio.</summary>
internal sealed record FreshExport(ContentDocument Content, ImportReport? Report)
{
    /// <summary>Of a network; null where its format does not tell.</summary>
    public GivenData? Given { get; init; }

    public IReadOnlyList<MatchCorrection> Corrections { get; init; } = [];

    /// <summary>Whether followers may move onto it whatever concerns it raises.</summary>
    public bool Accepted { get; init; }
}
