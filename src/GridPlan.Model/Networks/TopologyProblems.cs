using GridPlan.Model.Elements;

namespace GridPlan.Model.Networks;

/// <summary>Puts a network's loops and islands into words.</summary>
internal static class TopologyProblems
{
    private const int IdsShown = 30;

    // Tracing a loop costs up to its length, so a dense mesh has only its first loops traced.
    private const int LoopsTraced = 100;

    public static (List<InputProblem> Problems, string[] Warnings) Describe(Network network, Topology topology)
    {
        var problems = new List<InputProblem>();
        if (topology.Sources.Length == 0)
        {
            problems.Add(new("The network has no source.", "Mark the buses that supply it in the source column.") { Field = "source" });
            return (problems, []);
        }

        var forest = topology.Forest;
        var islands = forest.Roots().Skip(topology.Sources.Length).Select(root => forest.Bus[root..forest.End[root]]);
        var byLoad = islands.ToLookup(island => island.Any(bus => HasLoad(network.Buses[bus])));
        var leftOut = byLoad[false].SelectMany(island => island).ToHashSet();
        foreach (var line in forest.LoopLines.Where(line => !leftOut.Contains(topology.FromBus[line])))
        {
            var course = problems.Count < LoopsTraced ? Trace(network, topology, line) : "";
            new ElementCheck(problems, "line", network.Lines[line].Id, line).Fail(
                "normally_open",
                $"The line closes a loop{course}.",
                "Mark one line of the loop as normally open."
            );
        }

        foreach (var island in byLoad[true])
        {
            new ElementCheck(problems, "bus", network.Buses[island[0]].Id, island[0]).Fail(
                null,
                $"An island has no path to a source: {NameBuses(network, island)}.",
                "Connect it with a normally closed line, or give it a source."
            );
        }

        if (problems.Count > 0)
            problems[0] = problems[0] with { Offer = TopologyOffers.Of(network, topology, hasLoadedIslands: byLoad[true].Any()) };
        if (leftOut.Count == 0)
            return (problems, []);
        var buses = NameBuses(network, leftOut.OrderBy(bus => network.Buses[bus].Id, NaturalOrder.Comparer));
        return (
            problems,
            [$"What has no load and no path to a source is left out as an island, with all that is connected to it: {buses}."]
        );
    }

    private static string NameBuses(Network network, IEnumerable<int> buses) =>
        Name("bus", "buses", [.. buses.Select(bus => network.Buses[bus].Id)]);

    private static bool HasLoad(Bus bus) => bus.PKw > 0 || bus.QKvar > 0 || bus.Customers > 0;

    private static string Trace(Network network, Topology topology, int line)
    {
        var (from, to) = (topology.FromBus[line], topology.ToBus[line]);
        string[] ids = [.. topology.LoopThrough(line).Select(i => network.Lines[i].Id)];
        var sources =
            topology.Root[from] == topology.Root[to]
                ? ""
                : $" between sources '{network.Buses[topology.Root[from]].Id}' and '{network.Buses[topology.Root[to]].Id}'";
        return $"{sources} through {Name("line", "lines", ids)}";
    }

    private static string Name(string one, string many, string[] ids) =>
        $"{(ids.Length == 1 ? one : many)} {string.Join(", ", ids.Take(IdsShown).Select(id => $"'{id}'"))}"
        + (ids.Length > IdsShown ? $" and {ids.Length - IdsShown} more" : "");
}
