using GridPlan.Formats.Gis.Layers;

namespace GridPlan.Formats.Gis.Mapping;

/// <summary>The start of a layer, by which its columns are guessed and shown.</summary>
internal sealed class LayerSample
{
    public const int MostTexts = 40;

    private const int RowsRead = 5000;
    private const int RowsShown = 10;
    private const int LongestText = 200;

    public LayerSample(ILayer layer)
    {
        Counts = [.. layer.Columns.Select(_ => new Dictionary<string, int>())];
        foreach (var row in layer.Rows().Take(RowsRead))
        {
            var texts = Counts
                .Select((_, column) => row[column].Text ?? "")
                .Select(text => text[..Math.Min(text.Length, LongestText)])
                .ToList();
            if (FirstRows.Count < RowsShown)
                FirstRows.Add(texts);
            foreach (var (counts, text) in Counts.Zip(texts))
            {
                if (text != "" && (counts.Count <= MostTexts || counts.ContainsKey(text)))
                    counts[text] = counts.GetValueOrDefault(text) + 1;
            }
        }
    }

    public List<IReadOnlyList<string>> FirstRows { get; } = [];

    /// <summary>By column, how often each text occurs. It holds one more than <see cref="MostTexts"/> where there are more.</summary>
    public Dictionary<string, int>[] Counts { get; }
}
