using GridPlan.Model.Networks;

namespace GridPlan.Testing.Reference;

/// <summary>A radial network as a graph of buses and lines, by their positions in it.</summary>
public sealed class PlainNetwork
{
    private readonly bool _automationFails;

    public PlainNetwork(Network network, bool automationFails = false)
    {
        _automationFails = automationFails;
        network.Topology.RequireRadial();
        (Data, Topology, Kv) = (network, network.Topology, AssumedValues.Kv(network));
        LinesAt = [.. network.Buses.Select(_ => new List<int>())];
        for (var line = 0; line < network.Lines.Length; line++)
        {
            LinesAt[Topology.FromBus[line]].Add(line);
            LinesAt[Topology.ToBus[line]].Add(line);
        }

        var lines = Enumerable.Range(0, network.Lines.Length).ToArray();
        ClosedLines = [.. lines.Where(line => !IsTie(line))];
        SwitchingTimes = [.. lines.Select(HoursOfSlowerDevice).Append(0).Distinct().Order()];
    }

    public Network Data { get; }

    public Topology Topology { get; }

    public double?[] Kv { get; }

    public List<int>[] LinesAt { get; }

    public int[] ClosedLines { get; }

    /// <summary>Rising from 0.</summary>
    public double[] SwitchingTimes { get; }

    public bool IsLiterature => Data.Assumptions.Conventions == Conventions.Literature;

    public bool IsTie(int line) => Data.Lines[line].NormallyOpen;

    public int OtherEnd(int line, int bus) => Topology.FromBus[line] == bus ? Topology.ToBus[line] : Topology.FromBus[line];

    public Device DeviceAt(int line, int bus) => Topology.FromBus[line] == bus ? Data.Lines[line].FromDevice : Data.Lines[line].ToDevice;

    public double HoursOf(int line, Device device) =>
        device is Device.Fuse or Device.Disconnect || (_automationFails && device == Device.Switch)
            ? AssumedValues.SwitchingHours(Data.Lines[line], Data.Assumptions)
            : 0;

    public double HoursOfSlowerDevice(int line) =>
        Math.Max(HoursOf(line, Data.Lines[line].FromDevice), HoursOf(line, Data.Lines[line].ToDevice));

    /// <summary>Breadth first from some buses, over the lines that a rule lets it cross from a bus.</summary>
    public List<int> Reach(IEnumerable<int> starts, Func<int, int, bool> canCross)
    {
        var (reached, seen) = (starts.ToList(), new bool[LinesAt.Length]);
        foreach (var bus in reached)
            seen[bus] = true;
        for (var index = 0; index < reached.Count; index++)
        {
            foreach (var line in LinesAt[reached[index]])
            {
                var other = OtherEnd(line, reached[index]);
                if (seen[other] || !canCross(line, reached[index]))
                    continue;
                seen[other] = true;
                reached.Add(other);
            }
        }

        return reached;
    }

    /// <summary>A bus and all that it normally feeds.</summary>
    public List<int> Below(int bus) => Reach([bus], (line, from) => Topology.ParentLine[OtherEnd(line, from)] == line);
}
