using GridPlan.Model.Networks;
using GridPlan.Testing.Gis;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests.Gis;

public class BdgdTests
{
    private static readonly SyntheticBdgd Utility = new(Feeders: 4, SegmentsPerFeeder: 150, CustomersPerTransformer: 2);

    private static ImportResult Import(SyntheticBdgd utility, params string[] feeders)
    {
        using var folder = new TemporaryFolder();
        utility.Write(folder.PathOf("utility.gdb"));
        return Importer.ReadPath(folder.PathOf("utility.gdb"), new() { Feeders = feeders });
    }

    [Fact]
    public void A_whole_utility_needs_no_mapping()
    {
        var imported = Import(Utility);
        var (network, totals) = (imported.Network, imported.Report.Network);

        Assert.Empty(imported.Report.Warnings);
        Assert.Equal(
            (ImportFormat.Bdgd, 4, 30, 240, 60),
            (imported.Report.Format, totals.Sources, totals.LengthKm, totals.Customers, totals.LoadKw)
        );
        Assert.Equal(1.6, network.Assumptions.PeakFactor);
        Assert.Equal(
            [("0.150", "1.150", Device.Switch), ("2.150", "3.150", Device.Switch)],
            network.Lines.Where(line => line.NormallyOpen).Select(line => (line.From, line.To, line.FromDevice))
        );
        Assert.Equal(["F0", "F1", "F2", "F3"], network.Lines.Select(line => line.Feeder).OfType<string>());

        var (source, load, line) = (
            network.Buses[network.IndexOfBus("0.0")],
            network.Buses[network.IndexOfBus("0.5")],
            network.Lines[network.IndexOfLine("S0.5")]
        );
        Assert.Equal((13.8, 1.02), (source.Kv, source.SetPu));
        Assert.Equal(("T0.5", "residential", 6, 3), (load.Name, load.CustomerClass, load.RecordedSaidiHours, load.RecordedSaifi));
        Assert.Equal((0.015, 0.02, 340), (line.ROhm, line.XOhm, line.AmpacityA));
    }

    [Fact]
    public void Substations_and_feeders_can_be_chosen()
    {
        var imported = Import(Utility, "se0", "Feeder 2");

        Assert.Equal((3, 1, 180), imported.Report.Network is var totals ? (totals.Sources, totals.Ties, totals.Customers) : default);
        Assert.Contains(imported.Notes.Warnings, warning => warning.Contains("Only these feeders"));
        Assert.Contains("No feeder or substation is called 'SE9'", Problem(() => Import(Utility, "SE9")));
    }

    [Theory]
    [InlineData("UCBT_tab", "UCBT is missing, so transformers are taken to carry 30% of their rating", 1490.4)]
    [InlineData("UNTRMT", "60 kW and 240 customers lie on no line", 0)]
    [InlineData("SEGCON", "SEGCON is missing, so lines have no impedance", 60)]
    [InlineData("CRVCRG", "CRVCRG is missing, so the peak load is taken to be the average", 60)]
    [InlineData("CTMT", "CTMT is missing, so the network has no sources", 60)]
    [InlineData("BASE", "BASE is missing, so its year is taken to have 8,760 hours", 60.164)]
    public void A_missing_table_is_a_warning_that_says_what_is_assumed(string table, string warning, double loadKw)
    {
        var imported = Import(Utility with { MissingTables = [table] });

        Assert.Contains(imported.Notes.Warnings, given => given.Contains(warning));
        Assert.Equal(loadKw, imported.Report.Network.LoadKw, 0.001);
    }
}
