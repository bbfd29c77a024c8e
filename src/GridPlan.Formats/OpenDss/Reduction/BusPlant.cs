using System.Numerics;
using GridPlan.Formats.OpenDss.Circuit;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>Reads what stands at buses: loads, generation, capacitors, reactors and transformers' iron.</summary>
internal sealed class BusPlant(DssCircuit circuit, CircuitGraph graph)
{
    private const double RatingTolerance = 0.02;

    public Dictionary<CircuitBus, BusLoad> Loads { get; } = [];

    public List<PlacedPower> Generators { get; } = [];

    public List<PlacedPower> Shunts { get; } = [];

    public double UnsuppliedKw { get; private set; }

    /// <param name="siemens">Of one phase's unit.</param>
    public static Complex Taken(DssPassive shunt, Complex siemens, CircuitBus bus) =>
        1000 * shunt.Phases * bus.Kv * bus.Kv / (shunt.IsBetweenPhases ? 1 : 3) * Complex.Conjugate(siemens);

    public void Read()
    {
        // OpenDSS counts a load as one customer. That is data only in a model that counts customers at all.
        var loads = circuit.All<DssLoad>(DssClass.Load).ToList();
        var usualCustomers = loads.Exists(load => load.Customers is not null) ? 1 : (double?)null;
        foreach (var load in loads)
            Add(load, load.Customers ?? usualCustomers);
        foreach (var unit in circuit.All<DssGeneration>(DssClass.Generator, DssClass.WindGen, DssClass.PvSystem, DssClass.Storage))
            Add(unit);
        foreach (var passive in circuit.All<DssPassive>(DssClass.Capacitor, DssClass.Reactor))
            Add(passive);
        foreach (var bank in graph.Banks)
        {
            foreach (var part in bank.Parts)
            {
                if (part is TransformerPart { IsOpen: false, IsLaterArm: false } unit)
                    AddIron(unit);
            }
        }
    }

    public void AddTo(NetworkDraft draft)
    {
        var ids = new UniqueIds();
        foreach (var unit in Generators)
        {
            var generator = new Generator
            {
                Id = ids.Take(unit.Element.Name, unit.Element),
                Bus = unit.Bus.Name,
                PKw = BalancedNetwork.UnlessZero(-unit.Kva.Real) ?? 0,
                QKvar = BalancedNetwork.UnlessZero(-unit.Kva.Imaginary),
            };
            draft.Add(circuit.Notes.Complete(GeneratorType.Instance, generator), unit.Element.Place);
        }

        ids = new();
        foreach (var unit in Shunts)
        {
            if (unit.Kva == 0)
            {
                circuit.Omissions.Add("Capacitors that are switched off were left out", unit.Element.Name);
                continue;
            }

            var shunt = new Shunt
            {
                Id = ids.Take(unit.Element is DssTransformer ? $"{unit.Element.Name}#iron" : unit.Element.Name, unit.Element),
                Bus = unit.Bus.Name,
                LossKw = BalancedNetwork.UnlessZero(unit.Kva.Real),
                CapacitorKvar = BalancedNetwork.UnlessZero(-unit.Kva.Imaginary),
            };
            draft.Add(circuit.Notes.Complete(ShuntType.Instance, shunt), unit.Element.Place);
        }
    }

    private void Add(DssLoad load, double? customers)
    {
        if (BusOf(load) is not { } bus)
            return;
        if (!bus.IsSupplied)
        {
            LeaveUnsupplied(load);
            return;
        }

        if (
            load.Exponents is not (0, 0)
            && Math.Abs(load.Terminal(0).LineToLineKv(load.RatedKv, load.Phases) / bus.Kv - 1) > RatingTolerance
        )
            circuit.Omissions.Add("Loads that depend on voltage take their nominal power at their bus's kV, not at their own", load.Name);
        if (load.IgnoresMultiplier && circuit.LoadMultiplier != 1)
            circuit.Omissions.Add("Fixed loads follow the load multiplier like the others", load.Name);
        if (load.Kva.Real < 0)
        {
            circuit.Omissions.Add("Negative loads became generators", load.Name);
            Generators.Add(Place(load, bus, load.Kva * circuit.LoadMultiplier));
            return;
        }

        Place(load, bus, load.Kva * circuit.LoadMultiplier);
        if (!Loads.TryGetValue(bus, out var loads))
            Loads[bus] = loads = new();
        loads.Add(load, customers);
    }

    private void Add(DssGeneration unit)
    {
        if (BusOf(unit) is not { } bus)
            return;
        var kva = unit.Kva(circuit);
        if (unit is DssStorage { IsDischarging: false } || kva.Real < 0)
            circuit.Omissions.Add("Storage that is idle or charging, and generators that take power, were left out", unit.FullName);
        else
            Generators.Add(Place(unit, bus, -kva));
    }

    private void Add(DssPassive passive)
    {
        if ((passive.IsEnabled && passive.IsInSeries) || BusOf(passive) is not { } bus)
            return;
        if (passive.Terminal(0).PhaseBits(passive.Phases, passive.Phases) == 0)
        {
            circuit.Omissions.Add("Neutrals' earthing was left out", passive.FullName);
            return;
        }

        Shunts.Add(Place(passive, bus, Taken(passive, passive.Siemens(circuit.FrequencyHz), bus)));
    }

    /// <summary>OpenDSS puts it on the second winding.</summary>
    private void AddIron(TransformerPart unit)
    {
        var transformer = unit.Transformer;
        var ratedKva = new Complex(transformer.NoLoadLossPercent, transformer.MagnetisingPercent) * transformer.Kva / 100;
        if (ratedKva == 0)
            return;
        var end = unit.To;
        var iron = new PlacedPower(transformer, end.Bus, end.PhaseBits);
        iron.Take(ratedKva * Math.Pow(end.Bus.Kv / (end.RatedKv * end.FixedTap), 2));
        Shunts.Add(iron);
    }

    private static PlacedPower Place(DssObject element, CircuitBus bus, Complex kva)
    {
        var placed = new PlacedPower(element, bus, element.Terminal(0).WindingBits(element.Phases));
        placed.Take(kva);
        return placed;
    }

    /// <summary>Null for an element that is left out, which it lists.</summary>
    private CircuitBus? BusOf(DssObject element)
    {
        if (!element.IsEnabled || element.IsOpen(0))
        {
            circuit.Omissions.Add(BalancedNetwork.Disabled, element.FullName);
            return null;
        }

        var bus = graph.Find(element.Terminal(0).Bus);
        if (bus is null)
            LeaveUnsupplied(element);
        return bus;
    }

    private void LeaveUnsupplied(DssObject element)
    {
        circuit.Omissions.Add("Elements without supply were left out", element.FullName);
        UnsuppliedKw += (element as DssLoad)?.Kva.Real ?? 0;
    }
}
