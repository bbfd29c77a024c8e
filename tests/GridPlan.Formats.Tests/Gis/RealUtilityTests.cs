using System.Globalization;
using GridPlan.Formats.Bdgd;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Tests.Gis;

public class RealUtilityTests
{
    private static readonly Lazy<ImportResult> Mux = new(() => Importer.ReadPath(Repository.Reference("bdgd/mux-2024.gdb.zip")));

    private static List<Dictionary<string, string>> Expected(string name) =>
        Repository.Rows(Repository.Reference($"expected/gis/{name}.csv"));

    private static double Number(string text) => text == "" ? 0 : double.Parse(text, CultureInfo.InvariantCulture);

    [Fact]
    public void The_geodatabase_equals_the_GeoPackage_on_every_layer_and_value()
    {
        using var geodatabase = FileSet.FromPath(Repository.Reference("bdgd/mux-2024.gdb.zip"));
        using var geoPackage = FileSet.FromPath(Repository.Reference("bdgd/mux-2024-mv.gpkg"));
        var (ours, theirs) = (Layers.Open(geodatabase), Layers.Open(geoPackage));

        Assert.Equal((43, 18), (ours.Count, theirs.Count));
        foreach (var expected in theirs)
        {
            var layer = ours.Single(layer => layer.Name == expected.Name);
            Assert.Equal(expected.Columns, layer.Columns);
            Assert.Equal(expected.Kind, layer.Kind);
            foreach (var (wanted, found) in Rows(expected).Zip(Rows(layer)))
                Assert.True(
                    wanted.Values.SequenceEqual(found.Values) && wanted.Points.SetEquals(found.Points),
                    $"{layer.Name}, row {wanted.Values[0].Text}"
                );
            Assert.Equal(expected.Rows().Count(), layer.Rows().Count());
        }

        // A GeoPackage's rings turn the other way.
        static IEnumerable<(LayerValue[] Values, HashSet<(int, Vertex)> Points)> Rows(ILayer layer) =>
            layer
                .Rows()
                .Select(row =>
                    (
                        Values: layer.Columns.Select((_, column) => row[column]).ToArray(),
                        Points: (row.ReadShape()?.Parts ?? [])
                            .SelectMany(part => part)
                            .Select((at, index) => (layer.Kind == ShapeKind.Area ? 0 : index, at))
                            .ToHashSet()
                    )
                )
                .OrderBy(row => row.Values[0].Number);
    }

    [Fact]
    public void Each_feeder_has_the_totals_that_GDAL_finds()
    {
        var network = Mux.Value.Network;
        foreach (var row in Expected("bdgd-mux-2024-feeders"))
        {
            var source = network.Buses.ToList().FindIndex(bus => bus.Source && bus.Name == row["name"]);
            var buses = network.Buses.Where((_, bus) => network.Topology.Root[bus] == source).ToList();
            var lines = network
                .Lines.Where((line, index) => !line.NormallyOpen && network.Topology.Root[network.Topology.FromBus[index]] == source)
                .ToList();
            var megawattHours = Number(row["lvEnergyMWh"]) + Number(row["mvEnergyMWh"]) + Number(row["streetLightMWh"]);

            Assert.Equal(
                (row["feeder"], 13.8, Number(row["sourcePu"])),
                (lines.Single(line => line.Feeder is not null).Feeder, network.Buses[source].Kv, network.Buses[source].SetPu)
            );
            Assert.Equal(Number(row["mvSegments"]), lines.Count(line => line.LengthKm > 0));
            Assert.Equal(Number(row["mvKm"]), lines.Sum(line => line.LengthKm.Value), 0.0005);
            Assert.Equal(Number(row["mvSegmentsNotThreePhase"]), lines.Count(line => line.Phases is not null));
            Assert.Equal(Number(row["switches"]) - Number(row["normallyOpen"]), lines.Count(line => line.FromDevice != Device.None));
            Assert.Equal(Number(row["regulators"]), network.Regulators.Count(regulator => buses.Exists(bus => bus.Id == regulator.Bus)));
            Assert.Equal(Number(row["capacitors"]), network.Shunts.Count(shunt => buses.Exists(bus => bus.Id == shunt.Bus)));
            Assert.Equal(megawattHours, buses.Sum(bus => bus.PKw ?? 0) * 8.784, 0.002);

            // The expected means take in the rows of those who have left.
            var customers = buses.Sum(bus => bus.Customers ?? 0);
            Assert.InRange(customers - Number(row["lvCustomerRowsActive"]), Number(row["mvCustomers"]) - 3, Number(row["mvCustomers"]));
            Assert.Equal(
                1,
                buses.Sum(bus => bus.Customers * bus.RecordedSaidiHours ?? 0) / customers / Number(row["meanDicHoursAllRows"]),
                0.03
            );
            Assert.Equal(1, buses.Sum(bus => bus.Customers * bus.RecordedSaifi ?? 0) / customers / Number(row["meanFicAllRows"]), 0.03);
        }

        Assert.Equal(
            (87.398, 12_977, true),
            Mux.Value.Report.Network is var totals ? (Math.Round(totals.LengthKm, 3), totals.Customers, totals.Radial) : default
        );
    }

