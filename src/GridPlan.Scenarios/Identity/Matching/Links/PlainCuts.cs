namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>
/// Pairs a leftover line between two certain buses with the one path of its length between their partners. A small network shows too
/// little for the search to be sure of such a split or join.
/// </summary>
internal static class PlainCuts
{
    private const double Rounding = 0.01;

    public static void Pair(ExportEvidence evidence, Pairing pairing, Candidates candidates)
    {
        if (evidence.Extents is not [var extents, ..])
            return;
        var open = candidates.Buses.Keys.Where(pairing.AreFree).ToList();
        foreach (var (line, path) in Find(pairing.Old, extents.Old, pairing.New, extents.New, [.. open.Select(pair => pair.New)]))
            pairing.TryLink([2 * line], path);
        foreach (var (line, path) in Find(pairing.New, extents.New, pairing.Old, extents.Old, [.. open.Select(pair => pair.Old)]))
            pairing.TryLink(path, [2 * line]);
    }

    /// <param name="inDoubt">Buses of the cut side that may be survivors, and so are not taken for poles.</param>
    private static List<(int Line, int[] Path)> Find(
        PairingSide whole,
        double[] wholeExtents,
        PairingSide cut,
        double[] cutExtents,
        HashSet<int> inDoubt
    )
    {
        var routes = new Routes(cut, cutExtents, 0, _ => 0);
        var found = new List<(int Line, int[] Path)>();
        foreach (var line in Enumerable.Range(0, whole.Taken.Length).Where(line => !whole.Taken[line] && wholeExtents[line] > 0))
        {
            var start = whole.Partner[whole.Graph.Tail(2 * line)];
            var end = whole.Partner[whole.Graph.Head(2 * line)];
            if (start < 0 || end < 0)
                continue;
            var arms = cut.Graph.ArmsAt(start).ToArray().Where(arm => !cut.Taken[arm / 2]);
            var between = arms.Select(routes.From).SelectMany(range => Enumerable.Range(range.First, range.End - range.First));
            if (between.Where(route => routes[route].End == end).ToList() is not [var only])
                continue;
            var path = routes.ArmsOf(only).ToArray();
            var hasItsLength = Math.Abs(routes[only].Extent - wholeExtents[line]) <= Rounding * wholeExtents[line];
            if (path.Length > 1 && hasItsLength && !path.Skip(1).Any(arm => inDoubt.Contains(cut.Graph.Tail(arm))))
                found.Add((line, path));
        }

        // Parallel lines could each be that path.
        return [.. found.GroupBy(pair => pair.Path.Min() / 2).Where(rivals => rivals.Count() == 1).Select(rivals => rivals.Single())];
    }
}
