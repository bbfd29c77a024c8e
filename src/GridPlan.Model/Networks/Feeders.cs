namespace GridPlan.Model.Networks;

/// <summary>The feeders that results and growth rules go by. See <see cref="Line.Feeder"/>.</summary>
internal static class Feeders
{
    /// <summary>By bus: the line with which its feeder starts, or -1 for a source. Not to be written.</summary>
    public static int[] StartLines(Network network)
    {
        var (topology, forest) = (network.Topology, network.Topology.Forest);
        if (network.Lines.All(line => line.Feeder is null))
            return topology.FeederLine;
        var starts = new int[network.Buses.Length];
        for (var position = 0; position < starts.Length; position++)
        {
            var line = forest.Line[position];
            var above = line < 0 ? -1 : starts[forest.Bus[forest.Parent[position]]];
            var named = line < 0 ? -1 : Named(network, topology.ParallelGroupOf(line) ?? new ReadOnlySpan<int>(in line));
            starts[forest.Bus[position]] =
                named >= 0 ? named
                : above >= 0 ? above
                : line;
        }

        return starts;
    }

    public static string IdOf(Line start) => start.Feeder ?? start.Id;

    private static int Named(Network network, ReadOnlySpan<int> lines)
    {
        foreach (var line in lines)
        {
            if (network.Lines[line].Feeder is not null)
                return line;
        }

        return -1;
    }
}