    [Fact]
    public void Coordinates_give_the_five_ties_between_the_feeders()
    {
        var (network, topology) = (Mux.Value.Network, Mux.Value.Network.Topology);
        var between = network.Lines.Where((_, line) => topology.Root[topology.FromBus[line]] != topology.Root[topology.ToBus[line]]);
        var expected = Expected("bdgd-mux-2024-open-switches")
            .Where(row => row["feedersAtSamePoint"].Contains(' '))
            .Select(row => row["COD_ID"])
            .ToList();

        Assert.Equal(5, expected.Count);
        Assert.Equal(expected.Order(), between.Select(line => line.Id).Order());
    }

    [Fact]
    public void Regulators_that_are_set_to_the_limit_do_not_break_it() =>
        Assert.Empty(Analysis.PowerFlow.PowerFlowSolver.Solve(Mux.Value.Network).Violations);

    [Fact]
    public void The_codes_are_those_of_the_published_tables()
    {
        var rows = Repository.Rows(Repository.Reference("bdgd/code-tables.csv")).ToLookup(row => row["table"]);
        Assert.All(rows["voltageKv"].Where(row => Number(row["value"]) is > 1 and < 70), row =>
            Assert.Equal(Number(row["value"]), BdgdCodes.VoltageKv(row["code"]))
        );
        Assert.All(rows["reactivePowerKvar"].Skip(1), row => Assert.Equal(Number(row["value"]), BdgdCodes.CapacitorKvar(row["code"])));
        Assert.All(rows["switchType"], row => Assert.NotNull(BdgdCodes.Switch(row["code"])));
    }

    /// <summary>
    /// A segment is right if it is on the utility's feeder, and meets the same segments as by the utility's nodes, directly or through
    /// closed switches. Segments whose nodes lie elsewhere than they are drawn cannot be judged as neighbours, and go by the feeder alone.
    /// </summary>
    [Fact]
    public void Geometry_alone_gives_the_connectivity_of_the_utility_and_reports_the_rest()
    {
        var imported = Importer.ReadPath(Repository.Reference("gis/mux-2024"));
        var rows = Expected("gis-mux-2024-connectivity");
        var misdrawn = Mux
            .Value.Repairs.Where(repair => repair.Kind == MapRepairKind.AwayFromNode)
            .Select(repair => repair.Element)
            .ToHashSet();
        var (ours, theirs) = (Neighbours(imported.Network, misdrawn), Neighbours(Mux.Value.Network, misdrawn));
        var heads = rows.ToDictionary(row => row["COD_ID"], row => Layers.PathTo(imported.Network, row["COD_ID"]).FirstOrDefault());
        var feederOfHead = rows.GroupBy(row => heads[row["COD_ID"]])
            .ToDictionary(head => head.Key, head => head.CountBy(row => row["CTMT"]).MaxBy(count => count.Value).Key);

        Assert.Equal(2, feederOfHead.Values.Distinct().Count());
        Assert.DoesNotContain(rows, row => feederOfHead[heads[row["COD_ID"]]] != row["CTMT"]);
        var wrong = theirs.Keys.Where(id => !ours[id].SetEquals(theirs[id])).ToList();
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{wrong.Count} of {rows.Count} differ, and {misdrawn.Count} are misdrawn: {string.Join(' ', wrong)}"
        );
        Assert.InRange(wrong.Count, 0, rows.Count * 0.005);
        var loops = imported
            .Repairs.Where(repair => repair.Kind == MapRepairKind.Loop)
            .SelectMany(loop => loop.Message.Split(' ', ',', '.'))
            .ToHashSet();
        Assert.All(wrong, id => Assert.True(ours[id].Overlaps(loops), id));
    }

    [Fact]
    public void Edenorte_is_one_radial_feeder_with_578_transformers()
    {
        var imported = Importer.ReadPath(Repository.Reference("gis/edenorte"));
        var network = imported.Network;

        Assert.Equal((true, 1, 0), imported.Report.Network is var totals ? (totals.Radial, totals.Sources, totals.Ties) : default);
        Assert.Equal(["VOLG101"], network.Lines.Select(line => line.Feeder).OfType<string>());
        Assert.Equal(578, network.Buses.Count(bus => bus.PKw > 0));
        Assert.Contains("578 transformers of 28,940 kVA became loads.", imported.Report.Conversions);
        Assert.DoesNotContain(imported.Repairs, repair => repair.Kind < MapRepairKind.KeptApart);
    }

    /// <summary>By segment, those that it meets once the closed lines without length are drawn together.</summary>
    private static Dictionary<string, HashSet<string>> Neighbours(Network network, HashSet<string> leftOut)
    {
        var merged = network.Buses.ToDictionary(bus => bus.Id, bus => bus.Id);
        string Root(string bus) => merged[bus] == bus ? bus : Root(merged[bus]);
        foreach (var link in network.Lines.Where(line => line is { LengthKm: 0, NormallyOpen: false }))
        {
            if (!network.Buses[network.IndexOfBus(link.From)].Source && !network.Buses[network.IndexOfBus(link.To)].Source)
                merged[Root(link.From)] = Root(link.To);
        }

        var segments = network
            .Lines.Where(line => line.LengthKm > 0)
            .Select(line => line with { Id = line.Id.Split('#')[0] })
            .Where(line => !leftOut.Contains(line.Id))
            .ToList();
        var atBus = segments
            .SelectMany(line => new[] { line.From, line.To }, (line, bus) => (Bus: Root(bus), line.Id))
            .ToLookup(end => end.Bus, end => end.Id);
        return segments
            .GroupBy(line => line.Id)
            .ToDictionary(
                pieces => pieces.Key,
                pieces => pieces.SelectMany(line => atBus[Root(line.From)].Concat(atBus[Root(line.To)])).ToHashSet()
            );
    }
}
