namespace GridPlan.Model.Outages;

/// <summary>The rows of a log that one reason keeps out of a result.</summary>
public sealed record LeftOutRows
{
    public required string Reason { get; init; }

    public int Rows { get; init; }

    /// <summary>The numbers of the first few in their file.</summary>
    public IReadOnlyList<int> FirstRows { get; init; } = [];
}

/// <summary>Counts rows by reason, in the order in which the reasons came up.</summary>
internal sealed class LeftOutTally
{
    private const int RowsNamed = 10;

    private readonly OrderedDictionary<string, (int Count, List<int> First)> _byReason = [];

    public void Add(string reason, int row)
    {
        var (count, first) = _byReason.TryGetValue(reason, out var known) ? known : (0, []);
        if (count < RowsNamed)
            first.Add(row);
        _byReason[reason] = (count + 1, first);
    }

    public List<LeftOutRows> ToList() =>
        [.. _byReason.Select(entry => new LeftOutRows { Reason = entry.Key, Rows = entry.Value.Count, FirstRows = entry.Value.First })];
}
