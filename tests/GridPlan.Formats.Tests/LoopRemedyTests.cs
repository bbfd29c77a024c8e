using GridPlan.Analysis.Reliability;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests;

public class LoopRemedyTests
{
    // The circuit of s has a loop, that of t is sound, and lone is an island with load.
    private const string Buses = "id,source,p_kw\ns,1,0\na,0,10\nb,0,10\nt,1,0\nc,0,5\nlone,0,1";
    private const string Lines = "id,from,to,normally_open,to_device\nsa,s,a,,\nab,a,b,,\nbs,b,s,,switch\ntie,b,c,1,switch\ntc,t,c,,";

    [Fact]
    public void The_offer_prefers_a_line_with_a_switch_and_counts_the_sound_sources()
    {
        var offer = ReadCsv(Buses, Lines).Network.Topology.Problems[0].Offer;

        Assert.Equal(("bs", true, 1, 2), (Assert.Single(offer.OpenLines), offer.HasLoadedIslands, offer.SoundSources, offer.Sources));
    }

    [Fact]
    public void The_sound_sources_alone_lose_the_rest_with_a_warning_and_keep_their_rows()
    {
        var result = ReadCsv(Buses, Lines, new() { SoundSourcesOnly = true });

        Assert.Equal(["t", "c", "tc"], result.Network.Buses.Select(bus => bus.Id).Concat(result.Network.Lines.Select(line => line.Id)));
        Assert.Contains("'s', with the ties to them: 4 buses, 21 kW", Assert.Single(result.Notes.Warnings));
        Assert.Equal(6, result.Locate(new("A problem.") { ElementKind = "line", ElementIndex = 0 }).Row);
    }

    [Fact]
    public void An_opened_line_makes_its_source_sound()
    {
        var result = ReadCsv(Buses, Lines, new() { OpenLines = ["bs", "tie"], SoundSourcesOnly = true });

        Assert.Equal((5, 2, true), (result.Report.Network.Buses, result.Report.Network.Ties, result.Report.Network.Radial));
        Assert.EndsWith("as asked (1): 'bs'.", result.Notes.Warnings[0]);
        Assert.Contains("no line 'sb'", Problem(() => ReadCsv(Buses, Lines, new() { OpenLines = ["sb"] })));
    }

    [Fact]
    public void Opening_the_offered_lines_makes_any_mesh_radial()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var radial = RandomNetworks.Untidy(RandomNetworks.Create(seed), seed);
            var mesh = radial.With(lines: radial.Lines.Select(line => line with { NormallyOpen = false }));
            var offered = mesh.Topology.Problems is [var first, ..] ? first.Offer.OpenLines : [];

            var opened = mesh.With(lines: offered.Select(id => mesh.Lines[mesh.IndexOfLine(id)] with { NormallyOpen = true }));

            Assert.True(opened.Topology is { IsRadial: true, Warnings: [] }, $"Seed {seed}.");
        }
    }

    [Fact]
    public void Outage_hours_go_to_the_lines_that_feed_once_a_loop_is_opened()
    {
        const string Ring = "v 1 0 0 0 -1\nv 2 0 1 5 1\nv 3 0 3 5 1\ne 1 2\ne 2 3\ne 1 3";

        var lines = Read("a.switch", Ring, new() { OpenLines = ["1-3"] }).Network.Lines;

        Assert.Equal([0.5, 1.5, null], lines.Select(line => line.FailureRate));
    }

    [Theory]
    [InlineData("lv_schutterwald", 14)]
    [InlineData("example_2.0.1", 1)]
    public void A_real_network_can_be_studied_once_the_offer_is_taken(string name, int sources)
    {
        var path = Repository.Reference($"pandapower/{name}.json");
        var offer = Importer.ReadPath(path).Network.Topology.Problems[0].Offer;

        var network = Importer.ReadPath(path, new() { OpenLines = offer.OpenLines }).Network;

        Assert.Equal((sources - 1, sources), (offer.SoundSources, network.Buses.Count(bus => bus.Source)));
        Assert.InRange(new ReliabilityModel(network).Indices(cancellation: TestContext.Current.CancellationToken).Saifi, 0.01, 10);
    }
}
