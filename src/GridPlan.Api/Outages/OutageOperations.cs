using GridPlan.Analysis.Outages;
using GridPlan.Api.Errors;
using GridPlan.Api.Networks;
using GridPlan.Grains.Outages;

namespace GridPlan.Api.Outages;

/// <summary>What a network's utility recorded of its interruptions. It belongs to the network, and to none of its versions.</summary>
[GraphQLName("OutageRecord")]
internal sealed class OutageRecordNode(string networkId, OutageSummary summary)
{
    /// <summary>Every step, oldest first.</summary>
    public IReadOnlyList<OutageExport> Exports => summary.Exports;

    public int Rows => summary.Rows;

    public string? TimeZone => summary.TimeZone;

    /// <summary>Null while the record is empty.</summary>
    public Task<OutageReport?> GetReportAsync(OutageSettings? settings, RequestSender sender) =>
        sender.SendAsync(new GetOutageReport(networkId, settings ?? new()));
}

[ExtendObjectType(OperationTypeNames.Mutation)]
internal static class OutageMutations
{
    /// <summary>Adds an export to a network's outage record. Where it overlaps the record, nothing counts twice.</summary>
    public static Task<OutageExportPayload> AppendOutagesAsync(AppendOutagesInput input, RequestSender sender) =>
        sender.MutateAsync(input, export => new OutageExportPayload { Export = export });

    /// <summary>Adds a step that makes the record what it was after an earlier one.</summary>
    public static Task<OutageExportPayload> RevertOutagesAsync(RevertOutagesInput input, RequestSender sender) =>
        sender.MutateAsync(input, export => new OutageExportPayload { Export = export });

    /// <summary>Adds a network version with the factors of a calibration run.</summary>
    public static Task<NetworkVersionPayload> ApplyCalibrationAsync(ApplyCalibrationInput input, RequestSender sender) =>
        sender.MutateAsync(input, version => new NetworkVersionPayload { Version = new(version) });
}

internal sealed record OutageExportPayload : Payload
{
    /// <summary>Its number is 0 if it changed nothing, and was not stored.</summary>
    public OutageExport? Export { get; init; }
}
