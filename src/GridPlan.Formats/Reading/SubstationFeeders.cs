using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Reading;

/// <summary>Where a file's source stands above a substation's transformers, its feeders start at the breakers below them.</summary>
internal static class SubstationFeeders
{
    /// <summary>
    /// A substation is what a source reaches over transformers and switches alone. Each line that leaves one behind a breaker on the
    /// last voltage level names a feeder after itself.
    /// </summary>
    public static Network Name(Network network, Func<Line, bool> isSwitch, Func<Line, bool> isWinding, ImportLog log)
    {
        var forest = network.Topology.Forest;
        var (behindBreaker, starts) = (new bool[forest.SuppliedCount], new List<Line>());
        for (var position = 0; position < forest.SuppliedCount;)
        {
            if (forest.Line[position] < 0)
            {
                position++;
                continue;
            }

            var (line, above) = (network.Lines[forest.Line[position]], forest.Parent[position]);
            var upper = line.To == network.Buses[forest.Bus[position]].Id ? line.FromDevice : line.ToDevice;
            if (isSwitch(line))
            {
                // A breaker that feeds a whole busbar is no feeder's own.
                var hasOwnBreaker = IsBreaker(line.FromDevice) || IsBreaker(line.ToDevice);
                behindBreaker[position++] = hasOwnBreaker || (behindBreaker[above] && HasOneBranch(forest, above));
            }
            else if (isWinding(line))
            {
                position++;
            }
            else
            {
                if (forest.Parent[above] >= 0 && (IsBreaker(upper) || (behindBreaker[above] && HasOneBranch(forest, above))))
                    starts.Add(line with { Feeder = line.Id });
                position = forest.End[position];
            }
        }

        if (starts.Count == 0)
            return network;
        log.Conversions.Add($"{Counted.Of(starts.Count, "feeder starts", "feeders start")} at the substations' breakers.");
        return network.With(lines: starts);
    }

    private static bool IsBreaker(Device device) => device is Device.Breaker or Device.Recloser or Device.Fuse;

    private static bool HasOneBranch(TopologyForest forest, int position) => forest.End[position + 1] == forest.End[position];
}
