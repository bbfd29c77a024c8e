using GridPlan.Api.Files;
using GridPlan.Api.Lineages;
using GridPlan.Api.Networks;
using GridPlan.Formats;
using GridPlan.Grains.Lineages;
using GridPlan.Grains.Networks;
using GridPlan.Grains.Versions;
using GridPlan.Scenarios.Identity;
using GridPlan.Scenarios.Reimports;
using HotChocolate.Types.Relay;
using MediatR;

namespace GridPlan.Api.Reimports;

/// <summary>What a re-import and its preview share, so that the one cannot differ from the other.</summary>
internal interface IReimportSettings
{
    bool KeepAssumptions { get; }

    bool AllowMeshed { get; }

    IReadOnlyList<MatchCorrection> Corrections { get; }

    bool Accept { get; }
}

/// <summary>The fields mean what they do in reimportNetwork.</summary>
internal sealed record PreviewReimportInput : Query<ReimportPreviewNode>, IReimportSettings
{
    [ID]
    public required string NetworkId { get; init; }

    public required IReadOnlyList<FileInput> Files { get; init; }

    public ImportOptions? Options { get; init; }

    public bool KeepAssumptions { get; init; } = true;

    public bool AllowMeshed { get; init; }

    public IReadOnlyList<MatchCorrection> Corrections { get; init; } = [];

    public bool Accept { get; init; }
}

internal sealed record GetExportWaits(Pins From, Pins To) : Query<IReadOnlyList<string>>;

internal sealed record GetAcceptanceAwaited(LineageState Network, VersionInfo Version) : Query<bool>;

internal sealed class ReimportHandlers(Platform platform, ISender mediator)
    : IRequestHandler<PreviewReimportInput, ReimportPreviewNode>,
        IRequestHandler<RevertNetworkInput, VersionInfo>,
        IRequestHandler<AcceptNetworkVersionInput, LineageState>,
        IRequestHandler<GetAcceptanceAwaited, bool>,
        IRequestHandler<GetExportWaits, IReadOnlyList<string>>
{
    public async Task<ReimportPreviewNode> Handle(PreviewReimportInput request, CancellationToken cancellationToken)
    {
        var network = platform.Grains(request).Network(request.NetworkId);
        var options = await request.Options.OrRememberedAsync(network, platform.Versions(request));
        var read = await FileInput.ImportAsync(request.Files, options, cancellationToken);
        var export = await request.ExportOfAsync(read, network, platform.Versions(request));
        var scenarios = await mediator.Send(new ListLineages(LineageKind.Scenario, false) { Caller = request.Caller }, cancellationToken);
        var onIt = scenarios.Where(scenario => scenario.Head.NetworkVersionId is { } id && Ids.OwnerOf(id) == request.NetworkId);
        return new(await network.PreviewAsync(export, [.. onIt]), export.Report!);
    }

    public Task<VersionInfo> Handle(RevertNetworkInput request, CancellationToken cancellationToken) =>
        platform.Grains(request).Network(request.NetworkId).RevertAsync(request.Write, request.ToVersionId);

    public async Task<LineageState> Handle(AcceptNetworkVersionInput request, CancellationToken cancellationToken)
    {
        var version = await platform.Versions(request).InfoAsync(request.VersionId, LineageKind.Network);
        return await platform.Grains(request).Network(Ids.OwnerOf(version.Id)).AcceptAsync(version.Id);
    }

    public Task<bool> Handle(GetAcceptanceAwaited request, CancellationToken cancellationToken) =>
        platform.Versions(request).HoldsBackAsync(request.Network, request.Version);

    public async Task<IReadOnlyList<string>> Handle(GetExportWaits request, CancellationToken cancellationToken) =>
        await platform.Versions(request).WaitsAsync(request.From, request.To);
}

internal static class FreshExports
{
    public static async Task<FreshExport> ExportOfAsync(
        this IReimportSettings settings,
        ImportResult imported,
        ISourceGrain network,
        VersionReader versions
    )
    {
        ImportedTopology.Check(imported, settings.AllowMeshed);
        var given = imported.Given is { } columns
            ? GivenData.Where(type => columns.HasTable(type.Table), (type, field) => columns.Has(type.Table, field.Column ?? field.Name))
            : null;
        if (settings.KeepAssumptions && await network.DescribeAsync() is { Head: var head })
            imported = imported.WithAssumptions((await versions.ContentAsync(Variant.Of(head))).Network!.Assumptions);
        return new(ContentDocument.Of(imported.RequireNetwork()), imported.Report)
        {
            Given = given,
            Corrections = settings.Corrections,
            Accepted = settings.Accept,
        };
    }
}
