using GridPlan.Model.Networks;

namespace GridPlan.Testing.Reference;

/// <summary>A fault on one line, and what is isolated at one moment after it.</summary>
public sealed class PlainFault
{
    private readonly int _line;

    /// <summary>The clearing device, by its line and the bus at its end; a line of -1 if the source clears.</summary>
    private readonly (int Line, int Bus) _clearing;

    public PlainFault(PlainNetwork network, int line)
    {
        (Network, _line) = (network, line);
        var topology = network.Topology;
        _clearing = (line, topology.Parent[topology.LowerBus(line)]);
        while (
            _clearing.Line >= 0 && network.DeviceAt(_clearing.Line, _clearing.Bus) is not (Device.Breaker or Device.Recloser or Device.Fuse)
        )
        {
            var atLowerEnd = topology.ParentLine[_clearing.Bus] == _clearing.Line;
            _clearing = atLowerEnd ? (_clearing.Line, topology.Parent[_clearing.Bus]) : (topology.ParentLine[_clearing.Bus], _clearing.Bus);
        }
    }

    public PlainNetwork Network { get; }

    public int Source => Network.Topology.Root[Network.Topology.FromBus[_line]];

    /// <summary>None where the source clears.</summary>
    public Device ClearingDevice => _clearing.Line < 0 ? Device.None : Network.DeviceAt(_clearing.Line, _clearing.Bus);

    public double Hours { get; private set; }

    /// <summary>By bus: whether it is still joined to the fault.</summary>
    public bool[] InZone { get; private set; } = [];

    /// <summary>By bus: infinite below the clearing device, and null elsewhere.</summary>
    public double?[] Interrupt()
    {
        var backAfterHours = new double?[Network.LinesAt.Length];
        var top = _clearing.Line < 0 ? _clearing.Bus : Network.Topology.LowerBus(_clearing.Line);
        foreach (var bus in Network.Below(top))
            backAfterHours[bus] = double.PositiveInfinity;
        return backAfterHours;
    }

    /// <summary>The same fault on a copy of the network that has a disconnect in place of the clearing device.</summary>
    public PlainFault WithoutClearingDevice()
    {
        var line = Network.Data.Lines[_clearing.Line];
        var atFrom = Network.Topology.FromBus[_clearing.Line] == _clearing.Bus;
        line = atFrom ? line with { FromDevice = Device.Disconnect } : line with { ToDevice = Device.Disconnect };
        return new(new PlainNetwork(Network.Data.With(lines: [line])), _line);
    }

    public PlainFault WithoutAutomation() => new(new PlainNetwork(Network.Data, automationFails: true), _line);

    public void AdvanceTo(double hours)
    {
        (Hours, InZone) = (hours, new bool[Network.LinesAt.Length]);
        int[] ends = [Network.Topology.FromBus[_line], Network.Topology.ToBus[_line]];
        var starts = ends.Where(bus => !Isolates(_line, bus) || (Network.IsLiterature && Network.DeviceAt(_line, bus) == Device.Switch));
        foreach (var bus in Network.Reach(starts, (line, _) => IsSolid(line)))
            InZone[bus] = true;
    }

    /// <summary>Whether a line is normally closed, and no device on it is open or can be opened yet.</summary>
    public bool IsSolid(int line) =>
        !Network.IsTie(line) && !Isolates(line, Network.Topology.FromBus[line]) && !Isolates(line, Network.Topology.ToBus[line]);

    /// <summary>Whether a line is closed or can be closed by now, without touching the fault.</summary>
    public bool CanCarry(int line)
    {
        if (line == _line || InZone[Network.Topology.FromBus[line]] || InZone[Network.Topology.ToBus[line]])
            return false;
        if (line == _clearing.Line)
            return Network.HoursOf(line, Network.DeviceAt(line, _clearing.Bus)) <= Hours;
        return !Network.IsTie(line)
            || (
                Network.Data.Lines[line] is not { FromDevice: Device.None, ToDevice: Device.None }
                && Network.HoursOfSlowerDevice(line) <= Hours
            );
    }

    /// <summary>Algorithm 3.3: the buses with any path to a source.</summary>
    public List<int> Connected(bool overTies) =>
        Network.Reach(Network.Topology.Sources.Where(source => !InZone[source]), (line, _) =>
            (overTies || !Network.IsTie(line)) && CanCarry(line)
        );

    public void NoteSupply(double?[] backAfterHours, IEnumerable<int> supplied)
    {
        foreach (var bus in supplied)
        {
            if (backAfterHours[bus] > Hours)
                backAfterHours[bus] = Hours;
        }
    }

    private bool Isolates(int line, int bus) =>
        (line, bus) == _clearing
        || (Network.DeviceAt(line, bus) is not Device.None and var device && Network.HoursOf(line, device) <= Hours);
}
