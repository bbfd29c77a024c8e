using System.Numerics;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>
/// The parts that join two buses on different phases, such as three single-phase regulators. It becomes one line. Parts on the same phases
/// are in parallel, and each has a bank of its own.
/// </summary>
internal sealed class PhaseBank(BranchPart first)
{
    private readonly List<BranchPart> _parts = [first];
    private int _phaseKey = first.PhaseKey;

    public IReadOnlyList<BranchPart> Parts => _parts;

    public CircuitBus From => _parts[0].From.Bus;

    public CircuitBus To => _parts[0].To.Bus;

    public bool IsOpen { get; set; } = first.IsOpen;

    /// <summary>Its first transformer, beside which lines are only jumpers, or else its first part.</summary>
    public BranchPart Main { get; private set; } = first;

    public int Phases { get; private set; } = first.Phases;

    /// <summary>Two units between phases, which carry a three-phase load between them.</summary>
    public bool IsOpenDelta => _parts.Count > 1 && _parts.Count(part => part.Phases == 1 && part.At(From).IsBetweenPhases) == 2;

    /// <summary>The bus that it supplies, unless it closes a loop or is a tie between supplied buses.</summary>
    public CircuitBus? Below => To.Feed == this ? To : From.Feed == this ? From : null;

    /// <summary>How many closed banks join its buses, itself among them.</summary>
    public int InParallel { get; set; } = 1;

    /// <summary>For the currents that it carries, once the nominal flow has gathered them.</summary>
    public BalancedBranch? Balanced { get; set; }

    public CircuitBus Lower => From.Kv < To.Kv ? From : To;

    /// <summary>The feeder that a meter starts here.</summary>
    public string? Feeder { get; set; }

    /// <summary>Without load, the voltage at <see cref="To"/> over that at <see cref="From"/>, in per unit.</summary>
    public double Tap
    {
        get
        {
            var taps = 0.0;
            foreach (var part in _parts)
                taps += part.At(To).FixedTap / part.At(From).FixedTap * Share(part);
            return Main.At(To).RatedKv / To.Kv / (Main.At(From).RatedKv / From.Kv) * taps / _parts.Sum(Share);
        }
    }

    public CircuitBus Other(CircuitBus bus) => bus == From ? To : From;

    public int PhaseBitsAt(CircuitBus bus)
    {
        var bits = 0;
        foreach (var part in _parts)
            bits |= part.At(bus).PhaseBits;
        return bits;
    }

    public bool TryAdd(BranchPart part)
    {
        if (part.IsOpen != IsOpen || (part.PhaseKey & _phaseKey) != 0 || Phases + part.Phases > 3)
            return false;
        _parts.Add(part);
        _phaseKey |= part.PhaseKey;
        Phases += part.Phases;
        Main = Main is TransformerPart || part is not TransformerPart ? Main : part;
        return true;
    }

    /// <summary>A part that carries a share s of the power adds s^2 of its impedance.</summary>
    public BalancedBranch Reduce(PhaseCurrents? currents)
    {
        if (_parts is [var only])
            return only.Reduce(Lower, currents);
        var ohms = Complex.Zero;
        var chargingUs = 0.0;
        double? amps = null;
        foreach (var part in _parts.Where(part => Share(part) > 0))
        {
            var own = part.Reduce(Lower, null);
            ohms += own.Ohms * Share(part) * Share(part);
            chargingUs += own.ChargingUs;
            amps = own.Amps / Share(part) is { } limit && !(amps < limit) ? limit : amps;
        }

        return new(ohms, amps, chargingUs);
    }

    private double Share(BranchPart part) =>
        _parts.Count == 1 ? 1
        : !IsOpenDelta ? (double)part.Phases / Phases
        : part is TransformerPart ? 1 / Math.Sqrt(3)
        : 0;
}
