using GridPlan.Grains.Lineages;
using GridPlan.Grains.Versions;
using GridPlan.Scenarios;

namespace GridPlan.Grains.Portfolios;

/// <summary>The versions of a catalogue of loss-reduction actions with its budgets and goals.</summary>
internal interface IPortfolioGrain : ISourceGrain;

[GrainType("portfolio")]
internal sealed class PortfolioGrain(VersionStore store) : SourceGrain(store), IPortfolioGrain
{
    /// <summary>Actions go by their ids. Building on the head shares every unchanged one with it.</summary>
    protected override NextVersion Follow(Content last, FreshExport export) =>
        new(VersionKind.Import, Draft.Between(last, export.Content.ToContent()).Build(), "Import");
}
