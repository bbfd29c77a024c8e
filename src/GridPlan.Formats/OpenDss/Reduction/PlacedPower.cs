using System.Numerics;
using GridPlan.Formats.OpenDss.Circuit;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>A generator, a shunt or a transformer's iron at its bus.</summary>
internal sealed class PlacedPower(DssObject element, CircuitBus bus, int phaseBits)
{
    public DssObject Element => element;

    public CircuitBus Bus => bus;

    /// <summary>What it takes at nominal voltage, so negative for what it feeds in.</summary>
    public Complex Kva { get; private set; }

    public void Take(Complex kva)
    {
        bus.Own.Draw(kva - Kva, phaseBits, element.Phases == 1);
        Kva = kva;
    }
}
