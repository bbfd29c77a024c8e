using GridPlan.Model.Outages;

namespace GridPlan.Grains.Outages;

/// <summary>A network's outage record after some number of steps.</summary>
/// <param name="Exports">Every step, oldest first, also those that a return has undone.</param>
/// <param name="Warnings">Those of the exports that it rests on.</param>
internal sealed record OutageRecord(
    IReadOnlyList<OutageExport> Exports,
    IReadOnlyList<OutageRow> Rows,
    IReadOnlyDictionary<string, double> CustomersByArea,
    IReadOnlyList<string> Warnings,
    string? TimeZone
)
{
    /// <summary>Null while it is empty.</summary>
    public OutageLog? ToLog() => Rows.Count == 0 ? null : new(Rows) { CustomersByArea = CustomersByArea };

    public static OutageRecord Replay(IReadOnlyList<OutageEntry> entries)
    {
        var chain = new Stack<OutageEntry>();
        for (var number = entries.Count; number > 0; number = chain.Peek().Export.Follows)
            chain.Push(entries[number - 1]);

        var rows = new List<OutageRow>();
        var areas = new Dictionary<string, double>();
        foreach (var entry in chain)
        {
            var removed = entry.Removed.ToHashSet();
            if (removed.Count > 0)
                rows = [.. rows.Where((_, position) => !removed.Contains(position))];
            rows.AddRange(entry.Added);
            foreach (var (area, customers) in entry.CustomersByArea)
                areas[area] = customers;
        }

        return new(
            [.. entries.Select(entry => entry.Export)],
            rows,
            areas,
            [.. chain.SelectMany(entry => entry.Export.Notes.Warnings).Distinct()],
            chain.Select(entry => entry.Export.TimeZone).LastOrDefault(zone => zone is not null)
        );
    }
}
