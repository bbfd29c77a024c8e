using GridPlan.Formats;
using MediatR;

namespace GridPlan.Api.Files;

/// <summary>The background that the operator has chosen for maps.</summary>
/// <param name="Address">Of a tile, with {z}, {x} and {y} in it.</param>
/// <param name="Credit">To show beside the map, as the tiles' owner asks.</param>
internal sealed record MapTiles(string Address, string? Credit);

[ExtendObjectType(OperationTypeNames.Query)]
internal static class MapQueries
{
    /// <summary>Null unless the operator has set one.</summary>
    public static Task<MapTiles?> GetMapTilesAsync(RequestSender sender) => sender.SendAsync(new GetMapTiles());
}

[ExtendObjectType(typeof(ImportReport))]
internal static class RepairExports
{
    /// <summary>The repairs as a layer of points for a GIS, or as a table.</summary>
    public static Task<ExportedFile> ExportRepairsAsync([Parent] ImportReport report, ExportFormat format, RequestSender sender) =>
        sender.SendAsync(new ExportRepairs(report, format));
}

internal sealed record GetMapTiles : Query<MapTiles?>;

internal sealed record ExportRepairs(ImportReport Report, ExportFormat Format) : Query<ExportedFile>;

internal sealed class MapHandlers(MapTiles? tiles = null)
    : IRequestHandler<GetMapTiles, MapTiles?>,
        IRequestHandler<ExportRepairs, ExportedFile>
{
    public Task<MapTiles?> Handle(GetMapTiles request, CancellationToken cancellationToken) => Task.FromResult(tiles);

    public Task<ExportedFile> Handle(ExportRepairs request, CancellationToken cancellationToken) =>
        Task.FromResult(ExportedFile.Of(Exporter.WriteRepairs(request.Report, request.Format)));
}
