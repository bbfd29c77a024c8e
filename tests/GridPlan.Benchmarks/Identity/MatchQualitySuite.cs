using GridPlan.Formats;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Identity;
using GridPlan.Testing;

namespace GridPlan.Benchmarks.Identity;

/// <summary>Matches networks with exports that were made from them at random, and compares with the truth.</summary>
internal sealed class MatchQualitySuite : IBenchmarkSuite
{
    private static readonly string[] RealFiles =
    [
        "pandapower/mv_oberrhein.json",
        "pandapower/lv_schutterwald.json",
        "matpower/case141.m",
        "reds/bus_83_11.pos",
        "reds/bus_873_7.pos",
        "reds/bus_10476_84.pos",
        "switch/bauru.switch",
    ];

    public string Name => "match-quality";

    public string Summary =>
        "How much of an evolved network is matched, and how much wrongly. Arguments: synthetic or real, and the seeds.";

    public Task RunAsync(string[] args)
    {
        var seeds = args.Length > 1 ? int.Parse(args[1], null) : 2000;
        string[] headers = ["Network", "Export", "Exports", "Surviving elements", "Certain", "Called removed", "Wrong"];
        Measure.Table("Matching", headers, args is ["real", ..] ? Real(seeds) : Synthetic(seeds));
        return Task.CompletedTask;
    }

    private static IEnumerable<string[]> Synthetic(int seeds)
    {
        (string Label, EvolutionOptions Options)[] exports =
        [
            ("Ids shuffled, coordinates jittered", new()),
            ("Ids shuffled, no coordinates", new() { Coordinates = CoordinateChange.Absent }),
            ("Ids shuffled, other coordinate system", new() { Coordinates = CoordinateChange.OtherSystem }),
            ("Ids shuffled, no coordinates, 2 ends moved", new() { Coordinates = CoordinateChange.Absent, MovedEnds = 2 }),
            ("Ids counted afresh, no coordinates", new() { Ids = IdChange.Counted, Coordinates = CoordinateChange.Absent }),
            ("Ids recycled, no coordinates", new() { Ids = IdChange.Recycled, Coordinates = CoordinateChange.Absent }),
            (
                "A third of ids new, half the coordinates",
                new() { Ids = IdChange.PartlyRenumbered, Coordinates = CoordinateChange.PartlyAbsent }
            ),
            (
                "Ids kept, no coordinates, 2 ends moved",
                new()
                {
                    Ids = IdChange.Kept,
                    Coordinates = CoordinateChange.Absent,
                    MovedEnds = 2,
                }
            ),
        ];
        return exports.Select(export =>
            Row("Synthetic", export.Label, seed => UtilityNetworks.Create(seed, named: seed % 4 == 0), export.Options, seeds)
        );
    }

    private static IEnumerable<string[]> Real(int mostSeeds)
    {
        foreach (var path in RealFiles.Select(Repository.Reference).Prepend(Repository.PathOf("scenarios/demo-utility")))
        {
            var network = Importer.ReadPath(path).Network;
            var name = Path.GetFileNameWithoutExtension(path);
            var seeds = Math.Clamp(200 * mostSeeds / network.Buses.Length, 2, mostSeeds);
            var bare = new Network(
                network.Buses.Select(bus => bus with { Name = null }),
                network.Lines,
                null,
                network.Equipment,
                network.Levels
            );
            if (network.Buses.Any(bus => bus.X is not null))
                yield return Row(name, "Ids shuffled, coordinates jittered", _ => bare, new(), seeds);
            yield return Row(name, "Ids shuffled, no coordinates", _ => bare, new() { Coordinates = CoordinateChange.Absent }, seeds);
            if (network.Buses.Length < 20_000)
                continue;
            yield return Row(name, "Ids shuffled, nothing else", _ => bare, EvolutionOptions.RenumberedOnly, seeds);
            yield return Row(name, "Ids kept", _ => bare, new() { Ids = IdChange.Kept }, seeds);
        }
    }

    private static string[] Row(string name, string export, Func<int, Network> networkOf, EvolutionOptions options, int seeds)
    {
        var score = new MatchScore();
        for (var seed = 0; seed < seeds; seed++)
        {
            var before = networkOf(seed);
            var truth = NetworkEvolution.Next(before, ~seed * 7919, options);
            score.Add(before, truth, NetworkMatcher.Match(before, truth.Network), $"seed {seed}");
        }

        return
        [
            name,
            export,
            $"{seeds:N0}",
            $"{score.Surviving:N0}",
            $"{100 * score.CertainShare:0.00}%",
            $"{score.Lost.Count:N0}",
            $"{score.Wrong.Count:N0}",
        ];
    }
}
