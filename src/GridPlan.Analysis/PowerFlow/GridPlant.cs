using System.Numerics;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.PowerFlow;

/// <summary>A regulator in per unit.</summary>
internal sealed record TapControl(string Id, double SetPu, double MinTap, double MaxTap, double Step, Complex Compensation)
{
    /// <summary>The ratio that holds the set voltage, within the range but between the steps.</summary>
    /// <param name="unregulatedSquared">The bus's squared voltage at a ratio of 1.</param>
    /// <param name="p">The active power that reaches the bus.</param>
    /// <param name="q">The reactive power.</param>
    public double IdealTap(double unregulatedSquared, double p, double q)
    {
        // |V - Z·I|² = set² is a quadratic in V²: V⁴ - (set² + 2(RP + XQ))·V² + |Z|²|S|² = 0.
        var half = SetPu * SetPu / 2 + Compensation.Real * p + Compensation.Imaginary * q;
        var dropSquared = Compensation.Magnitude * Compensation.Magnitude * (p * p + q * q);
        var wantedSquared = Math.Max(0, half + Math.Sqrt(Math.Max(0, half * half - dropSquared)));
        return Math.Clamp(Math.Sqrt(wantedSquared / unregulatedSquared), MinTap, MaxTap);
    }

    public double NearestStep(double tap)
    {
        if (Step == 0)
            return tap;
        var (lowest, highest) = (Math.Ceiling((MinTap - 1) / Step - 1e-6), Math.Floor((MaxTap - 1) / Step + 1e-6));
        return 1 + Step * Math.Clamp(Math.Round((tap - 1) / Step), lowest, highest);
    }
}

/// <summary>The generators, shunts and regulators of a network, in per unit. Arrays go by position.</summary>
internal sealed class GridPlant
{
    private readonly int[] _generatingBefore;

    public GridPlant(PerUnitGrid grid)
    {
        var (network, count) = (grid.Network, grid.Layout.Bus.Length);
        int PositionOf(string bus) => grid.Layout.PositionOfBus[network.IndexOfBus(bus)];
        Generation = new Complex[count];
        foreach (var generator in network.Generators.Where(generator => PositionOf(generator.Bus) < count))
            Generation[PositionOf(generator.Bus)] += new Complex(generator.PKw, generator.QKvar ?? 0) / PerUnitGrid.BaseKva;
        Shunts = new Complex[count];
        foreach (var shunt in network.Shunts.Where(shunt => PositionOf(shunt.Bus) < count))
            Shunts[PositionOf(shunt.Bus)] += new Complex(shunt.LossKw ?? 0, -(shunt.CapacitorKvar ?? 0)) / PerUnitGrid.BaseKva;
        LoadExponents = Array.ConvertAll(grid.Layout.Bus, bus => (network.Buses[bus].PExponent ?? 0, network.Buses[bus].QExponent ?? 0));
        _generatingBefore = new int[count + 1];
        for (var position = 0; position < count; position++)
            _generatingBefore[position + 1] = _generatingBefore[position] + (Generation[position] == 0 ? 0 : 1);

        foreach (var regulator in network.Regulators.OrderBy(regulator => regulator.Id, StringComparer.Ordinal))
        {
            var line = network.IndexOfLine(regulator.Line);
            if (!network.Topology.IsLeftOut(line))
                Regulators.TryAdd((network.Topology.LeadOf(line), PositionOf(regulator.Bus)), ToControl(grid, regulator, line));
        }
    }

    /// <summary>The power that is fed in.</summary>
    public Complex[] Generation { get; }

    /// <summary>The power that is taken at 1 pu.</summary>
    public Complex[] Shunts { get; }

    public (double P, double Q)[] LoadExponents { get; }

    /// <summary>By the line of the layout and the position that it holds. Of several on lines in parallel, the first by id leads.</summary>
    public Dictionary<(int Line, int Position), TapControl> Regulators { get; } = [];

    /// <summary>What a load at 1 pu is multiplied by at another voltage.</summary>
    public static double LoadFactor(double voltageSquared, double exponent) =>
        exponent switch
        {
            0 => 1,
            1 => Math.Sqrt(voltageSquared),
            2 => voltageSquared,
            _ => Math.Pow(voltageSquared, exponent / 2),
        };

    /// <summary>Equal for runs of positions that hold the same generators, and zero for a run with none.</summary>
    public ulong KeyOfGenerators(int first, int end) =>
        _generatingBefore[first] == _generatingBefore[end] ? 0 : ((ulong)_generatingBefore[end] << 32) | (uint)_generatingBefore[first];

    private static TapControl ToControl(PerUnitGrid grid, Regulator regulator, int line)
    {
        var bus = grid.Network.IndexOfBus(regulator.Bus);
        var ohms = new Complex(regulator.CompensationROhm ?? 0, regulator.CompensationXOhm ?? 0);
        var share = Array.Find(grid.Members(grid.Network.Topology.LeadOf(line)), member => member.Line == line).Share;
        return new(
            regulator.Id,
            regulator.SetPu,
            regulator.MinTap ?? 0.9,
            regulator.MaxTap ?? 1.1,
            regulator.TapStep ?? 0.00625,
            ohms * share * 3 / (grid.Network.Lines[line].Phases ?? 3) / PerUnitGrid.BaseOhm(grid.Kv[bus])
        );
    }
}
