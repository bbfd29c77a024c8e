using System.Numerics;
using GridPlan.Model.Networks;

namespace GridPlan.Testing.Reference;

/// <summary>
/// The textbook backward-forward sweep of one feeder, with complex currents and voltages on a base of 1 MVA. Each line is an ideal
/// ratio, an impedance with its charging, and another ideal ratio.
/// </summary>
public sealed class PlainPowerFlow
{
    private readonly Network _data;
    private readonly List<Step> _steps = [];

    /// <param name="network">The buses' loads and the lines' impedances.</param>
    /// <param name="buses">The feeder without its source, each bus after the one that feeds it.</param>
    /// <param name="fedBy">By bus: the line that feeds it.</param>
    /// <param name="interrupted">By bus: not null where generators are off.</param>
    public PlainPowerFlow(PlainNetwork network, List<int> buses, int[] fedBy, double?[]? interrupted = null)
    {
        _data = network.Data;
        var source = new Step { Voltage = _data.Buses[network.OtherEnd(fedBy[buses[0]], buses[0])].SetPu ?? 1 };
        var steps = new Dictionary<int, Step>();
        foreach (var index in buses)
        {
            var (bus, line, above) = (_data.Buses[index], _data.Lines[fedBy[index]], network.OtherEnd(fedBy[index], index));
            var (ownKv, aboveKv) = (network.Kv[index] ?? 0, network.Kv[above] ?? 0);
            var (kv, crowding) = (Math.Min(ownKv, aboveKv), 3.0 / (line.Phases ?? 3));
            var ratio = line.To == bus.Id ? line.Tap ?? 1 : 1 / (line.Tap ?? 1);
            var ratioComesFirst = ownKv == aboveKv ? line.To == bus.Id : ownKv < aboveKv;
            var generators = _data.Generators.Where(generator => generator.Bus == bus.Id && interrupted?[index] is null).ToList();
            var shunts = _data.Shunts.Where(shunt => shunt.Bus == bus.Id).ToList();
            var regulator = _data.Regulators.FirstOrDefault(regulator => regulator.Line == line.Id && regulator.Bus == bus.Id);
            var compensationOhm = new Complex(regulator?.CompensationROhm ?? 0, regulator?.CompensationXOhm ?? 0);
            var parent = steps.GetValueOrDefault(above, source);
            _steps.Add(
                steps[index] = new Step
                {
                    Parent = parent,
                    FirstRatio = ratioComesFirst ? ratio : 1,
                    LastRatio = ratioComesFirst ? 1 : ratio,
                    Impedance = new Complex(line.ROhm ?? 0, line.XOhm ?? 0) * crowding / (kv * kv),
                    EndAdmittance = new Complex(0, (line.ChargingUs ?? 0) / 2e6 * kv * kv / crowding),
                    MaxCurrent = AssumedValues.AmpacityA(line, _data.Assumptions) * Math.Sqrt(3) * kv / 1000 / crowding,
                    Bus = bus,
                    Generation = new Complex(generators.Sum(one => one.PKw), generators.Sum(one => one.QKvar ?? 0)) / 1000,
                    Admittance = new Complex(shunts.Sum(one => one.LossKw ?? 0), shunts.Sum(one => one.CapacitorKvar ?? 0)) / 1000,
                    Regulator = regulator,
                    Compensation = compensationOhm * crowding / (ownKv * ownKv),
                    Level = parent.Level + (regulator is null ? 0 : 1),
                }
            );
        }

        for (var level = 1; Converged = Converge(firstFreeLevel: level); level++)
        {
            if (!_steps.Exists(step => step.Level == level))
                break;
            foreach (var step in _steps.Where(step => step.Level == level && step.Regulator is { TapStep: not 0 }))
                step.Tap = Taps(step.Regulator!).MinBy(tap => Math.Abs(tap - step.Tap));
        }
    }

    public bool Converged { get; }

    /// <summary>In the order of the buses given.</summary>
    public IEnumerable<Complex> Voltages => _steps.Select(step => step.Voltage);

