using GridPlan.Analysis.PowerFlow;

namespace GridPlan.Formats.Tests;

public class ReferenceDataTests
{
    // Counted from the files by a separate script, and for pandapower from the sizes of its tables and its documented load.
    [Theory]
    [InlineData("reds/bus_10476_84.pos", 10560, 10476, 260, 84, 1490718.583)]
    [InlineData("reds/bus_135_8.pos", 143, 135, 21, 8, 18312.809)]
    [InlineData("reds/bus_13_3.pos", 16, 13, 3, 3, 28.7)]
    [InlineData("reds/bus_201_3.pos", 204, 201, 15, 3, 27571.56)]
    [InlineData("reds/bus_29_1.pos", 30, 29, 1, 1, 494.16)]
    [InlineData("reds/bus_32_1.pos", 33, 32, 5, 1, 3715)]
    [InlineData("reds/bus_83_11.pos", 94, 83, 13, 11, 28350)]
    [InlineData("reds/bus_873_7.pos", 880, 873, 27, 7, 124871.612)]
    [InlineData("switch/J4.switch", 444, 443, 0, 1, 3795.506)]
    [InlineData("switch/R3.switch", 33, 32, 5, 1, 3708.272)]
    [InlineData("switch/R4.switch", 94, 83, 13, 11, 28342.957)]
    [InlineData("switch/R5.switch", 143, 135, 21, 8, 18315.818)]
    [InlineData("switch/R6.switch", 204, 201, 15, 3, 27571.365)]
    [InlineData("switch/R7.switch", 880, 873, 27, 7, 124920.013)]
    [InlineData("switch/bauru.switch", 37923, 37871, 450, 52, 202972.413)]
    [InlineData("switch/n384.switch", 384, 383, 0, 1, 1647.57)]
    [InlineData("switch/pr112zb2.switch", 113, 112, 0, 1, 4707)]
    [InlineData("switch/pr199zb2.switch", 200, 199, 0, 1, 9838)]
    [InlineData("switch/pr76zb2.switch", 77, 76, 0, 1, 3074)]
    [InlineData("matpower/case141.m", 141, 140, 0, 1, 11944.625)]
    [InlineData("matpower/case15nbr.m", 15, 14, 0, 1, 1226.4)]
    [InlineData("matpower/case16ci.m", 16, 13, 3, 3, 28700)]
    [InlineData("matpower/case33bw.m", 33, 32, 5, 1, 3715)]
    [InlineData("matpower/case69.m", 69, 68, 0, 1, 3802.1)]
    [InlineData("pandapower/case33bw.json", 33, 32, 5, 1, 3715)]
    [InlineData("pandapower/IEEE_European_LV_On_Peak_566.json", 907, 906, 0, 1, 57.358)]
    [InlineData("pandapower/mv_oberrhein.json", 179, 177, 6, 2, 37116)]
    [InlineData("rbts/bus2-a", 57, 56, 2, 1, 12291)]
    [InlineData("rbts/bus2-d", 57, 56, 2, 1, 12291)]
    [InlineData("rbts/bus2-e", 57, 56, 2, 1, 12291)]
    [InlineData("rbts/bus4-a", 103, 96, 4, 7, 24580)]
    [InlineData("ghana", 28, 30, 0, 0, 0)]
    public void Every_file_imports_with_the_right_totals(string path, int buses, int lines, int ties, int sources, double loadKw)
    {
        var totals = Importer.ReadPath(Repository.Reference(path)).Report.Network;
        Assert.Equal((buses, lines, ties, sources, sources > 0), (totals.Buses, totals.Lines, totals.Ties, totals.Sources, totals.Radial));
        Assert.Equal(loadKw, totals.LoadKw, 1e-3);
    }

    [Theory]
    [InlineData("matpower/case33bw.m")]
    [InlineData("pandapower/case33bw.json")]
    public void Case33bw_has_its_published_losses_in_both_formats(string path)
    {
        var flow = PowerFlowSolver.Solve(Importer.ReadPath(Repository.Reference(path)).Network);
        Assert.Equal(202.677, flow.LossesKw.Value, 1e-3);
        Assert.Equal(0.91309, flow.MinVoltagePu.Value, 1e-5);
    }

    [Theory]
    [InlineData("reds/bus_83_11.pos", true)]
    [InlineData("reds/bus_135_8.pos", false)]
    [InlineData("reds/bus_873_7.pos", false)]
    public void Placeholder_coordinates_are_left_out(string path, bool areReal) =>
        Assert.All(Importer.ReadPath(Repository.Reference(path)).Network.Buses, bus => Assert.Equal(areReal, bus.X is not null));
}
