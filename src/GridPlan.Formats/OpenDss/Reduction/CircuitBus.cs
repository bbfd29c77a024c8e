using GridPlan.Formats.Reading;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>A bus of the circuit, with what the reduction learns of it.</summary>
/// <param name="place">Where it was first named.</param>
internal sealed class CircuitBus(string name, int index, Place place)
{
    public string Name => name;

    public int Index => index;

    public Place Place => place;

    public List<PhaseBank> Banks { get; } = [];

    /// <summary>The bank by which the walk from the sources reached it. Null for a source.</summary>
    public PhaseBank? Feed { get; set; }

    public CircuitBus? Above => Feed?.Other(this);

    /// <summary>Banks from its source; -1 where no line leads, open or closed.</summary>
    public int Depth { get; set; } = -1;

    public bool IsSupplied { get; set; }

    /// <summary>Line to line, also where the bus has one phase.</summary>
    public double Kv { get; set; }

    /// <summary>Whether its conductors are the opposite halves of a centre-tapped winding.</summary>
    public bool IsSplitPhase { get; set; }

    /// <summary>The bus that stands for this one, where phases run side by side through buses of their own.</summary>
    public CircuitBus? MergedInto { get; set; }

    /// <summary>Of what stands at the bus.</summary>
    public PhaseCurrents Own { get; } = new();

    /// <summary>Of itself and all below it, once the nominal flow has gathered them.</summary>
    public PhaseCurrents Currents { get; } = new();

    public double EstimatedPu { get; set; }

    /// <summary>Up to the nearest bus whose voltage is held.</summary>
    public double ReactancePuPerKvar { get; set; }
}
