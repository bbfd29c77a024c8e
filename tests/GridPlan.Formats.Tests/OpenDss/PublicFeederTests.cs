using GridPlan.Analysis.PowerFlow;
using GridPlan.Analysis.Reliability;
using GridPlan.Testing.Reference;

namespace GridPlan.Formats.Tests.OpenDss;

public class PublicFeederTests
{
    [Theory]
    [InlineData("ieee13")]
    [InlineData("ieee37")]
    [InlineData("ieee123")]
    [InlineData("ieee8500")]
    [InlineData("ieee9500")]
    [InlineData("european-lv")]
    [InlineData("epri-ckt7")]
    [InlineData("epri-ckt24")]
    [InlineData("smartds-p1rdt12732")]
    [InlineData("bdgd2dss-ulas628")]
    public void A_feeder_agrees_with_the_engine_and_survives_an_export(string feeder)
    {
        var engine = OpenDssSolution.Of(feeder);
        var imported = Importer.ReadPath(engine.Folder);
        Assert.Equal(1, imported.Report.Network.LoadKw / engine.LoadKw, 0.001);
        Assert.InRange(new ReliabilityModel(imported.Network).Indices(cancellation: TestContext.Current.CancellationToken).Saifi, 0.01, 50);

        // Every load of the European feeder is on one phase, so unbalance makes much of its losses.
        var flow = PowerFlowSolver.Solve(imported.Network);
        Assert.Equal(1, flow.LossesKw.Value / engine.LossesKw, feeder == "european-lv" ? 0.2 : 0.15);
        Assert.InRange(engine.VoltageErrors(flow).Average(error => error <= 0.015 ? 1.0 : 0), 0.95, 1);
        WriterTests.AssertReadsBackTheSame(imported.Network);
    }
}
