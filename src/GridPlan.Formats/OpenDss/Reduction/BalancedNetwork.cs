using GridPlan.Formats.OpenDss.Circuit;
using GridPlan.Formats.Reading;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>Reduces a circuit to its balanced equivalent, as docs/methods/opendss.md describes.</summary>
internal sealed class BalancedNetwork(DssCircuit circuit, Place model, ImportLog log)
{
    public const string Disabled = "Elements that are disabled or open were left out";

    private readonly NetworkDraft _draft = new(log);

    public static double? UnlessZero(double value) => value == 0 ? null : Rounding.Tidy(value);

    public Network Build()
    {
        var devices = new BankDevices(circuit);
        var graph = new CircuitGraph(circuit);
        if (graph.Sources.Count == 0)
            throw model.Refuse("Every source is disabled or open.", "Enable one.");
        VoltageBases.Assign(graph, circuit);
        var plant = new BusPlant(circuit, graph);
        plant.Read();
        OpenLoops(graph);
        new ControlStates(circuit, graph, plant).Settle(log);
        NameFeeders(graph, devices);

        AddBuses(graph, plant);
        var lines = new BankLines(circuit, devices, _draft);
        graph.Banks.ForEach(lines.Add);
        plant.AddTo(_draft);
        var assumptions = new Assumptions { PeakFactor = circuit.LoadMultiplier == 1 ? null : circuit.LoadMultiplier };
        var network = _draft.Build(circuit.Notes.Complete(AssumptionsType.Instance, assumptions));
        if (devices.HasProtection && !circuit.Notes.IsExport && graph.Banks.TrueForAll(bank => bank.Feeder is null))
            network = SubstationFeeders.Name(network, line => line.LengthKm == 0, line => line.Transformer == true, log);

        DescribeReduction(graph);
        UnbalanceReport.Write(graph, model, log);
        if (plant.UnsuppliedKw != 0)
            log.Warn(model, $"{plant.UnsuppliedKw:N1} kW of load has no supply in the normal state, and was left out.");
        if (!devices.HasProtection)
            log.Warn(model, "There is no fuse, recloser or relay, so every fault interrupts all that its source supplies.");
        circuit.Omissions.Report(model.File, log);
        return network;
    }

    private void OpenLoops(CircuitGraph graph)
    {
        var opened = LoopOpening.Open(graph);
        foreach (var bank in opened)
            circuit.Omissions.Add("The studies need a radial network, so loops were opened at the lines that carry least", bank.Main.Name);
        if (opened.Count > 0)
            graph.Walk();
    }

    /// <summary>A meter below another one only measures.</summary>
    private static void NameFeeders(CircuitGraph graph, BankDevices devices)
    {
        var metered = new HashSet<CircuitBus>();
        foreach (var bus in graph.Downwards)
        {
            if (
                bus is { Feed: { } bank, Above: { } above }
                && (metered.Contains(above) || (bank.Feeder = devices.MeterOn(bank)) is not null)
            )
                metered.Add(bus);
        }
    }

    private void AddBuses(CircuitGraph graph, BusPlant plant)
    {
        foreach (var bus in graph.Buses.Where(bus => bus.MergedInto is null))
        {
            if (bus.Depth < 0)
            {
                circuit.Omissions.Add("Buses that no line joins to a source were left out, with their lines", bus.Name);
                continue;
            }

            var load = plant.Loads.GetValueOrDefault(bus);
            var point = circuit.Coordinates.GetValueOrDefault(bus.Name);
            var source = bus.Depth == 0 ? graph.Sources[bus] : null;
            var made = new Bus
            {
                Id = bus.Name,
                Source = source is not null,
                SetPu = source is null ? null : Rounding.Tidy(NominalFlow.HeldPu(source, bus, log)),
                Kv = bus.Kv,
                X = point?.X,
                Y = point?.Y,
            };
            _draft.Add(circuit.Notes.Complete(BusType.Instance, load?.PutOn(made) ?? made), bus.Place);
        }
    }

    private void DescribeReduction(CircuitGraph graph)
    {
        var partial = graph.Banks.Count(bank => bank.Phases < 3);
        var merged = graph.Banks.Count(bank => bank.Parts.Count > 1);
        log.Conversions.Add(
            "The circuit was reduced to its balanced equivalent, with each load at its nominal power as the average load"
                + (partial == 0 ? "" : $", {Counted.Of(partial, "line")} of one or two phases")
                + (merged == 0 ? "." : $", and {Counted.Of(merged, "line")} made of separate phases.")
        );
        if (circuit.LoadMultiplier != 1)
            log.Conversions.Add($"The load multiplier of {circuit.LoadMultiplier} became the peak factor.");
        if (graph.Banks.Exists(bank => bank.Main.Element is DssLine { Ratings: { FaultRate: > 0, PercentPermanent: null } }))
            log.Conversions.Add("Where a line has a fault rate and no pctperm, 20% of its faults are permanent, as in OpenDSS.");
        if (_draft.Lines.Exists(line => line.FromDevice == Device.Disconnect || line.ToDevice == Device.Disconnect))
            log.Conversions.Add("Switches were taken as manual, since OpenDSS does not say which are automatic.");
    }
}
