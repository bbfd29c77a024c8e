namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>Judges ids or names by whether the network makes sense under them, for when values alone identify too few buses.</summary>
internal static class KeptLabels
{
    private const double LeastLinesInPlace = 0.7;
    private const double LeastLinesOfSameNetwork = 0.8;
    private const int LinesBeyondChance = 30;

    public static bool HoldTogether(ExportEvidence evidence, LabelEvidence labels)
    {
        var (before, after) = (evidence.Before, evidence.After);
        if (labels.Twins.Count == 0)
            return false;
        if (LinesInPlace(evidence, labels) < LeastLinesInPlace)
            return false;

        // Two feeders that are both numbered along their length share many lines by id, so the values must agree or all lines be there.
        var arms = evidence.ArmsBetween(labels.Twins);
        var lines = Math.Max(before.Lines.Length, after.Lines.Length);
        var hasLittleToCompare = evidence.Loads.Length == 0 || evidence.Extents.Length == 0;
        if (arms.Count == lines || ((hasLittleToCompare || lines >= LinesBeyondChance) && arms.Count >= LeastLinesOfSameNetwork * lines))
            return true;
        double[] shares =
        [
            .. evidence.Loads.Select(column => EqualShare(column, labels.Twins)),
            .. evidence.Extents.Select(column => EqualShare(column, arms.Select(arm => new IndexPair(arm.Old / 2, arm.New / 2)))),
        ];
        return shares.Any(share => share >= 0.5) || shares.All(double.IsNaN);
    }

    /// <summary>Of the lines whose ends are both on the other side, the share that still joins them. One with a moved end counts half.</summary>
    private static double LinesInPlace(ExportEvidence evidence, LabelEvidence labels)
    {
        var (before, after) = (evidence.Before, evidence.After);
        var twin = MatchGraph.Filled(before.Buses.Length, -1);
        foreach (var pair in labels.Twins)
            twin[pair.Old] = pair.New;
        var joined = new HashSet<(int, int)>();
        var hasNewNeighbour = new bool[after.Buses.Length];
        for (var arm = 0; arm < 2 * after.Lines.Length; arm++)
        {
            joined.Add((after.Tail(arm), after.Head(arm)));
            hasNewNeighbour[after.Tail(arm)] |= !labels.NewHasTwin(after.Head(arm));
        }

        var inPlace = 0.0;
        var count = 0;
        for (var line = 0; line < before.Lines.Length; line++)
        {
            var (from, to) = (twin[before.Tail(2 * line)], twin[before.Head(2 * line)]);
            if (from < 0 || to < 0)
                continue;
            count++;
            if (joined.Contains((from, to)) || (hasNewNeighbour[from] && hasNewNeighbour[to]))
                inPlace++;
            else if (after.FindLine(before.Lines[line].Id) is not (>= 0 and var same))
                inPlace += 0.5;
            else if (new[] { from, to }.Any(bus => bus == after.Head(2 * same) || bus == after.Tail(2 * same)))
                inPlace += 0.5;
        }

        return count == 0 ? 1 : inPlace / count;
    }

    /// <summary>NaN if there is nothing to compare.</summary>
    private static double EqualShare(ValueEvidence column, IEnumerable<IndexPair> pairs)
    {
        var given = pairs
            .Select(pair => (Old: column.Old[pair.Old], New: column.New[pair.New]))
            .Where(pair => Math.Abs(pair.Old) + Math.Abs(pair.New) > 0)
            .ToList();
        return (double)given.Count(pair => Math.Abs(pair.Old - pair.New) <= 0.01 * Math.Abs(pair.Old)) / given.Count;
    }
}
