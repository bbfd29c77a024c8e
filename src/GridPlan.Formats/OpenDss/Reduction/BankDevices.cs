using GridPlan.Formats.OpenDss.Circuit;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>The fuses, reclosers, relays, switches and meters at the ends of banks.</summary>
internal sealed class BankDevices
{
    private readonly Dictionary<DssObject, List<DssDevice>> _on = [];

    /// <summary>Opens the terminals that devices hold open, so it comes before the circuit is walked.</summary>
    public BankDevices(DssCircuit circuit)
    {
        foreach (
            var device in circuit.All<DssDevice>(
                DssClass.Fuse,
                DssClass.Recloser,
                DssClass.Relay,
                DssClass.SwtControl,
                DssClass.EnergyMeter
            )
        )
        {
            if (!device.IsEnabled)
            {
                circuit.Omissions.Add(BalancedNetwork.Disabled, device.FullName);
                continue;
            }

            var target = device.Target(circuit);
            if (device.Opens)
                target?.Switch(device.TargetTerminal, 0, opens: true);
            if (target is not (DssLine or DssTransformer or DssPassive { IsInSeries: true }))
            {
                circuit.Omissions.Add("Devices and meters that are on no line or transformer were left out", device.FullName);
                continue;
            }

            _on.TryAdd(target, []);
            _on[target].Add(device);
            HasProtection |= device.Device is Device.Fuse or Device.Recloser or Device.Breaker;
        }
    }

    public bool HasProtection { get; }

    public string? MeterOn(PhaseBank bank) => On(bank, null).FirstOrDefault(device => device.Device == Device.None)?.Name;

    /// <summary>A switch, or a terminal that a script opens, holds a manual switch unless a device on the bank says more.</summary>
    public (Device From, Device To) At(PhaseBank bank)
    {
        var from = Strongest(bank, bank.From);
        var to = Strongest(bank, bank.To);
        if (from != Device.None || to != Device.None)
            return (from, to);
        foreach (var part in bank.Parts)
        {
            if (part.IsOpenAt(part.At(bank.To)) && !part.IsOpenAt(part.At(bank.From)))
                return (Device.None, Device.Disconnect);
            if (part.IsOpenAt(part.At(bank.From)) || part.Element is DssLine { IsSwitch: true })
                return (Device.Disconnect, Device.None);
        }

        return (Device.None, Device.None);
    }

    /// <summary>The kinds of device stand in the order of how much they can do.</summary>
    private Device Strongest(PhaseBank bank, CircuitBus bus)
    {
        var strongest = Device.None;
        foreach (var device in On(bank, bus))
        {
            if (device.Device != Device.None && (strongest == Device.None || device.Device < strongest))
                strongest = device.Device;
        }

        return strongest;
    }

    /// <param name="bus">Null for both ends.</param>
    private IEnumerable<DssDevice> On(PhaseBank bank, CircuitBus? bus)
    {
        foreach (var part in bank.Parts)
        {
            foreach (var device in _on.GetValueOrDefault(part.Element) ?? Enumerable.Empty<DssDevice>())
            {
                var end =
                    device.TargetTerminal == part.From.Terminal ? part.From
                    : device.TargetTerminal == part.To.Terminal ? part.To
                    : null;
                if (end is not null && (bus is null || end.Bus == bus))
                    yield return device;
            }
        }
    }
}
