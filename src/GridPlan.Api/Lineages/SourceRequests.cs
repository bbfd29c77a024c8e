using GridPlan.Api.Changes;
using GridPlan.Api.Files;
using GridPlan.Api.Networks;
using GridPlan.Api.Portfolios;
using GridPlan.Formats;
using GridPlan.Grains.Lineages;
using GridPlan.Grains.Versions;
using MediatR;

namespace GridPlan.Api.Lineages;

/// <summary>Makes a network or portfolio from files.</summary>
internal abstract record ImportSource : Command<LineageState>
{
    public required string Name { get; init; }

    /// <summary>One file, or a set of CSV tables.</summary>
    public required IReadOnlyList<FileInput> Files { get; init; }

    public ImportOptions? Options { get; init; }

    internal abstract LineageKind Kind { get; }

    /// <summary>Refuses or amends what the files hold.</summary>
    internal virtual ImportResult Accept(ImportResult imported) => imported;
}

/// <summary>Adds a version to a network or portfolio.</summary>
internal abstract record SourceWrite : WriteCommand
{
    internal abstract LineageKind Kind { get; }

    internal abstract string SourceId { get; }
}

internal abstract record ReviseSource : SourceWrite
{
    public required IReadOnlyList<ChangeInput> Changes { get; init; }
}

internal abstract record ReimportSource : SourceWrite
{
    public required IReadOnlyList<FileInput> Files { get; init; }

    /// <summary>Without a mapping, the head's is used. One without tables forgets it.</summary>
    public ImportOptions? Options { get; init; }

    /// <summary>Refuses or amends what the files hold.</summary>
    internal abstract Task<FreshExport> AcceptAsync(ImportResult imported, ISourceGrain source, VersionReader versions);
}

/// <summary>Networks and portfolios have their own types in the schema, and one implementation.</summary>
internal sealed class SourceHandlers(Platform platform)
    : IRequestHandler<ImportNetworkInput, LineageState>,
        IRequestHandler<ImportPortfolioInput, LineageState>,
        IRequestHandler<ReviseNetworkInput, VersionInfo>,
        IRequestHandler<RevisePortfolioInput, VersionInfo>,
        IRequestHandler<ReimportNetworkInput, VersionInfo>,
        IRequestHandler<ReimportPortfolioInput, VersionInfo>
{
    public Task<LineageState> Handle(ImportNetworkInput request, CancellationToken cancellationToken) =>
        ImportAsync(request, cancellationToken);

    public Task<LineageState> Handle(ImportPortfolioInput request, CancellationToken cancellationToken) =>
        ImportAsync(request, cancellationToken);

    public Task<VersionInfo> Handle(ReviseNetworkInput request, CancellationToken cancellationToken) => ReviseAsync(request);

    public Task<VersionInfo> Handle(RevisePortfolioInput request, CancellationToken cancellationToken) => ReviseAsync(request);

    public Task<VersionInfo> Handle(ReimportNetworkInput request, CancellationToken cancellationToken) =>
        ReimportAsync(request, cancellationToken);

    public Task<VersionInfo> Handle(ReimportPortfolioInput request, CancellationToken cancellationToken) =>
        ReimportAsync(request, cancellationToken);

    private static ContentDocument DocumentOf(LineageKind kind, ImportResult imported) =>
        kind == LineageKind.Network ? ContentDocument.Of(imported.RequireNetwork()) : ContentDocument.Of(imported.RequirePortfolio());

    private async Task<LineageState> ImportAsync(ImportSource request, CancellationToken cancellation)
    {
        var imported = request.Accept(await FileInput.ImportAsync(request.Files, request.Options, cancellation));
        var source = platform.Grains(request).Source(request.Kind, Ids.New(request.Kind));
        return await source.CreateAsync(request.Name, request.Caller.Name, DocumentOf(request.Kind, imported), imported.Report);
    }

    private Task<VersionInfo> ReviseAsync(ReviseSource request) =>
        Target(request).CommitAsync(request.Write, ChangeInput.ToChanges(request.Changes));

    private async Task<VersionInfo> ReimportAsync(ReimportSource request, CancellationToken cancellation)
    {
        var source = Target(request);
        var options = await request.Options.OrRememberedAsync(source, platform.Versions(request));
        var read = await FileInput.ImportAsync(request.Files, options, cancellation);
        return await source.ReimportAsync(request.Write, await request.AcceptAsync(read, source, platform.Versions(request)));
    }

    private ISourceGrain Target(SourceWrite request) => platform.Grains(request).Source(request.Kind, request.SourceId);
}
