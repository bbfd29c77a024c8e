using System.Text;
using GridPlan.Analysis.PowerFlow;
using GridPlan.Analysis.Reliability;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Tests.OpenDss;

public class WriterTests
{
    internal static void AssertReadsBackTheSame(Network network, bool hasPowerFlow = true)
    {
        var back = Samples.Read(Exporter.Write(network, ExportFormat.Opendss)).Network;
        Assert.Equal(network.Buses.Select(bus => bus.Id).Order(), back.Buses.Select(bus => bus.Id).Order());
        Assert.All(network.Lines, line => Assert.Equal(Ends(line), Ends(back.Line(line.Id))));

        var (before, after) = (new ReliabilityModel(network).Indices(), new ReliabilityModel(back).Indices());
        Close([before.Saifi, before.SaidiHours, before.Maifi, before.EensKwh], [after.Saifi, after.SaidiHours, after.Maifi, after.EensKwh]);
        if (hasPowerFlow)
            Close(Figures(PowerFlowSolver.Solve(network)), Figures(PowerFlowSolver.Solve(back)));

        static object Ends(Line line) =>
            (line.From, line.To, line.NormallyOpen, line.FromDevice, line.ToDevice, line.Feeder, line.Phases ?? 3);

        static List<double?> Figures(PowerFlowResult flow) =>
            [
                flow.LossesKw,
                flow.LossesKvar,
                .. flow.Buses.OrderBy(bus => bus.Id, StringComparer.Ordinal).Select(bus => (double?)bus.VoltagePu),
                .. flow.Lines.OrderBy(line => line.Id, StringComparer.Ordinal).SelectMany(line => new[] { line.CurrentA, line.Loading }),
            ];

        static void Close(List<double?> expected, List<double?> actual) =>
            Assert.Equal(expected, actual, (one, other) =>
                one == other || Math.Abs((one - other) ?? double.NaN) <= 1e-7 * (1 + Math.Abs(one.Value))
            );
    }

    [Theory]
    [InlineData("opendss", true)]
    [InlineData("network", true)]
    [InlineData("pandapower.json", true)]
    [InlineData("feeder.m", true)]
    [InlineData("feeder.pos", true)]
    [InlineData("feeder.switch", false)]
    public void A_sample_reads_back_with_the_same_results(string fixture, bool hasPowerFlow) =>
        AssertReadsBackTheSame(Samples.Load(fixture).Network, hasPowerFlow);

    [Theory]
    [InlineData("pandapower/mv_oberrhein.json", true)]
    [InlineData("pandapower/cigre_mv.json", true)]
    [InlineData("matpower/case18.m", true)]
    [InlineData("reds/bus_135_8.pos", true)]
    [InlineData("rbts/bus4-a", false)]
    public void A_public_network_reads_back_with_the_same_results(string path, bool hasPowerFlow) =>
        AssertReadsBackTheSame(Importer.ReadPath(Repository.Reference(path)).Network, hasPowerFlow);

    [Fact]
    public void Random_networks_read_back_with_the_same_results()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var network = RandomNetworks.Create(seed);
            network = seed % 2 == 0 ? network : RandomNetworks.Untidy(network, seed);
            AssertReadsBackTheSame(seed % 3 == 0 ? network : RandomNetworks.Controlled(network, seed));
        }
    }

    [Fact]
    public void Any_name_stays_a_name()
    {
        string[] ids = ["a b", "A B", "a_b", "x.1", "é!", "\"]\r\nDOScmd echo", "@v", "7"];
        var buses = ids.Select(
            (id, i) =>
                new Bus
                {
                    Id = id,
                    Name = id,
                    Source = i == 0,
                    Kv = 11,
                    PKw = 10 * i,
                }
        );
        var lines = ids.Skip(1)
            .Select(
                (id, i) =>
                    new Line
                    {
                        Id = id,
                        From = ids[i],
                        To = id,
                        ROhm = 1,
                        XOhm = 1,
                        Feeder = id,
                    }
            );
        var network = new Network(buses, lines).WithPlant([
            new Generator
            {
                Id = ids[5],
                Bus = ids[5],
                PKw = 5,
            },
        ]);
        AssertReadsBackTheSame(network);
        Assert.DoesNotContain(Text(network).Split('\r', '\n'), row => row.StartsWith("DOScmd", StringComparison.Ordinal));
    }

    [Fact]
    public void An_engineers_edit_of_the_script_holds()
    {
        var edited = Text(Samples.Load("opendss").Network) + "Line.Spur.length=1.6\nLoad.C.kw=200\n";
        var network = Samples.Read("edited.dss", edited).Network;
        Assert.Equal((1.44, 200), (network.Line("Spur").ROhm, network.Bus("C").PKw));
    }

    [Fact]
    public void What_is_no_circuit_is_refused()
    {
        Assert.Contains("needs a source", Samples.Problem(() => Exporter.Write(Samples.ReadCsv("id\na"), ExportFormat.Opendss)));
        Assert.Contains("Only a network", Samples.Problem(() => Exporter.Write(Samples.Load("portfolio"), ExportFormat.Opendss)));
    }

    private static string Text(Network network) => Encoding.UTF8.GetString(Exporter.Write(network, ExportFormat.Opendss)[0].Content.Span);
}
