using GridPlan.Model.Networks;

namespace GridPlan.Scenarios.Reimports;

/// <summary>Keeps a calibration whole when an export adds lines.</summary>
internal static class NewLineFactors
{
    /// <summary>The new lines, each with the factors of the line that feeds it. One that starts a feeder stays uncalibrated.</summary>
    public static List<Line> Assign(Network network, Func<Line, bool> isNew)
    {
        var forest = network.Topology.Forest;
        var above = new Line?[forest.Bus.Length];
        var assigned = new List<Line>();
        for (var position = 0; position < above.Length; position++)
        {
            if (forest.Line[position] < 0)
                continue;
            var line = network.Lines[forest.Line[position]];
            if (
                line is { RateFactor: null, Feeder: null }
                && above[forest.Parent[position]] is { RateFactor: not null } parent
                && isNew(line)
            )
            {
                line = line with
                {
                    RateFactor = parent.RateFactor,
                    RepairFactor = parent.RepairFactor,
                    RateShape = parent.RateShape,
                    RateGroup = parent.RateGroup,
                };
                assigned.Add(line);
            }

            above[position] = line;
        }

        return assigned;
    }
}
