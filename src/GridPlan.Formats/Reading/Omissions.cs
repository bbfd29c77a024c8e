namespace GridPlan.Formats.Reading;

/// <summary>What another program's file holds and our model lacks: one warning for each kind, with the elements that it concerns.</summary>
internal sealed class Omissions
{
    public const string OutOfService = "Buses out of service were left out, with their loads and lines";

    private readonly OrderedDictionary<string, List<string>> _ids = [];

    public void Add(string what, string id)
    {
        if (!_ids.TryGetValue(what, out var ids))
            _ids[what] = ids = [];
        ids.Add(id);
    }

    public void Report(string file, ImportLog log)
    {
        foreach (var (what, ids) in _ids)
            log.Warn(new Place(file), $"{what} ({ids.Count:N0}): {Spelling.List(ids)}.");
    }
}
