using System.Numerics;
using GridPlan.Model.Networks;

namespace GridPlan.Testing.Reference;

/// <summary>
/// A network without its islands, and with one line in place of each set in parallel. That line has one switching time, so the set's
/// two ends must not differ in theirs. Neither a set nor an island may have any voltage control.
/// </summary>
public sealed class PlainTidying
{
    public PlainTidying(Network given)
    {
        var closed = given.Lines.Where(line => !line.NormallyOpen).ToList();
        var neighbours = closed
            .SelectMany(line => new[] { (line.From, line.To), (From: line.To, To: line.From) })
            .ToLookup(pair => pair.From);
        var supplied = given.Buses.Where(bus => bus.Source).Select(bus => bus.Id).ToHashSet();
        for (var pending = new Queue<string>(supplied); pending.TryDequeue(out var bus);)
        {
            foreach (var (_, next) in neighbours[bus].Where(pair => supplied.Add(pair.To)))
                pending.Enqueue(next);
        }

        var sets = given
            .Lines.Where(line => supplied.Contains(line.From) && supplied.Contains(line.To))
            .GroupBy(line => line.NormallyOpen ? line.Id : string.Join('\n', Ends(line).Order(StringComparer.Ordinal)))
            .Select(set => set.OrderBy(line => line.Id, Model.Elements.NaturalOrder.Comparer).ToList())
            .ToList();
        var lines = sets.Select(set => set.Count == 1 ? set[0] : Merge(set, given.Assumptions));
        Network = new Network(given.Buses.Where(bus => supplied.Contains(bus.Id)), lines, given.Assumptions).WithPlant(
            given.Generators,
            given.Shunts,
            given.Regulators
        );
        foreach (var (index, set) in sets.Index().Where(set => !set.Item[0].NormallyOpen))
        {
            foreach (var line in set)
            {
                var isolatesItself = set.Count > 1 && IsBreaker(line.FromDevice) && IsBreaker(line.ToDevice);
                Faults.Add((given.IndexOfLine(line.Id), isolatesItself ? -1 : index));
            }
        }
    }

    public Network Network { get; }

    /// <summary>Each given line that can fail, and the line of <see cref="Network"/> that is then faulted, or -1 for none.</summary>
    public List<(int Line, int Faulted)> Faults { get; } = [];

    private static string[] Ends(Line line) => [line.From, line.To];

    private static bool IsBreaker(Device device) => device is Device.Breaker or Device.Recloser;

    private static bool IsManual(Device device) => device is Device.Fuse or Device.Disconnect;

    private static Line Merge(List<Line> set, Assumptions assumptions)
    {
        Device At(Line line, string bus) => line.From == bus ? line.FromDevice : line.ToDevice;
        Complex Impedance(Line line) => new(line.ROhm ?? 0, line.XOhm ?? 0);
        var impedance = 1 / set.Aggregate(Complex.Zero, (sum, line) => sum + 1 / Impedance(line));
        var ampacity = set.Min(line => AssumedValues.AmpacityA(line, assumptions) * Impedance(line).Magnitude / impedance.Magnitude);
        var endsWithDevices = Ends(set[0]).Where(bus => set.TrueForAll(line => At(line, bus) != Device.None)).ToList();
        return set[0] with
        {
            ROhm = impedance.Real,
            XOhm = impedance.Imaginary,
            AmpacityA = double.IsFinite(ampacity) ? ampacity : null,
            FromDevice = Weakest(set.ConvertAll(line => At(line, set[0].From))),
            ToDevice = Weakest(set.ConvertAll(line => At(line, set[0].To))),
            SwitchingHours = set.Where(line => endsWithDevices.Exists(bus => IsManual(At(line, bus))))
                .Max(line => (double?)AssumedValues.SwitchingHours(line, assumptions)),
        };
    }

    private static Device Weakest(List<Device> devices)
    {
        if (devices.Contains(Device.None))
            return Device.None;
        if (devices.Contains(Device.Switch) || devices.Contains(Device.Disconnect))
            return devices.Exists(IsManual) ? Device.Disconnect : Device.Switch;
        if (devices.Contains(Device.Fuse))
            return Device.Fuse;
        return devices.Contains(Device.Breaker) ? Device.Breaker : Device.Recloser;
    }
}
