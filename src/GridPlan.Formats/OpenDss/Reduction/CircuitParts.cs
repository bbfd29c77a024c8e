using GridPlan.Formats.OpenDss.Circuit;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>Finds what joins a circuit's buses.</summary>
internal static class CircuitParts
{
    public static List<BranchPart> Of(DssCircuit circuit, CircuitGraph graph)
    {
        var parts = new List<BranchPart>();
        foreach (var line in circuit.All<DssLine>(DssClass.Line))
            parts.Add(InSeries(line, line.Series(circuit.FrequencyHz), circuit, graph));
        foreach (
            var passive in circuit
                .All<DssPassive>(DssClass.Reactor, DssClass.Capacitor)
                .Where(passive => passive.IsEnabled && passive.IsInSeries)
        )
        {
            var siemens = passive.Siemens(circuit.FrequencyHz);
            if (siemens == 0)
                continue;
            var ohms = System.Numerics.Complex.IsFinite(siemens) ? 1 / siemens : 0;
            parts.Add(InSeries(passive, new(PhaseMatrices.FromSequences(passive.Phases, ohms, ohms, 0, 0)), circuit, graph));
        }

        var controls = ActiveControls(circuit);
        foreach (var transformer in circuit.All<DssTransformer>(DssClass.Transformer, DssClass.AutoTrans))
        {
            var own = controls.GetValueOrDefault(transformer);
            parts.AddRange(TransformerPart.Of(transformer, graph, winding => own?.Find(control => control.Winding == winding)));
        }

        return parts.FindAll(part => IsKept(part, circuit.Omissions));
    }

    private static LinePart InSeries(DssObject element, DssSeries series, DssCircuit circuit, CircuitGraph graph)
    {
        return new(element, End(0), End(1), series, circuit.FrequencyHz);

        PartEnd End(int index)
        {
            var terminal = element.Terminal(index);
            return new(graph.Bus(terminal.Bus, element.Place), index, terminal.PhaseBits(element.Phases, element.Phases));
        }
    }

    private static Dictionary<DssTransformer, List<DssRegControl>> ActiveControls(DssCircuit circuit)
    {
        var controls = new Dictionary<DssTransformer, List<DssRegControl>>();
        foreach (var control in circuit.All<DssRegControl>(DssClass.RegControl).Where(control => control.IsEnabled))
        {
            if (circuit.AreControlsOff || control.HoldsItsTap)
            {
                circuit.Omissions.Add("Regulators whose control is off became fixed taps", control.Name);
                continue;
            }

            var transformer = control.Controlled(circuit);
            controls.TryAdd(transformer, []);
            controls[transformer].Add(control);
            if (control.HasOtherRules)
                circuit.Omissions.Add("Regulators hold their own bus, without their remote bus, vlimit or LDC_Z", control.Name);
        }

        return controls;
    }

    private static bool IsKept(BranchPart part, Omissions omissions)
    {
        var reason =
            part.From.Bus == part.To.Bus ? "Elements with both ends on one bus were left out"
            : part.From.PhaseBits == 0 || part.To.PhaseBits == 0 ? "Elements that reach no phase, only a neutral or earth, were left out"
            : null;
        if (reason is not null)
            omissions.Add(reason, part.Element.FullName);
        else if (!part.IsOpen && part.Element.OpenConductors(0) + part.Element.OpenConductors(1) > 0)
            omissions.Add("Elements that are open on some phases only were taken as closed", part.Element.FullName);
        return reason is null;
    }
}
