using GridPlan.Analysis.Sectors;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.PowerFlow;

/// <summary>Balanced power flow of a radial network at its peak load, by backward-forward sweep.</summary>
public static class PowerFlowSolver
{
    /// <exception cref="InvalidInputException">The network is not radial, or lacks impedances, voltages or loads.</exception>
    public static PowerFlowResult Solve(Network network)
    {
        var layout = new Layout(network);
        var grid = new PerUnitGrid(network, layout, AssumptionTally.Of(network));
        var (sweep, record) = (new FeederSweep(grid), new PowerFlowRecord(grid));
        foreach (var source in layout.Sources())
        {
            record.AddSource(source);
            foreach (var head in layout.FeederHeads(source))
            {
                sweep.LoadNormalFeeder(head);
                record.AddFeeder(sweep, sweep.Solve());
            }
        }

        return record.ToResult();
    }
}
