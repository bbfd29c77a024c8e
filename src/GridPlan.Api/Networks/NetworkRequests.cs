using GridPlan.Api.Changes;
using GridPlan.Api.Files;
using GridPlan.Formats;
using GridPlan.Grains.Lineages;
using GridPlan.Grains.Versions;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Scenarios;
using GridPlan.Scenarios.Changes;
using HotChocolate.Types.Relay;
using MediatR;

namespace GridPlan.Api.Networks;

internal sealed record ImportNetworkInput : Command<LineageState>
{
    public required string Name { get; init; }

    /// <summary>One file, or a set of CSV tables.</summary>
    public required IReadOnlyList<FileInput> Files { get; init; }

    public ImportOptions? Options { get; init; }

    /// <summary>In place of the file's and the default assumptions.</summary>
    public ElementUpdate<Assumptions>? Assumptions { get; init; }

    /// <summary>Accepts loops and islands in a network that has sources. Only districting can study it then.</summary>
    public bool AllowMeshed { get; init; }
}

internal sealed record ReviseNetworkInput : WriteCommand
{
    [ID]
    public required string NetworkId { get; init; }

    public required IReadOnlyList<ChangeInput> Changes { get; init; }
}

internal sealed record ReimportNetworkInput : WriteCommand
{
    [ID]
    public required string NetworkId { get; init; }

    public required IReadOnlyList<FileInput> Files { get; init; }

    public ImportOptions? Options { get; init; }

    /// <summary>An export from another tool knows nothing of the assumptions, so the head's are kept unless this is false.</summary>
    public bool KeepAssumptions { get; init; } = true;

    public bool AllowMeshed { get; init; }
}

internal sealed class NetworkHandlers(Platform platform)
    : IRequestHandler<ImportNetworkInput, LineageState>,
        IRequestHandler<ReviseNetworkInput, VersionInfo>,
        IRequestHandler<ReimportNetworkInput, VersionInfo>
{
    public async Task<LineageState> Handle(ImportNetworkInput request, CancellationToken cancellationToken)
    {
        var imported = await ReadAsync(request.Files, request.Options, request.AllowMeshed, cancellationToken);
        if (request.Assumptions is not null)
        {
            Change[] changes = [request.Assumptions.ToUpdate()];
            imported = imported.WithAssumptions(Content.Of(imported.RequireNetwork()).Apply(changes).Network!.Assumptions);
        }

        return await platform
            .Grains(request)
            .Source(LineageKind.Network, Ids.New(LineageKind.Network))
            .CreateAsync(request.Name, request.Caller.Name, ContentDocument.Of(imported.RequireNetwork()), imported.Report);
    }

    public Task<VersionInfo> Handle(ReviseNetworkInput request, CancellationToken cancellationToken) =>
        platform
            .Grains(request)
            .Source(LineageKind.Network, request.NetworkId)
            .CommitAsync(request.Write, ChangeInput.ToChanges(request.Changes));

    public async Task<VersionInfo> Handle(ReimportNetworkInput request, CancellationToken cancellationToken)
    {
        var network = platform.Grains(request).Source(LineageKind.Network, request.NetworkId);
        var imported = await ReadAsync(request.Files, request.Options, request.AllowMeshed, cancellationToken);
        if (request.KeepAssumptions && await network.DescribeAsync() is { Head: var head })
            imported = imported.WithAssumptions((await platform.Versions(request).ResolveAsync(head)).RequireNetwork().Assumptions);
        return await network.ReimportAsync(request.Write, ContentDocument.Of(imported.RequireNetwork()), imported.Report);
    }

    /// <summary>
    /// A network without any source is a plain graph for districting. In one with sources, a loop is most likely a mistake.
    /// </summary>
    private static async Task<ImportResult> ReadAsync(
        IReadOnlyList<FileInput> files,
        ImportOptions? options,
        bool allowMeshed,
        CancellationToken cancellation
    )
    {
        var imported = await FileInput.ImportAsync(files, options, cancellation);
        var network = imported.RequireNetwork();
        if (allowMeshed || network.Topology.IsRadial || !network.Buses.Any(bus => bus.Source))
            return imported;
        throw new InvalidInputException([
            .. network.Topology.Problems.Select(imported.Locate),
            new("The network is not radial.", "To keep it for districting alone, set allowMeshed."),
        ]);
    }
}
