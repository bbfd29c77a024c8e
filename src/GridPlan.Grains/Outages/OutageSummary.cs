using GridPlan.Analysis.Outages;
using GridPlan.Model.Networks;

namespace GridPlan.Grains.Outages;

/// <summary>The history of a network's outage record, without its rows.</summary>
/// <param name="Exports">Oldest first.</param>
/// <param name="TimeZone">That of the latest export that named one, and of the next unless it names another.</param>
internal sealed record OutageSummary(IReadOnlyList<OutageExport> Exports, int Rows, string? TimeZone)
{
    internal static OutageSummary Of(OutageRecord record) => new(record.Exports, record.Rows.Count, record.TimeZone);
}

internal static class RecordReport
{
    /// <summary>Where neither the settings nor the exports count the customers served, the network does.</summary>
    public static OutageReport? Of(OutageRecord record, Network network, OutageSettings settings)
    {
        if (record.ToLog() is not { } log)
            return null;
        var warnings = record.Warnings.ToList();
        var customers = network.Buses.Sum(bus => AssumedValues.Customers(bus, network.Assumptions));
        if (settings.Customers is null && log.CustomersByArea.Count == 0 && customers > 0)
        {
            settings = settings with { Customers = customers };
            warnings.Add($"The record does not say how many customers are served, so the network's {customers:N0} were used.");
        }

        var report = OutageIndices.Of(log, settings);
        return report with { Warnings = [.. warnings, .. report.Warnings] };
    }
}
