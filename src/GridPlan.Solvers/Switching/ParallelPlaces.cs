using GridPlan.Model.Networks;

namespace GridPlan.Solvers.Switching;

/// <summary>Lines in parallel are one place, named by the first. It counts once, and costs a switch for each line that needs one.</summary>
internal static class ParallelPlaces
{
    /// <summary>The id of the place that a line belongs to. An unknown id stays as it is.</summary>
    public static string PlaceOf(this Network network, string lineId) =>
        network.IndexOfLine(lineId) is >= 0 and var line ? network.Lines[network.Topology.LeadOf(line)].Id : lineId;

    /// <summary>True for a line that has none in parallel.</summary>
    public static bool HasRoomOnParallels(this Network network, int line) =>
        network.Topology.ParallelGroupOf(line) is null || SwitchInstallation.Install(network, line) is not null;

    /// <summary>By the id of each place that does not have the study's default cost.</summary>
    public static Dictionary<string, double> Costs(Network network, SwitchStudy study)
    {
        var costs = study.Costs.ToDictionary(cost => cost.Line, cost => cost.Cost);
        foreach (var group in network.Topology.Forest.Parallels.Values)
        {
            if (SwitchInstallation.Install(network, group[0]) is { } lines)
                costs[network.PlaceOf(lines[0].Id)] = lines.Sum(line => costs.GetValueOrDefault(line.Id, study.DefaultCost));
        }

        return costs;
    }

    public static IEnumerable<string> Warnings(Network network, IEnumerable<string> switches)
    {
        foreach (var id in switches.Where(id => network.Topology.ParallelGroupOf(network.IndexOfLine(id)) is not null))
        {
            var lines = SwitchInstallation.Install(network, network.IndexOfLine(id))!.Select(line => $"'{line.Id}'");
            yield return $"Line '{id}' stands for lines in parallel, which count as one place. Switches go on {string.Join(", ", lines)}.";
        }
    }
}
