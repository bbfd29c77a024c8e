using GridPlan.Grains.Documents;
using GridPlan.Grains.Versions;
using GridPlan.Model;
using GridPlan.Model.Outages;

namespace GridPlan.Grains.Outages;

/// <summary>Reads and extends one network's outage record. Inserting the next step is the commit, as with versions.</summary>
internal sealed class OutageStore(VersionResolver versions, string networkId)
{
    private const long BytesPerRow = 300;
    private const long BytesPerStep = 2_000;

    public Task<int> CountAsync() => versions.Documents.CountAsync(number => DocumentKeys.Outages(networkId, number));

    public async Task<OutageRecord> ReadAsync() => await ReadAsync(await CountAsync());

    public ValueTask<OutageRecord> ReadAsync(int steps) =>
        versions.Cache.GetAsync(
            new CacheKey(versions.Documents.Workspace, "outages", (networkId, steps)),
            async () => OutageRecord.Replay(await EntriesAsync(versions.Documents, networkId, steps)),
            record => BytesPerStep * (steps + 1) + BytesPerRow * record.Rows.Count
        );

    public static async Task<List<OutageEntry>> EntriesAsync(WorkspaceDocuments documents, string networkId, int most = int.MaxValue)
    {
        var entries = new List<OutageEntry>();
        while (entries.Count < most && await documents.ReadAsync(DocumentKeys.Outages(networkId, entries.Count + 1)) is { } stored)
            entries.Add(stored.Value);
        return entries;
    }

    /// <summary>An export that changes nothing is not stored, so sending one again is safe. Its number is then 0.</summary>
    /// <param name="whole">An entry that adds all rows of the export.</param>
    public async Task<OutageExport> AppendAsync(OutageEntry whole)
    {
        while (true)
        {
            var record = await ReadAsync();
            var (added, removed) = await Task.Run(() => OutageOverlap.Of(record.Rows, whole.Added));
            if (record.Rows.Count + added.Count - removed.Count > OutageLog.MaxRows)
                throw RefusedException.PastLimit($"An outage record may have {OutageLog.MaxRows:N0} rows.");
            var export = whole.Export with
            {
                RowsAdded = added.Count,
                RowsKnown = whole.Added.Count - added.Count,
                RowsReplaced = removed.Count,
            };
            if (added.Count + removed.Count == 0)
                return export;
            export = export with { Number = record.Exports.Count + 1, Follows = record.Exports.Count };
            if (await TryInsertAsync(whole with { Export = export, Added = added, Removed = removed }))
                return export;
        }
    }

    public async Task<OutageExport> RevertAsync(int toNumber, string author)
    {
        var steps = await CountAsync();
        if (toNumber < 0 || toNumber >= steps)
            throw new InvalidInputException(
                $"The outage record has no earlier step {toNumber}.",
                "Give an earlier number, or 0 to empty it."
            );
        var export = new OutageExport
        {
            Number = steps + 1,
            Follows = toNumber,
            Author = author,
            CreatedAt = DateTimeOffset.UtcNow,
        };
        return await TryInsertAsync(new() { Export = export })
            ? export
            : throw new RefusedException(
                new(RefusalKind.Unavailable, "The outage record changed at the same moment. Review it and try again.")
            );
    }

    private async Task<bool> TryInsertAsync(OutageEntry entry) =>
        await Task.Run(() => versions.Documents.TryWriteAsync(DocumentKeys.Outages(networkId, entry.Export.Number), entry)) is not null;
}
