using System.Text.Json;
using GridPlan.Formats.Json;
using GridPlan.Formats.Reading;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Pandapower;

/// <summary>Reads the switches as devices and ties.</summary>
internal sealed class Switchgear(PandapowerFile file, PandapowerNetwork network)
{
    // An end holds one device, and of two in series the later in this list decides what happens.
    private static readonly Device[] ByStrength = [Device.None, Device.Disconnect, Device.Fuse, Device.Recloser, Device.Breaker];

    private readonly Dictionary<string, Device> _protectionOfSwitch = [];
    private readonly HashSet<(string Line, string Bus)> _openEnds = [];

    public void Read()
    {
        HashSet<string> outOfService = [.. network.Lines.Where(line => line.NormallyOpen).Select(line => line.Id)];
        file.ForEach("protection", NoteProtection);
        file.ForEach("switch", AddSwitch);
        foreach (var line in network.Lines.Where(line => line.NormallyOpen).ToList())
        {
            if (outOfService.Contains(line.Id))
                TakeOutOfService(line);
            else
                MoveCharging(line);
        }
    }

    private static Device? DeviceOf(string? type) =>
        Spelling.Fold(type) switch
        {
            var name when name.Contains("fuse") => Device.Fuse,
            var name when name.Contains("reclos") => Device.Recloser,
            var name when name is ['c', 'b', ..] || name.Contains("breaker") || name.Contains("relay") => Device.Breaker,
            "" or "ls" or "lbs" or "ds" => Device.Disconnect,
            _ => null,
        };

    private static Device Stronger(Device one, Device other) =>
        Array.IndexOf(ByStrength, one) > Array.IndexOf(ByStrength, other) ? one : other;

    /// <summary>A row holds a fuse or relay as an object whose own JSON names its switch.</summary>
    private void NoteProtection(FrameRow row)
    {
        var device = DeviceOf(JsonText.String(JsonText.Member(row.Cell("object"), "_class")));
        var index = FrameRow.Parsed(JsonText.Member(row.Cell("object"), "_object"), SwitchIndexOf);
        if (row.InService && index is [_, ..] && device is Device.Fuse or Device.Breaker)
            _protectionOfSwitch[index] = device.Value;
        else
            network.Omissions.Add("Protection that is out of service or not understood was left out", row.Index);

        static string SwitchIndexOf(JsonElement settings) =>
            JsonText.Member(settings, "switch_index") is var index && index.ValueKind == JsonValueKind.Object
                ? FrameRow.Key(JsonText.Member(index, "_object"))
                : FrameRow.Key(index);
    }

    private void AddSwitch(FrameRow row)
    {
        var (bus, element, isOpen) = (row.Reference("bus"), row.Reference("element"), !row.Flag("closed", true));
        var known = _protectionOfSwitch.TryGetValue(row.Index, out var protection) ? protection : DeviceOf(row.Text("type"));
        if (known is null)
            network.Omissions.Add($"Switches of the unknown type {Spelling.Quote(row.Text("type"))} were read as disconnects", row.Index);
        var device = known ?? Device.Disconnect;
        network.Convert("Switches of type CB and its relay types are breakers, and those of type LS, LBS and DS manual disconnects.");
        network.Convert("A line with an open switch is a tie.");
        switch (row.Text("et"))
        {
            case "b":
                AddLink(row, bus, element, device, isOpen);
                break;
            case "l":
                Install(element, bus, device, isOpen, row);
                break;
            case "t":
                Install(Transformers.IdOf(element), bus, device, isOpen, row);
                break;
            case "t3":
                var arms = Transformers.ArmsOf(element).ToList();
                var arm = arms.Find(id => network.FindLine(id) is { } line && (line.From == bus || line.To == bus));
                Install(arm ?? arms.Find(network.IsLeftOut) ?? arms[0], bus, device, isOpen, row);
                break;
            default:
                network.Omissions.Add("Switches on other elements were left out", row.Index);
                break;
        }
    }

    private void AddLink(FrameRow row, string from, string to, Device device, bool isOpen)
    {
        network.Convert("Switches between buses are lines named switch-N, which have no impedance and never fail.");
        if (row.Optional("z_ohm") > 0)
            network.Omissions.Add("The impedance of switches was left out", row.Index);
        var link = new Line
        {
            Id = $"switch-{row.Index}",
            From = from,
            To = to,
            NormallyOpen = isOpen,
            FromDevice = device,
        };
        network.Add(link with { ROhm = 0, XOhm = 0, FailureRate = 0 }, row);
    }

    private void Install(string lineId, string bus, Device device, bool isOpen, FrameRow row)
    {
        if (network.IsLeftOut(lineId))
            return;
        if (network.FindLine(lineId) is not { } line || (bus != line.From && bus != line.To))
        {
            row.Fail("element", $"No line {Spelling.Quote(lineId)} ends at bus {Spelling.Quote(bus)}.");
            return;
        }

        if (isOpen)
            _openEnds.Add((lineId, bus));
        network.Replace(
            line with
            {
                NormallyOpen = line.NormallyOpen || isOpen,
                FromDevice = bus == line.From ? Stronger(line.FromDevice, device) : line.FromDevice,
                ToDevice = bus == line.To ? Stronger(line.ToDevice, device) : line.ToDevice,
            }
        );
    }

    private bool IsOpenAt(Line line, string bus) => _openEnds.Contains((line.Id, bus));

    /// <summary>With all its switches closed, the line itself is out, and no switching brings it in.</summary>
    private void TakeOutOfService(Line line)
    {
        network.Convert("Lines and transformers out of service are ties.");
        if (IsOpenAt(line, line.From) || IsOpenAt(line, line.To))
        {
            network.Omissions.Add("Lines out of service that have an open switch were read as ties that can be closed", line.Id);
        }
        else if (line.FromDevice != Device.None || line.ToDevice != Device.None)
        {
            network.Omissions.Add("Lines out of service with closed switches restore no supply, so their switches were left out", line.Id);
            network.Replace(line with { FromDevice = Device.None, ToDevice = Device.None });
        }
    }

    /// <summary>A line that is open at one end is still charged from the other, which a tie is not.</summary>
    private void MoveCharging(Line line)
    {
        if (line.ChargingUs is not { } microsiemens || IsOpenAt(line, line.From) == IsOpenAt(line, line.To))
            return;
        var bus = IsOpenAt(line, line.From) ? line.To : line.From;
        var kv = network.FindBus(bus)?.Kv ?? 0;
        network.Convert("The charging of a line that is open at one end became a shunt at its other end.");
        network.AddShunt($"line-{line.Id}-charging", bus, 0, microsiemens * kv * kv / 1000, new Place(file.Name));
        network.Replace(line with { ChargingUs = null });
    }
}
