using GridPlan.Analysis.Sectors;
using GridPlan.Model.Networks;

namespace GridPlan.Solvers.Switching.Scoring;

/// <summary>
/// When automation fails, no switch acts before the shortest manual time of any switch or place, so until then every placement does
/// the same. From the longest on, the fault goes as if nothing had failed.
/// </summary>
/// <param name="Chance">That a fault's automation fails.</param>
/// <param name="Hours">The shortest manual time.</param>
/// <param name="IsUniform">Whether it is the longest too.</param>
internal readonly record struct AutomationDelay(double Chance, double Hours, bool IsUniform)
{
    public static AutomationDelay Of(CompiledNetwork compiled, FaultTree tree, bool[] isPlace, bool closesTies)
    {
        var chance = 1 - compiled.Protection.AutomationSuccess;
        var times = chance > 0 ? ManualHours(compiled, tree, isPlace, closesTies).Distinct().ToArray() : [];
        return new(chance, times.Length == 0 ? 0 : times.Min(), times.Length <= 1);
    }

    private static IEnumerable<double> ManualHours(CompiledNetwork compiled, FaultTree tree, bool[] isPlace, bool closesTies)
    {
        for (var node = 0; node < tree.NodeCount; node++)
        {
            var segment = compiled.SegmentAt(tree.Position[node]);
            if (isPlace[node] || tree.DeviceAbove[node] == Device.Switch)
                yield return segment.ManualHours;

            // On lines in parallel, the disconnect that a switch replaces can be quicker.
            if (isPlace[node] && tree.DeviceAbove[node] == Device.Disconnect)
                yield return segment.UpperHours;
        }

        for (var tie = 0; closesTies && tie < tree.TieLine.Length; tie++)
        {
            var line = compiled.Network.Lines[tree.TieLine[tie]];
            if (isPlace[tree.NodeCount + tie] || line.FromDevice == Device.Switch || line.ToDevice == Device.Switch)
                yield return AssumedValues.SwitchingHours(line, compiled.Network.Assumptions);
        }
    }
}
