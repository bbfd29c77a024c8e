using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Sectors;

/// <summary>The device at one end of a line, and how long it takes to act.</summary>
internal readonly record struct EndDevice(Device Kind, double Hours);

internal static class Devices
{
    public static bool Clears(this Device device) => device is Device.Breaker or Device.Recloser or Device.Fuse;

    public static double HoursToAct(this Device device, double switchingHours) =>
        device is Device.Fuse or Device.Disconnect ? switchingHours : 0;

    /// <summary>A tie closes when its slower device does, and never without one.</summary>
    public static double HoursToClose(Line tie, Assumptions assumptions)
    {
        if (tie is { FromDevice: Device.None, ToDevice: Device.None })
            return double.PositiveInfinity;
        var switchingHours = AssumedValues.SwitchingHours(tie, assumptions);
        return Math.Max(tie.FromDevice.HoursToAct(switchingHours), tie.ToDevice.HoursToAct(switchingHours));
    }

    /// <summary>How long a tie that has or gets a device takes to close when automatic switches are operated by hand.</summary>
    public static double HoursToCloseByHand(Line tie, Assumptions assumptions) =>
        HoursToClose(tie, assumptions) == 0 && tie.FromDevice != Device.Switch && tie.ToDevice != Device.Switch
            ? 0
            : AssumedValues.SwitchingHours(tie, assumptions);

    /// <summary>The switching time of a normally closed line, or the longest in its parallel group.</summary>
    public static double ManualHours(Network network, int line) =>
        network.Topology.ParallelGroupOf(line) is { } group
            ? LongestSwitchingHours(network, group)
            : AssumedValues.SwitchingHours(network.Lines[line], network.Assumptions);

    /// <summary>Whether one of several lines in parallel is cut out by its own breakers, so that its faults interrupt nobody.</summary>
    public static bool IsolatesItself(Line parallel) =>
        parallel is { FromDevice: Device.Breaker or Device.Recloser, ToDevice: Device.Breaker or Device.Recloser };

    /// <summary>The devices at the source-side end and at the far end of a normally closed line, or of its parallel group.</summary>
    public static (EndDevice Upper, EndDevice Lower) Of(Network network, int line)
    {
        if (network.Lines[line] is { FromDevice: Device.None, ToDevice: Device.None })
            return default;
        return network.Topology.ParallelGroupOf(line) is { } group ? OfGroup(network, group) : OfOne(network, line);
    }

    private static (EndDevice Upper, EndDevice Lower) OfGroup(Network network, int[] group)
    {
        var members = group.Select(member => OfOne(network, member)).ToList();
        return (Together(members.ConvertAll(member => member.Upper)), Together(members.ConvertAll(member => member.Lower)));
    }

    private static double LongestSwitchingHours(Network network, int[] lines) =>
        lines.Max(line => AssumedValues.SwitchingHours(network.Lines[line], network.Assumptions));

    private static (EndDevice Upper, EndDevice Lower) OfOne(Network network, int index)
    {
        var (line, topology) = (network.Lines[index], network.Topology);
        var switchingHours = AssumedValues.SwitchingHours(line, network.Assumptions);
        var from = new EndDevice(line.FromDevice, line.FromDevice.HoursToAct(switchingHours));
        var to = new EndDevice(line.ToDevice, line.ToDevice.HoursToAct(switchingHours));
        return topology.LowerBus(index) == topology.ToBus[index] ? (from, to) : (to, from);
    }

    /// <summary>Lines in parallel part only when all of them do, so one end of the group can do what all its devices can.</summary>
    private static EndDevice Together(List<EndDevice> devices)
    {
        if (devices.Exists(device => device.Kind == Device.None))
            return default;
        var isManual = devices.Exists(device => device.Kind is Device.Fuse or Device.Disconnect);
        var kind = (devices.TrueForAll(device => device.Kind.Clears()), isManual) switch
        {
            (true, true) => Device.Fuse,
            (true, false) => devices.TrueForAll(device => device.Kind == Device.Recloser) ? Device.Recloser : Device.Breaker,
            (false, true) => Device.Disconnect,
            (false, false) => Device.Switch,
        };
        return new(kind, devices.Max(device => device.Hours));
    }
}
