using GridPlan.Formats.OpenDss.Circuit;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>A circuit's buses and banks, walked from its sources.</summary>
internal sealed class CircuitGraph
{
    /// <summary>A bank fills up with three parts, so older ones between the same buses are not worth trying.</summary>
    private const int BanksTried = 8;

    private readonly OrderedDictionary<string, CircuitBus> _buses = new(StringComparer.OrdinalIgnoreCase);
    private readonly DssCircuit _circuit;

    public CircuitGraph(DssCircuit circuit)
    {
        _circuit = circuit;
        foreach (var source in circuit.All<DssSource>(DssClass.Vsource).Where(source => source.IsEnabled && !source.IsOpen(0)))
        {
            if (!Sources.TryAdd(Bus(source.Bus.Bus, source.Place), source))
                circuit.Omissions.Add("Sources on a bus that has one already were left out", source.Name);
        }

        var parts = CircuitParts.Of(circuit, this);
        Connect(parts);
        if (!MergeSideBySidePhases())
            return;
        parts.ForEach(part => part.FollowMergers());
        Connect(parts);
    }

    public Dictionary<CircuitBus, DssSource> Sources { get; } = [];

    /// <summary>Those that the walk reached, in the script's order.</summary>
    public List<PhaseBank> Banks { get; } = [];

    /// <summary>Those that the walk reached, each after the one above it. Those with supply come first.</summary>
    public List<CircuitBus> Downwards { get; } = [];

    public IEnumerable<CircuitBus> Buses => _buses.Values;

    public CircuitBus Bus(string name, Place place)
    {
        if (_buses.TryGetValue(name, out var bus))
            return bus;
        if (_buses.Count == Network.MaxBuses)
            throw ImportLimits.Exceeded(place.File, $"There are more than {Network.MaxBuses:N0} buses.");
        return _buses[name] = new(name, _buses.Count, place);
    }

    /// <summary>Null unless the walk reached it.</summary>
    public CircuitBus? Find(string name) =>
        _buses.TryGetValue(name, out var bus) && (bus.MergedInto ?? bus) is { Depth: >= 0 } reached ? reached : null;

    private void Connect(List<BranchPart> parts)
    {
        Banks.Clear();
        foreach (var bus in _buses.Values)
            bus.Banks.Clear();
        foreach (var part in parts)
        {
            if (part.From.Bus != part.To.Bus && !JoinsBank(part))
            {
                var bank = new PhaseBank(part);
                Banks.Add(bank);
                bank.From.Banks.Add(bank);
                bank.To.Banks.Add(bank);
            }
        }

        Walk();
        Banks.RemoveAll(bank => bank.From.Depth < 0);
    }

    private static bool JoinsBank(BranchPart part)
    {
        var bus = part.From.Bus.Banks.Count < part.To.Bus.Banks.Count ? part.From.Bus : part.To.Bus;
        var other = bus == part.From.Bus ? part.To.Bus : part.From.Bus;
        for (var i = Math.Max(0, bus.Banks.Count - BanksTried); i < bus.Banks.Count && part.Phases < 3; i++)
        {
            if (bus.Banks[i].Other(bus) == other && bus.Banks[i].TryAdd(part))
                return true;
        }

        return false;
    }

    /// <summary>Along closed banks first, and then across open ones, since a bus without supply needs a voltage too.</summary>
    public void Walk()
    {
        Downwards.Clear();
        foreach (var bus in _buses.Values)
        {
            bus.Feed = null;
            bus.Depth = -1;
        }

        foreach (var source in Sources.Keys)
        {
            source.Depth = 0;
            source.IsSupplied = true;
            Downwards.Add(source);
        }

        Spread(isSupplied: true);
        Spread(isSupplied: false);
        CountParallels();

        void Spread(bool isSupplied)
        {
            for (var i = 0; i < Downwards.Count; i++)
            {
                foreach (var bank in Downwards[i].Banks)
                {
                    if ((bank.IsOpen && isSupplied) || bank.Other(Downwards[i]) is not { Depth: < 0 } next)
                        continue;
                    next.Feed = bank;
                    next.Depth = Downwards[i].Depth + 1;
                    next.IsSupplied = isSupplied;
                    Downwards.Add(next);
                }
            }
        }
    }

    private void CountParallels()
    {
        // By bus: the closed banks between it and the one at hand.
        var counts = new int[_buses.Count];
        foreach (var bus in Downwards)
        {
            foreach (var bank in bus.Banks)
                counts[bank.Other(bus).Index] += bank.IsOpen ? 0 : 1;
            foreach (var bank in bus.Banks)
                bank.InParallel = bank.IsOpen ? 1 : counts[bank.Other(bus).Index];
            foreach (var bank in bus.Banks)
                counts[bank.Other(bus).Index] = 0;
        }
    }

    /// <summary>
    /// Utilities' exports often take each phase through its own regulator, with buses of its own on either side. That is radial phase by
    /// phase and a loop bus by bus, so buses that stand side by side on such paths become one.
    /// </summary>
    private bool MergeSideBySidePhases()
    {
        var merged = false;
        foreach (var bank in Banks.Where(bank => !bank.IsOpen && bank.Below is null && bank.From.IsSupplied))
        {
            var joint = bank.From.Depth > bank.To.Depth ? bank.From : bank.To;
            if (joint.Depth == bank.Other(joint).Depth || (bank.PhaseBitsAt(joint) & joint.Feed!.PhaseBitsAt(joint)) != 0)
                continue;
            foreach (var (kept, beside) in SideBySide(joint.Above!, bank.Other(joint)))
            {
                beside.MergedInto = kept;
                _circuit.Omissions.Add("Buses that hold one phase of a bank were merged with those of its other phases", beside.Name);
                merged = true;
            }
        }

        return merged;
    }

    /// <summary>The pairs of buses up to where two paths of one length part, if they share no phase; else none.</summary>
    private static List<(CircuitBus Kept, CircuitBus Beside)> SideBySide(CircuitBus kept, CircuitBus beside)
    {
        const int Longest = 20;
        var pairs = new List<(CircuitBus, CircuitBus)>();
        for (; kept != beside; kept = kept.Above!, beside = beside.Above!)
        {
            var arePlain = kept.Feed is not null && beside.Feed is not null && kept.MergedInto is null && beside.MergedInto is null;
            if (!arePlain || pairs.Count == Longest || (kept.Feed!.PhaseBitsAt(kept) & beside.Feed!.PhaseBitsAt(beside)) != 0)
                return [];
            pairs.Add((kept, beside));
        }

        return pairs;
    }
}
