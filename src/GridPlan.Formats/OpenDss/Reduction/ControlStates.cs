using System.Numerics;
using GridPlan.Formats.OpenDss.Circuit;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>
/// The network has no switched capacitors and no generators that hold their voltage. Each is fixed in the state that its control would
/// reach at nominal load.
/// </summary>
internal sealed class ControlStates(DssCircuit circuit, CircuitGraph graph, BusPlant plant)
{
    private const int MostRounds = 60;
    private const double SettledKvar = 1;

    /// <summary>Leaves the nominal flow gathered.</summary>
    public void Settle(ImportLog log)
    {
        var switched = SwitchedCapacitors();
        var holding = plant.Generators.FindAll(unit => unit is { Element: DssGenerator { HoldsVoltage: true }, Bus.IsSupplied: true });
        NominalFlow.Gather(graph);
        for (var round = 0; round < MostRounds && switched.Count + holding.Count > 0; round++)
        {
            NominalFlow.EstimateVoltages(graph);
            if (!AdjustGenerators(holding) && !SwitchCapacitors(switched))
                break;
            NominalFlow.Gather(graph);
        }

        foreach (var one in switched)
            circuit.Omissions.Add("Switched capacitors stay as their controls have them at nominal load", one.Capacitor.Element.Name);
        if (holding.Count > 0)
        {
            var settled = Spelling.List(holding.ConvertAll(unit => $"{unit.Element.Name} {-unit.Kva.Imaginary:0} kvar"));
            log.Warn(
                holding[0].Element.Place,
                $"Generators that hold their voltage keep the reactive power that does so at nominal load: {settled}."
            );
        }
    }

    private List<SwitchedCapacitor> SwitchedCapacitors()
    {
        var controls = circuit.All<DssCapControl>(DssClass.CapControl).Where(control => control.IsEnabled).ToList();
        var switched = new List<SwitchedCapacitor>();
        if (controls.Count == 0)
            return switched;
        var capacitors = plant
            .Shunts.Where(shunt => shunt.Element is DssCapacitor { IsOneStep: true })
            .ToDictionary(shunt => shunt.Element);
        var watched = controls.Select(control => control.Target(circuit)).ToHashSet();
        var banks = new Dictionary<DssObject, PhaseBank>();
        foreach (var bank in graph.Banks)
        {
            foreach (var part in bank.Parts)
            {
                if (watched.Contains(part.Element))
                    banks.TryAdd(part.Element, bank);
            }
        }

        foreach (var control in controls)
        {
            var name = control.Capacitor ?? throw control.Place.Refuse($"{control.FullName} names no capacitor.", "Give it one.");
            var capacitor = capacitors.GetValueOrDefault(circuit.Require(DssClass.Capacitor, name));
            var target = control.Target(circuit);
            var bus = target?.FindTerminal(control.TargetTerminal) is { } terminal ? graph.Find(terminal.Bus) : null;
            if (circuit.AreControlsOff || !control.Measures || capacitor is null || bus is not { IsSupplied: true })
                circuit.Omissions.Add("Capacitor controls that are off, go by the clock or switch steps were left out", control.Name);
            else
                switched.Add(new(control, capacitor, bus, banks.GetValueOrDefault(target!)));
        }

        return switched;
    }

    /// <summary>Those with the shortest delay act first. One that has acted twice is hunting, and stays.</summary>
    private bool SwitchCapacitors(List<SwitchedCapacitor> switched)
    {
        var acting = switched.FindAll(one => one.Operations < 2 && Wanted(one) == (one.Capacitor.Kva == 0));
        if (acting.Count == 0)
            return false;
        var soonest = acting.Min(Delay);
        foreach (var one in acting.FindAll(one => Delay(one) == soonest))
        {
            var capacitor = (DssCapacitor)one.Capacitor.Element;
            one.Capacitor.Take(
                one.Capacitor.Kva == 0 ? BusPlant.Taken(capacitor, capacitor.SiemensWhenOn(circuit.FrequencyHz), one.Capacitor.Bus) : 0
            );
            one.Operations++;
        }

        return true;

        static double Delay(SwitchedCapacitor one) => one.Control.DelaySeconds(switchesOn: one.Capacitor.Kva == 0);
    }

    private bool? Wanted(SwitchedCapacitor one)
    {
        var element = one.Control.Target(circuit)!;
        var phases = element.Terminal(one.Control.TargetTerminal).PhaseBits(element.Phases, element.Phases);
        var kva = Complex.Zero;
        for (var phase = 0; phase < 3 && one.Bank is { IsOpen: false, Below: { } below }; phase++)
            kva += (phases >> phase & 1) * (one.Bus == below ? -1 : 1) * below.Currents.KvaOf(phase);
        var phaseKv = one.Bus.EstimatedPu * one.Bus.Kv / Math.Sqrt(3);
        var volts = 1000 * phaseKv * (one.Capacitor.Element.IsDelta ? Math.Sqrt(3) : 1);
        return one.Control.WantsOn(kva, volts, kva.Magnitude / int.PopCount(phases) / phaseKv);
    }

    /// <summary>A step of dV / X, shared out so that neighbours do not overshoot together.</summary>
    private static bool AdjustGenerators(List<PlacedPower> holding)
    {
        var moved = false;
        foreach (var unit in holding.Where(unit => unit.Bus.ReactancePuPerKvar > 0))
        {
            var generator = (DssGenerator)unit.Element;
            var step = (generator.HeldPu - unit.Bus.EstimatedPu) / unit.Bus.ReactancePuPerKvar / holding.Count;
            var kvar = Math.Round(Math.Max(generator.LeastKvar, Math.Min(generator.MostKvar, step - unit.Kva.Imaginary)));
            if (!(Math.Abs(kvar + unit.Kva.Imaginary) > SettledKvar))
                continue;
            unit.Take(new(unit.Kva.Real, -kvar));
            moved = true;
        }

        return moved;
    }

    /// <param name="Bus">Where it measures.</param>
    /// <param name="Bank">Null where it watches no line or transformer.</param>
    private sealed record SwitchedCapacitor(DssCapControl Control, PlacedPower Capacitor, CircuitBus Bus, PhaseBank? Bank)
    {
        public int Operations { get; set; }
    }
}
