using System.Numerics;
using GridPlan.Model.Networks;

namespace GridPlan.Testing.Reference;

/// <summary>The textbook backward-forward sweep, with complex currents and voltages on a base of 1 MVA.</summary>
public static class PlainPowerFlow
{
    /// <summary>Whether one feeder has a solution within the limits of voltage and current.</summary>
    /// <param name="network">The buses' loads and the lines' impedances.</param>
    /// <param name="buses">The feeder without its source, each bus after the one that feeds it.</param>
    /// <param name="fedBy">By bus: the line that feeds it.</param>
    public static bool IsWithinLimits(PlainNetwork network, List<int> buses, int[] fedBy)
    {
        var (data, place) = (network.Data, buses.Index().ToDictionary(bus => bus.Item, bus => bus.Index));
        var parents = buses.ConvertAll(bus => place.GetValueOrDefault(network.OtherEnd(fedBy[bus], bus), -1));
        var kv = buses.ConvertAll(bus => Math.Min(network.Kv[bus] ?? 0, network.Kv[network.OtherEnd(fedBy[bus], bus)] ?? 0));
        var lines = buses.ConvertAll(bus => data.Lines[fedBy[bus]]);
        var loads = buses.ConvertAll(bus => new Complex(data.Buses[bus].PKw ?? 0, data.Buses[bus].QKvar ?? 0) / 1000);
        var impedances = lines.Select((line, i) => new Complex(line.ROhm ?? 0, line.XOhm ?? 0) / (kv[i] * kv[i])).ToArray();

        var (voltages, currents) = (Enumerable.Repeat(Complex.One, buses.Count).ToArray(), new Complex[buses.Count]);
        for (var iteration = 0; iteration < 200; iteration++)
        {
            for (var i = 0; i < buses.Count; i++)
                currents[i] = Complex.Conjugate(loads[i] / voltages[i]);
            for (var i = buses.Count - 1; i > 0; i--)
                currents[parents[i]] += currents[i];

            var change = 0.0;
            for (var i = 0; i < buses.Count; i++)
            {
                var voltage = (i == 0 ? Complex.One : voltages[parents[i]]) - impedances[i] * currents[i];
                change = Math.Max(change, Math.Abs(voltage.Real - voltages[i].Real) + Math.Abs(voltage.Imaginary - voltages[i].Imaginary));
                voltages[i] = voltage;
            }

            if (change < 1e-9)
            {
                return Enumerable
                    .Range(0, buses.Count)
                    .All(i =>
                        voltages[i].Magnitude >= 1 - data.Assumptions.MaxVoltageDropPu
                        && currents[i].Magnitude * 1000 / (Math.Sqrt(3) * kv[i]) <= AssumedValues.AmpacityA(lines[i], data.Assumptions)
                    );
            }
        }

        return false;
    }
}