    public double LossesKw =>
        1000
        * _steps.Sum(step =>
            step.Impedance.Real * Math.Pow(step.SeriesCurrent.Magnitude, 2) + step.Admittance.Real * Math.Pow(step.Voltage.Magnitude, 2)
        );

    /// <summary>Whether it has a solution within the limits of voltage and current.</summary>
    public bool IsWithinLimits()
    {
        var hasControl =
            _data.Generators.Length + _data.Shunts.Length + _data.Regulators.Length > 0
            || _data.Buses.Any(bus => (bus.SetPu ?? bus.PExponent ?? bus.QExponent) is not null)
            || _data.Lines.Any(line => (line.Tap ?? line.ChargingUs) is not null);
        var rise = _data.Assumptions.MaxVoltageRisePu ?? (hasControl ? 0.05 : double.PositiveInfinity);
        return Converged
            && _steps.TrueForAll(step =>
                step.Voltage.Magnitude >= 1 - _data.Assumptions.MaxVoltageDropPu - 1e-10
                && step.Voltage.Magnitude <= 1 + rise + 1e-10
                && step.SeriesCurrent.Magnitude <= step.MaxCurrent
            );
    }

    private static IEnumerable<double> Taps(Regulator regulator) =>
        Enumerable
            .Range(-100, 201)
            .Select(steps => 1 + steps * (regulator.TapStep ?? 0.00625))
            .Where(tap => tap >= (regulator.MinTap ?? 0.9) - 1e-9 && tap <= (regulator.MaxTap ?? 1.1) + 1e-9);

    private Complex Load(Step step)
    {
        double At(double? load, double? exponent) =>
            (load ?? 0) / 1000 * (exponent is { } power ? Math.Pow(step.Voltage.Magnitude, power) : 1);
        return (_data.Assumptions.PeakFactor ?? 1)
            * new Complex(At(step.Bus!.PKw, step.Bus.PExponent), At(step.Bus.QKvar, step.Bus.QExponent));
    }

    private bool Converge(int firstFreeLevel)
    {
        for (var iteration = 0; iteration < 300; iteration++)
        {
            foreach (var step in _steps)
                step.BusCurrent = Complex.Conjugate((Load(step) - step.Generation) / step.Voltage) + step.Admittance * step.Voltage;
            foreach (var step in Enumerable.Reverse(_steps))
            {
                var (parent, ratio) = (step.Parent!, step.LastRatio * step.Tap);
                step.SeriesCurrent = step.BusCurrent * ratio + step.EndAdmittance * step.Voltage / ratio;
                parent.BusCurrent += step.FirstRatio * (step.SeriesCurrent + step.EndAdmittance * step.FirstRatio * parent.Voltage);
            }

            var change = 0.0;
            foreach (var step in _steps)
            {
                var unregulated = (step.FirstRatio * step.Parent!.Voltage - step.Impedance * step.SeriesCurrent) * step.LastRatio;
                if (step.Regulator is { } regulator && step.Level >= firstFreeLevel)
                {
                    var seen = (unregulated * step.Tap - step.Compensation * step.BusCurrent).Magnitude;
                    step.Tap = Math.Clamp(step.Tap * regulator.SetPu / seen, regulator.MinTap ?? 0.9, regulator.MaxTap ?? 1.1);
                }

                change = Math.Max(change, (unregulated * step.Tap - step.Voltage).Magnitude);
                step.Voltage = unregulated * step.Tap;
            }

            if (change < 1e-10)
                return true;
        }

        return false;
    }

    /// <summary>A bus and the line that feeds it.</summary>
    private sealed class Step
    {
        public Step? Parent { get; init; }
        public double FirstRatio { get; init; }
        public double LastRatio { get; init; }
        public Complex Impedance { get; init; }
        public Complex EndAdmittance { get; init; }
        public double MaxCurrent { get; init; }
        public Bus? Bus { get; init; }
        public Complex Generation { get; init; }
        public Complex Admittance { get; init; }
        public Regulator? Regulator { get; init; }
        public Complex Compensation { get; init; }
        public int Level { get; init; }
        public double Tap { get; set; } = 1;
        public Complex Voltage { get; set; } = 1;
        public Complex BusCurrent { get; set; }
        public Complex SeriesCurrent { get; set; }
    }
}
