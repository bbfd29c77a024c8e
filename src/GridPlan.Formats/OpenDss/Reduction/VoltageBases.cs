using GridPlan.Formats.OpenDss.Circuit;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>Gives each bus its nominal voltage, from its source's and the ratings of the transformers on the way.</summary>
internal static class VoltageBases
{
    /// <summary>
    /// OpenDSS takes the nearest base however far it is, and then shows voltages such as 0.43 pu for a level that the list forgot.
    /// </summary>
    private const double FarthestBase = 0.12;

    public static void Assign(CircuitGraph graph, DssCircuit circuit)
    {
        foreach (var bus in graph.Downwards)
        {
            if (bus is not { Feed: { } bank, Above: { } above })
            {
                var sourceKv = graph.Sources[bus].LineToLineKv;
                bus.Kv = Stated(bus, sourceKv, circuit) ?? sourceKv;
            }
            else if (bank.Main is TransformerPart unit)
            {
                var ratio = unit.At(bus).RatedKv / unit.At(above).RatedKv;
                bus.Kv = ratio == 1 ? above.Kv : Stated(bus, above.Kv * ratio, circuit) ?? Rounded(unit.At(bus).RatedKv);
                bus.IsSplitPhase = unit.At(bus).IsCentreTapped && bank.Phases == 1;
            }
            else
            {
                bus.Kv = above.Kv;
                bus.IsSplitPhase = above.IsSplitPhase;
            }
        }
    }

    private static double? Stated(CircuitBus bus, double unloadedKv, DssCircuit circuit)
    {
        if (circuit.BusKv.TryGetValue(bus.Name, out var own) && Distance(own) <= FarthestBase)
            return own;
        double? nearest = null;
        foreach (var kv in circuit.VoltageBases)
        {
            if (Distance(kv) <= (nearest is { } best ? Distance(best) : FarthestBase))
                nearest = kv;
        }

        return nearest;

        double Distance(double kv) => Math.Abs(1 - unloadedKv / kv);
    }

    /// <summary>To five digits, since a single-phase rating has been multiplied by the root of three.</summary>
    private static double Rounded(double kv) =>
        Math.Round(kv, Math.Clamp(4 - (int)Math.Floor(Math.Log10(kv)), 0, 15)) is > 0 and var round ? round : kv;
}
