using System.Numerics;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.PowerFlow;

/// <summary>Gathers the solutions of a network's feeders into its result.</summary>
internal sealed class PowerFlowRecord(PerUnitGrid grid)
{
    private static readonly ControlledSweep.Port PlainPort = new() { SendingFactor = 1, ReceivingFactor = 1, Tap = 1 };

    private readonly BusVoltage?[] _buses = new BusVoltage?[grid.Network.Buses.Length];
    private readonly LineFlow?[] _lines = new LineFlow?[grid.Network.Lines.Length];
    private readonly List<LimitViolation> _violations = [];
    private readonly List<RegulatorTap> _taps = [];
    private int _iterations;
    private double _lossesKvar;
    private double _shuntLossesKw;
    private double _loadChangeKw;

    public void AddSource(int source)
    {
        AddBus(source, grid.SetPu(source), 0);
        if (grid.CapacityViolation(source, grid.NormalKva[source]) is { } overload)
            _violations.Add(overload);
    }

    public void AddFeeder(FeederSweep sweep, bool solved)
    {
        _iterations = Math.Max(_iterations, Math.Min(sweep.Iterations, FeederSweep.MaxIterations));
        _violations.AddRange(solved ? sweep.Violations() : [sweep.NoSolution()]);
        var angles = new double[solved ? sweep.Nodes.Length : 0];
        for (var index = 1; index < angles.Length; index++)
        {
            ref readonly var node = ref sweep.Nodes[index];
            ref readonly var port = ref sweep.Controlled is { } controlled ? ref controlled.Ports[index] : ref PlainPort;
            var receiving = port.ReceivingSquared(node.VoltageSquared);
            var seriesQ = node.Q - port.HalfCharging * receiving;
            var lag = Math.Atan2(node.X * node.P - node.R * seriesQ, receiving + node.R * node.P + node.X * seriesQ);
            angles[index] = angles[node.Parent] - lag;
            AddBus(node.Position, Math.Sqrt(node.VoltageSquared), angles[index]);
            AddLines(node, seriesQ, port.SendingFactor * sweep.Nodes[node.Parent].VoltageSquared);
            if (port.Regulator is { } regulator)
                _taps.Add(new() { Id = regulator.Id, Tap = Math.Round(port.Tap, 12) });
        }
    }

    public PowerFlowResult ToResult()
    {
        var network = grid.Network;
        var unsolved = _violations.FindAll(violation => violation.Kind == LimitKind.NoSolution);
        var converged = unsolved.Count == 0;
        BusVoltage[] buses = Array.FindAll(_buses, bus => bus is not null)!;
        var lowest = converged ? buses.MinBy(bus => bus.VoltagePu) : null;
        var highest = converged ? buses.MaxBy(bus => bus.VoltagePu) : null;
        return new PowerFlowResult
        {
            Converged = converged,
            Iterations = _iterations,
            LoadKw = AssumedValues.PeakFactor(network.Assumptions) * network.Buses.Sum(bus => bus.PKw ?? 0) + _loadChangeKw,
            PeakFactor = network.Assumptions.PeakFactor,
            GenerationKw = network.Generators.Where(one => network.Topology.IsSupplied(network.IndexOfBus(one.Bus))).Sum(one => one.PKw),
            LossesKw = converged ? _lines.Sum(line => line?.LossesKw ?? 0) + _shuntLossesKw : null,
            LossesKvar = converged ? _lossesKvar : null,
            MinVoltagePu = lowest?.VoltagePu,
            MinVoltageBus = lowest?.Id,
            MaxVoltagePu = highest?.VoltagePu,
            MaxVoltageBus = highest?.Id,
            Violations = _violations,
            Buses = buses,
            Lines = Array.FindAll(_lines, line => line is not null)!,
            Regulators = [.. _taps.OrderBy(tap => tap.Id, StringComparer.Ordinal)],
            Warnings = [.. network.Topology.Warnings, .. grid.ParallelWarnings(), .. ReversedRegulators(), .. unsolved.Select(NoSolution)],
        };
    }

    private static string NoSolution(LimitViolation feeder) =>
        $"The power flow of feeder '{feeder.Element}' does not converge: its load is "
        + "more than its lines can carry at this voltage. Check kv and the units of loads and impedances.";

    private IEnumerable<string> ReversedRegulators() =>
        (grid.Plant?.Regulators ?? [])
            .Where(entry => !grid.Network.Lines[entry.Key.Line].NormallyOpen && grid.Layout.Line[entry.Key.Position] != entry.Key.Line)
            .Select(entry => $"Regulator '{entry.Value.Id}' holds the bus on its source side, so it stays at its neutral tap.");

    private void AddBus(int position, double perUnit, double radians)
    {
        var bus = grid.Layout.Bus[position];
        if (grid.Plant is { } plant)
        {
            var loadFactor = GridPlant.LoadFactor(perUnit * perUnit, plant.LoadExponents[position].P);
            _loadChangeKw += grid.Loads[position].P * (loadFactor - 1) * PerUnitGrid.BaseKva;
            _shuntLossesKw += plant.Shunts[position].Real * perUnit * perUnit * PerUnitGrid.BaseKva;
        }

        _buses[bus] = new BusVoltage
        {
            Id = grid.BusId(position),
            VoltagePu = perUnit,
            VoltageKv = perUnit * grid.Kv[bus],
            AngleDegrees = double.RadiansToDegrees(radians),
        };
    }

    private void AddLines(in FeederSweep.Node node, double seriesQ, double sendingSquared)
    {
        var (activeLoss, reactiveLoss) = (node.R * node.CurrentSquared, node.X * node.CurrentSquared);
        _lossesKvar += reactiveLoss * PerUnitGrid.BaseKva;
        var power = new Complex(node.P + activeLoss, seriesQ + reactiveLoss);
        if (grid.Network.Topology.ParallelGroupOf(node.Line) is null)
        {
            AddLine(node.Line, grid.Branches[node.Line], power, node.CurrentSquared, sendingSquared);
            return;
        }

        foreach (var (member, own, share) in grid.Members(node.Line))
            AddLine(member, own, power * Complex.Conjugate(share), node.CurrentSquared * share.Magnitude * share.Magnitude, sendingSquared);
    }

    private void AddLine(int index, in Branch branch, Complex seriesPower, double currentSquared, double sendingSquared)
    {
        var (line, currentA) = (grid.Network.Lines[index], Math.Sqrt(currentSquared) * branch.BaseA);
        _lines[index] = new LineFlow
        {
            Id = line.Id,
            PKw = seriesPower.Real * PerUnitGrid.BaseKva,
            QKvar = (seriesPower.Imaginary - branch.HalfCharging * sendingSquared) * PerUnitGrid.BaseKva,
            CurrentA = currentA,
            Loading = currentA / (line.AmpacityA ?? grid.Network.Assumptions.AmpacityA),
            LossesKw = branch.R * currentSquared * PerUnitGrid.BaseKva,
        };
    }
}
