namespace GridPlan.Model.Networks;

/// <summary>Puts a network's loops and islands into words.</summary>
internal static class TopologyProblems
{
    private const int IdsShown = 30;

    // Tracing a loop costs up to its length, so a dense mesh has only its first loops traced.
    private const int LoopsTraced = 100;

    public static List<InputProblem> Describe(Network network, Topology topology)
    {
        var problems = new List<InputProblem>();
        if (topology.Sources.Length == 0)
        {
            problems.Add(new("The network has no source.", "Mark the buses that supply it in the source column.") { Field = "source" });
            return problems;
        }

        foreach (var line in topology.Forest.LoopLines)
        {
            var course = problems.Count < LoopsTraced ? Trace(network, topology, line) : "";
            new ElementCheck(problems, "line", network.Lines[line].Id, line).Fail(
                "normally_open",
                $"The line closes a loop{course}.",
                "Mark one line of the loop as normally open."
            );
        }

        var forest = topology.Forest;
        foreach (var root in forest.Roots().Skip(topology.Sources.Length))
        {
            var island = forest.Bus[root..forest.End[root]];
            new ElementCheck(problems, "bus", network.Buses[island[0]].Id, island[0]).Fail(
                null,
                $"An island has no path to a source: {Name("bus", "buses", [.. island.Select(bus => network.Buses[bus].Id)])}.",
                "Connect it with a normally closed line, or give it a source."
            );
        }

        return problems;
    }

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
