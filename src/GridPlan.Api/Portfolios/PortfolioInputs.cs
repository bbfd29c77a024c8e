using GridPlan.Api.Lineages;
using GridPlan.Formats;
using GridPlan.Grains.Lineages;
using GridPlan.Grains.Versions;
using HotChocolate.Types.Relay;

namespace GridPlan.Api.Portfolios;

internal sealed record ImportPortfolioInput : ImportSource
{
    internal override LineageKind Kind => LineageKind.Portfolio;
}

internal sealed record RevisePortfolioInput : ReviseSource
{
    [ID]
    public required string PortfolioId { get; init; }

    internal override LineageKind Kind => LineageKind.Portfolio;

    internal override string SourceId => PortfolioId;
}

internal sealed record ReimportPortfolioInput : ReimportSource
{
    [ID]
    public required string PortfolioId { get; init; }

    internal override LineageKind Kind => LineageKind.Portfolio;

    internal override string SourceId => PortfolioId;

    internal override Task<FreshExport> AcceptAsync(ImportResult imported, ISourceGrain source, VersionReader versions) =>
        Task.FromResult(new FreshExport(ContentDocument.Of(imported.RequirePortfolio()), imported.Report));
}
