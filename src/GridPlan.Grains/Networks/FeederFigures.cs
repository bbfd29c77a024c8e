using GridPlan.Analysis.Reliability;
using GridPlan.Grains.Versions;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Identity;

namespace GridPlan.Grains.Networks;

/// <summary>The size and indices of a network and of each of its feeders.</summary>
/// <param name="FeederOfBus">By bus id: the position of its feeder.</param>
internal sealed record FeederFigures(PartFigures System, List<PartFigures> ByFeeder, Dictionary<string, int> FeederOfBus)
{
    public static FeederFigures Of(ResolvedVersion version)
    {
        var network = version.RequireNetwork();
        var topology = network.Topology;
        var report = TryReport(version);
        var indices = report?.Feeders.ToDictionary(feeder => feeder.Id) ?? [];
        var buses = Enumerable.Range(0, network.Buses.Length).ToList();
        var starts = topology.IsRadial ? Feeders.StartLines(network) : [];
        var feeders = buses
            .Take(starts.Length)
            .Where(bus => starts[bus] >= 0 && topology.IsSupplied(bus))
            .OrderBy(bus => starts[bus])
            .GroupBy(bus => Feeders.IdOf(network.Lines[starts[bus]]))
            .Where(feeder => report is null || indices.ContainsKey(feeder.Key))
            .ToList();
        var figures = feeders.ConvertAll(feeder =>
        {
            var lines = feeder.Select(bus => topology.ParentLine[bus]).SelectMany(line => topology.ParallelGroupOf(line) ?? [line]);
            var part = Figures(network, [.. feeder], lines.Select(line => network.Lines[line]), indices.GetValueOrDefault(feeder.Key));
            return part with { Id = feeder.Key };
        });
        return new(
            Figures(network, buses, network.Lines.Where(line => !line.NormallyOpen), report?.System),
            figures,
            feeders.SelectMany((feeder, position) => feeder.Select(bus => (network.Buses[bus].Id, position))).ToDictionary()
        );
    }

    /// <summary>
    /// Two feeders are one if they share more buses than either shares with another, whatever their first lines are called.
    /// </summary>
    public static List<PartMovement> Pair(FeederFigures before, FeederFigures after, Correspondence correspondence)
    {
        var shared = before
            .FeederOfBus.Select(bus =>
                (Old: bus.Value, New: after.FeederOfBus.GetValueOrDefault(correspondence.SameAs(new(ElementKind.Bus, bus.Key)) ?? "", -1))
            )
            .Where(pair => pair.New >= 0)
            .CountBy(pair => pair)
            .OrderByDescending(pair => pair.Value);
        var successors = new Dictionary<int, int>();
        var taken = new HashSet<int>();
        foreach (var ((old, current), _) in shared)
        {
            if (!successors.ContainsKey(old) && taken.Add(current))
                successors[old] = current;
        }

        return
        [
            .. before.ByFeeder.Select(
                (feeder, old) => new PartMovement(feeder, successors.TryGetValue(old, out var current) ? after.ByFeeder[current] : null)
            ),
            .. after.ByFeeder.Where((_, current) => !taken.Contains(current)).Select(feeder => new PartMovement(null, feeder)),
        ];
    }

    private static ReliabilityReport? TryReport(ResolvedVersion version)
    {
        try
        {
            return version.CompileReliability().Report(new());
        }
        catch (InvalidInputException)
        {
            // A meshed network, or one without failure data, still has a size.
            return null;
        }
    }

    private static PartFigures Figures(Network network, List<int> buses, IEnumerable<Line> lines, ReliabilityIndices? indices) =>
        new()
        {
            Buses = buses.Count,
            LoadKw = buses.Sum(bus => network.Buses[bus].PKw ?? 0),
            Customers = buses.Sum(bus => AssumedValues.Customers(network.Buses[bus], network.Assumptions)),
            LengthKm = lines
                .Select(line => line.LengthKm)
                .Aggregate((double?)null, (sum, length) => length is null ? sum : (sum ?? 0) + length),
            Saifi = indices?.Saifi,
            SaidiHours = indices?.SaidiHours,
            EensKwh = indices?.EensKwh,
        };
}
