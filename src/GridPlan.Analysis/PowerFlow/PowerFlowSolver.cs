using System.Numerics;
using GridPlan.Analysis.Sectors;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.PowerFlow;

/// <summary>Balanced power flow of a radial network with constant-power loads, by backward-forward sweep.</summary>
public static class PowerFlowSolver
{
    /// <exception cref="InvalidInputException">The network is not radial, or lacks impedances, voltages or loads.</exception>
    public static PowerFlowResult Solve(Network network)
    {
        var layout = new Layout(network);
        var grid = new PerUnitGrid(network, layout);
        var (sweep, violations, iterations, lossesKvar) = (new FeederSweep(grid), new List<LimitViolation>(), 0, 0.0);
        var (buses, lines) = (new BusVoltage?[network.Buses.Length], new LineFlow?[network.Lines.Length]);
        foreach (var source in layout.Sources())
        {
            buses[layout.Bus[source]] = Voltage(grid, source, 1, 0);
            if (grid.CapacityViolation(source, grid.NormalKva[source]) is { } overload)
                violations.Add(overload);
            foreach (var head in layout.FeederHeads(source))
            {
                sweep.LoadNormalFeeder(head);
                var solved = sweep.Solve();
                iterations = Math.Max(iterations, Math.Min(sweep.Iterations, FeederSweep.MaxIterations));
                violations.AddRange(solved ? sweep.Violations() : [sweep.NoSolution()]);
                if (solved)
                    lossesKvar += Record(grid, sweep, buses, lines);
            }
        }

        var unsolved = violations.FindAll(violation => violation.Kind == LimitKind.NoSolution);
        var lowest = unsolved.Count > 0 ? null : buses.OfType<BusVoltage>().MinBy(bus => bus.VoltagePu);
        return new PowerFlowResult
        {
            Converged = unsolved.Count == 0,
            Iterations = iterations,
            LoadKw = network.Buses.Sum(bus => bus.PKw ?? 0),
            LossesKw = unsolved.Count > 0 ? null : lines.Sum(line => line?.LossesKw ?? 0),
            LossesKvar = unsolved.Count > 0 ? null : lossesKvar,
            MinVoltagePu = lowest?.VoltagePu,
            MinVoltageBus = lowest?.Id,
            Violations = violations,
            Buses = [.. buses.OfType<BusVoltage>()],
            Lines = [.. lines.OfType<LineFlow>()],
            Warnings =
            [
                .. network.Topology.Warnings,
                .. unsolved.Select(feeder =>
                    $"The power flow of feeder '{feeder.Element}' does not converge: its load is "
                    + "more than its lines can carry at this voltage. Check kv and the units of loads and impedances."
                ),
            ],
        };
    }

    /// <summary>Fills in a solved feeder, and returns its reactive losses in kvar.</summary>
    private static double Record(PerUnitGrid grid, FeederSweep sweep, BusVoltage?[] buses, LineFlow?[] lines)
    {
        var (angles, lossesKvar) = (new double[sweep.Nodes.Length], 0.0);
        for (var index = 1; index < angles.Length; index++)
        {
            var node = sweep.Nodes[index];
            var lag = Math.Atan2(node.X * node.P - node.R * node.Q, node.VoltageSquared + node.R * node.P + node.X * node.Q);
            angles[index] = angles[node.Parent] - lag;
            buses[grid.Layout.Bus[node.Position]] = Voltage(grid, node.Position, Math.Sqrt(node.VoltageSquared), angles[index]);

            var (activeLoss, reactiveLoss) = (node.R * node.CurrentSquared, node.X * node.CurrentSquared);
            lossesKvar += reactiveLoss * PerUnitGrid.BaseKva;
            foreach (var (member, own, share) in grid.Members(node.Line))
            {
                var line = grid.Network.Lines[member];
                var power = new Complex(node.P + activeLoss, node.Q + reactiveLoss) * Complex.Conjugate(share);
                var currentA = sweep.CurrentA(node) * share.Magnitude;
                lines[member] = new LineFlow
                {
                    Id = line.Id,
                    PKw = power.Real * PerUnitGrid.BaseKva,
                    QKvar = power.Imaginary * PerUnitGrid.BaseKva,
                    CurrentA = currentA,
                    Loading = currentA / (line.AmpacityA ?? grid.Network.Assumptions.AmpacityA),
                    LossesKw = own.R * node.CurrentSquared * share.Magnitude * share.Magnitude * PerUnitGrid.BaseKva,
                };
            }
        }

        return lossesKvar;
    }

    private static BusVoltage Voltage(PerUnitGrid grid, int position, double perUnit, double radians) =>
        new()
        {
            Id = grid.BusId(position),
            VoltagePu = perUnit,
            VoltageKv = perUnit * grid.Kv[grid.Layout.Bus[position]],
            AngleDegrees = double.RadiansToDegrees(radians),
        };
}
