namespace GridPlan.Model.Networks;

/// <summary>The ways on for a network with loops or loaded islands.</summary>
public sealed record TopologyOffer
{
    /// <summary>Opening these breaks every loop and cuts off no bus. Empty if there is no loop.</summary>
    public IReadOnlyList<string> OpenLines { get; init; } = [];

    /// <summary>Whether an island has load, which no opening mends.</summary>
    public bool HasLoadedIslands { get; init; }

    /// <summary>How many sources have a circuit without a loop, and so could be studied alone.</summary>
    public int SoundSources { get; init; }

    public int Sources { get; init; }

    /// <summary>The offer as a sentence that names the caller's own options.</summary>
    /// <param name="opening">How to ask for the lines to be opened.</param>
    /// <param name="soundSourcesOnly">How to ask for the sound sources alone.</param>
    internal string Describe(string opening, string soundSourcesOnly)
    {
        if (HasLoadedIslands)
        {
            return OpenLines.Count == 0
                ? $"To go on without the islands, use {soundSourcesOnly}."
                : $"To go on, break the loops with {opening}, and leave out the islands with {soundSourcesOnly}.";
        }

        var alone = SoundSources == 0 ? "" : $", or study {SoundSources:N0} of the {Sources:N0} sources alone with {soundSourcesOnly}";
        return $"To go on, open a line of each loop, as with {opening}{alone}.";
    }
}

internal static class TopologyOffers
{
    public static TopologyOffer Of(Network network, Topology topology, bool hasLoadedIslands) =>
        new()
        {
            OpenLines = [.. LinesToOpen(network, topology).Order().Select(line => network.Lines[line].Id)],
            HasLoadedIslands = hasLoadedIslands,
            SoundSources = SoundSources(topology).Count(),
            Sources = topology.Sources.Length,
        };

    /// <summary>The buses of the sources whose trees no loop touches.</summary>
    public static IEnumerable<int> SoundSources(Topology topology) =>
        topology.Sources.Except(topology.Forest.LoopLines.SelectMany(topology.EndsOf).Select(bus => topology.Root[bus]));

    /// <summary>
    /// Kruskal's algorithm, with all sources as one bus. Of each loop it leaves out a line with a device if there is one, and the one
    /// furthest from the sources, where least power crosses. Lines in parallel go or stay together.
    /// </summary>
    private static List<int> LinesToOpen(Network network, Topology topology)
    {
        if (topology.Forest.LoopLines.Count == 0)
            return [];
        var closed = Enumerable.Range(0, network.Lines.Length).Except(topology.Ties).Where(line => !topology.IsLeftOut(line)).ToList();
        var hops = CountHops(topology, closed);
        var joinedTo = Enumerable.Range(0, hops.Length).ToArray();
        foreach (var source in topology.Sources)
            joinedTo[source] = topology.Sources[0];

        List<int> open = [];
        var groups = closed
            .GroupBy(line => (One: topology.EndsOf(line).Min(), Other: topology.EndsOf(line).Max()))
            .OrderBy(group => group.All(line => network.Lines[line] is not { FromDevice: Device.None, ToDevice: Device.None }))
            .ThenBy(group => hops[group.Key.One] + hops[group.Key.Other])
            .ThenBy(group => network.Lines[group.First()].Id, StringComparer.Ordinal);
        foreach (var group in groups)
        {
            var (one, other) = (Find(group.Key.One), Find(group.Key.Other));
            open.AddRange(one == other ? group : group.Skip(TopologyForest.MostInParallel));
            joinedTo[one] = other;
        }

        return open;

        int Find(int bus)
        {
            while (joinedTo[bus] != bus)
                bus = joinedTo[bus] = joinedTo[joinedTo[bus]];
            return bus;
        }
    }

    /// <summary>By bus: the fewest lines between it and a source, plus one.</summary>
    private static int[] CountHops(Topology topology, List<int> closed)
    {
        var linesAt = closed.SelectMany(topology.EndsOf, (line, bus) => (line, bus)).ToLookup(end => end.bus, end => end.line);
        var hops = new int[topology.Preorder.Length];
        foreach (var source in topology.Sources)
            hops[source] = 1;
        for (var pending = new Queue<int>(topology.Sources); pending.TryDequeue(out var bus);)
        {
            foreach (var next in linesAt[bus].SelectMany(topology.EndsOf).Where(next => hops[next] == 0))
            {
                hops[next] = hops[bus] + 1;
                pending.Enqueue(next);
            }
        }

        return hops;
    }
}
