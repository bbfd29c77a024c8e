using GridPlan.Model.Networks;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>Finds the lines that were reversed, split or joined between two networks whose ids can be trusted.</summary>
internal static class HandEdits
{
    private const int MostBusesSearched = 2000;

    public static List<ElementLink> Find(Network before, Network after)
    {
        var links = new List<ElementLink>();
        var gone = new List<Line>();
        var stayed = new bool[after.Lines.Length];
        for (var row = 0; row < before.Lines.Length; row++)
        {
            var old = before.Lines[row];
            var index = row < stayed.Length && ReferenceEquals(old, after.Lines[row]) ? row : after.IndexOfLine(old.Id);
            var current = index < 0 ? null : after.Lines[index];
            var isReversed = old.From == current?.To && old.To == current.From;
            if (isReversed)
                links.AddRange(LineStretches.Between(before, [new(old, true)], after, [new(current!, false)]));
            if (isReversed || (old.From == current?.From && old.To == current.To))
                stayed[index] = true;
            else
                gone.Add(old);
        }

        var oldLines = new ChangedLines(gone, after);
        var newLines = new ChangedLines(after.Lines.Where((_, row) => !stayed[row]), before);
        foreach (var start in oldLines.Starts.Intersect(newLines.Starts).Order(StringComparer.Ordinal))
        {
            var newPaths = newLines.PathsFrom(start).ToLookup(path => path.End, path => path.Lines);
            var pairs = oldLines.PathsFrom(start).SelectMany(old => newPaths[old.End].Select(current => (Old: old.Lines, New: current)));
            foreach (
                var (old, current) in pairs
                    .Where(pair => pair.Old.Count + pair.New.Count > 2)
                    .OrderByDescending(pair => SharedIds(pair.Old, pair.New))
            )
            {
                if (!oldLines.CanBecome(old, current) || !newLines.CanBecome(current, old))
                    continue;
                oldLines.Use(old);
                newLines.Use(current);
                links.AddRange(LineStretches.Between(before, old, after, current));
            }
        }

        return links;
    }

    private static int SharedIds(List<PathLine> old, List<PathLine> current) =>
        old.Select(piece => piece.Line.Id).Intersect(current.Select(piece => piece.Line.Id)).Count();

    /// <summary>The lines of one network that the other lacks, or has between other buses.</summary>
    private sealed class ChangedLines(IEnumerable<Line> lines, Network other)
    {
        private readonly HashSet<string> _used = [];
        private readonly ILookup<string, PathLine> _byStart = lines
            .OrderBy(line => line.Id, StringComparer.Ordinal)
            .SelectMany(line => new PathLine[] { new(line, true), new(line, false) })
            .ToLookup(piece => piece.IsForward ? piece.Line.From : piece.Line.To);

        public IEnumerable<string> Starts => _byStart.Select(group => group.Key);

        /// <summary>A line whose id lives on somewhere else has moved there.</summary>
        public bool CanBecome(List<PathLine> path, List<PathLine> counterpart) =>
            path.TrueForAll(piece =>
                !_used.Contains(piece.Line.Id)
                && (other.IndexOfLine(piece.Line.Id) < 0 || counterpart.Exists(same => same.Line.Id == piece.Line.Id))
            );

        public void Use(List<PathLine> path) => _used.UnionWith(path.Select(piece => piece.Line.Id));

        /// <summary>The shortest ways to buses that both networks have, through buses that only this one has.</summary>
        public IEnumerable<(string End, List<PathLine> Lines)> PathsFrom(string start)
        {
            HashSet<string> seen = [start];
            List<(string Bus, PathLine Arrival, int Parent)> reached = [(start, default, -1)];
            for (var place = 0; place < reached.Count && place < MostBusesSearched; place++)
            {
                foreach (var piece in _byStart[reached[place].Bus])
                {
                    var bus = piece.IsForward ? piece.Line.To : piece.Line.From;
                    if (other.IndexOfBus(bus) < 0)
                    {
                        if (seen.Add(bus))
                            reached.Add((bus, piece, place));
                    }
                    else if (bus != start)
                    {
                        List<PathLine> path = [piece];
                        for (var back = place; back > 0; back = reached[back].Parent)
                            path.Add(reached[back].Arrival);
                        path.Reverse();
                        yield return (bus, path);
                    }
                }
            }
        }
    }
}
