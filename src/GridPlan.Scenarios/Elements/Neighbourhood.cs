using GridPlan.Model.Networks;

namespace GridPlan.Scenarios.Elements;

/// <summary>The lines and ties at each bus of a network, indexed on first use.</summary>
internal sealed class Neighbourhood(Network? network)
{
    private readonly Lazy<ILookup<string, Line>> _linesAt = new(() =>
        (network?.Lines ?? [])
            .SelectMany(line => new[] { (Bus: line.From, line), (Bus: line.To, line) })
            .ToLookup(end => end.Bus, end => end.line)
    );

    public IEnumerable<Line> LinesAt(string bus) => _linesAt.Value[bus];

    /// <summary>The number of lines to each bus that is at most so many away.</summary>
    public Dictionary<string, int> Within(IEnumerable<string> buses, int mostLines)
    {
        var distances = buses.Distinct().ToDictionary(bus => bus, _ => 0);
        var pending = new Queue<string>(distances.Keys);
        while (pending.TryDequeue(out var bus) && distances[bus] < mostLines)
        {
            foreach (var next in LinesAt(bus).Select(line => line.OtherEnd(bus)).Where(next => distances.TryAdd(next, distances[bus] + 1)))
                pending.Enqueue(next);
        }

        return distances;
    }
}
