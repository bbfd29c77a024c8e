using GridPlan.Analysis.Outages;
using GridPlan.Api.Files;
using GridPlan.Formats;
using GridPlan.Formats.Outages;
using GridPlan.Grains.Outages;
using GridPlan.Grains.Versions;
using HotChocolate.Types.Relay;
using MediatR;

namespace GridPlan.Api.Outages;

internal sealed record GetOutageSummary(string NetworkId) : Query<OutageSummary>;

internal sealed record GetOutageReport(string NetworkId, OutageSettings Settings) : Query<OutageReport?>;

internal sealed record AppendOutagesInput : Command<OutageExport>
{
    [ID]
    public required string NetworkId { get; init; }

    /// <summary>One export: a workbook, a zip, or CSV files that do not overlap each other.</summary>
    public required IReadOnlyList<FileInput> Files { get; init; }

    public ImportOptions? Options { get; init; }

    /// <summary>The utility's zone, such as America/Vancouver. That of the earlier exports by default.</summary>
    public string? TimeZone { get; init; }

    public DateOrder? DateOrder { get; init; }
}

internal sealed record RevertOutagesInput : Command<OutageExport>
{
    [ID]
    public required string NetworkId { get; init; }

    /// <summary>The step after which the record was as it is to be again. 0 empties it.</summary>
    public required int ToNumber { get; init; }
}

internal sealed record ApplyCalibrationInput : WriteCommand
{
    [ID]
    public required string NetworkId { get; init; }

    [ID]
    public required string RunId { get; init; }
}

internal sealed class OutageHandlers(Platform platform)
    : IRequestHandler<GetOutageSummary, OutageSummary>,
        IRequestHandler<GetOutageReport, OutageReport?>,
        IRequestHandler<AppendOutagesInput, OutageExport>,
        IRequestHandler<RevertOutagesInput, OutageExport>,
        IRequestHandler<ApplyCalibrationInput, VersionInfo>
{
    public Task<OutageSummary> Handle(GetOutageSummary request, CancellationToken cancellationToken) =>
        platform.Grains(request).Network(request.NetworkId).DescribeOutagesAsync();

    public Task<OutageReport?> Handle(GetOutageReport request, CancellationToken cancellationToken) =>
        platform.Grains(request).Network(request.NetworkId).ReportOutagesAsync(request.Settings);

    public async Task<OutageExport> Handle(AppendOutagesInput request, CancellationToken cancellationToken)
    {
        var network = platform.Grains(request).Network(request.NetworkId);
        var earlierZone = (await network.DescribeOutagesAsync()).TimeZone;
        var zone = request.TimeZone ?? earlierZone;
        var files = new List<InputFile>();
        foreach (var file in request.Files)
            files.Add(new InputFile(file.Name, await file.ReadAsync(cancellationToken)));
        var (log, notes) = OutageLogReader.Read(
            files,
            new()
            {
                Table = request.Options ?? new(),
                TimeZone = zone,
                DateOrder = request.DateOrder,
            }
        );
        if (log.Rows.Count > OutageEntry.MaxRows)
            throw RefusedException.PastLimit($"One export may have {OutageEntry.MaxRows:N0} rows. Append it in parts.");
        if (earlierZone is not null && !earlierZone.Equals(zone, StringComparison.OrdinalIgnoreCase))
            notes = notes with { Warnings = [.. notes.Warnings, $"Earlier exports were read in {earlierZone}, and this one in {zone}."] };

        var export = new OutageExport
        {
            Files = [.. files.Select(file => file.Name)],
            Author = request.Caller.Name,
            CreatedAt = DateTimeOffset.UtcNow,
            TimeZone = zone,
            Notes = notes,
        };
        return await network.AppendOutagesAsync(
            new()
            {
                Export = export,
                Added = log.Rows,
                CustomersByArea = log.CustomersByArea,
            }
        );
    }

    public Task<OutageExport> Handle(RevertOutagesInput request, CancellationToken cancellationToken) =>
        platform.Grains(request).Network(request.NetworkId).RevertOutagesAsync(request.ToNumber, request.Caller.Name);

    public Task<VersionInfo> Handle(ApplyCalibrationInput request, CancellationToken cancellationToken) =>
        platform.Grains(request).Network(request.NetworkId).ApplyCalibrationAsync(request.Write, request.RunId);
}
