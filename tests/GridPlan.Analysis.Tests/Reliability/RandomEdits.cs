using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Analysis.Tests.Reliability;

/// <summary>Seeded edits of every kind. The result is valid, but may have a loop or an island.</summary>
internal sealed class RandomEdits(int seed)
{
    private static readonly EquipmentLevel Level = new() { Type = "pole", Id = "none", Cost = 0, Multiplier = 1.2 };

    private readonly Random _random = new(seed);

    public Network Edit(Network network) => network.Apply([.. Draw(network).DistinctBy(edit => (edit.Type, edit.Id))]);

    private static NetworkEdit Put(Bus bus) => NetworkEdit.Put(BusType.Instance, bus);

    private static NetworkEdit Put(Line line) => NetworkEdit.Put(LineType.Instance, line);

    private static NetworkEdit Toggle(Line line) => Put(line with { NormallyOpen = !line.NormallyOpen });

    // Plant goes by the id of its bus or line.
    private static NetworkEdit NoRegulator(Line line) => new(RegulatorType.Instance, line.Id, null);

    private static NetworkEdit[] NoPlant(Bus bus) => [new(GeneratorType.Instance, bus.Id, null), new(ShuntType.Instance, bus.Id, null)];

    private static IEnumerable<NetworkEdit> Remove(Network network, Line line) =>
        network
            .Equipment.Where(piece => piece.Line == line.Id)
            .Select(piece => new NetworkEdit(EquipmentType.Instance, piece.Id, null))
            .Append(NoRegulator(line))
            .Append(new(LineType.Instance, line.Id, null));

    private IEnumerable<NetworkEdit> Draw(Network network)
    {
        var (bus, other, line) = (Pick(network.Buses), Pick(network.Buses), Pick(network.Lines));
        var newBus = new Bus { Id = NewId(network.IndexOfBus), PKw = _random.Next(300), QKvar = _random.Next(-20, 90) };
        var newLine = line with { Id = NewId(network.IndexOfLine), From = bus.Id, To = newBus.Id, NormallyOpen = false };
        var rate = _random.NextDouble();
        var piece = new Equipment { Id = $"e{_random.Next(3)}", Line = line.Id, Type = "pole", FailureRate = rate, CorrectiveCost = 1 };
        var linesOfBus = network.Lines.Where(at => at.From == bus.Id || at.To == bus.Id).ToList();
        return _random.Next(26) switch
        {
            0 => [Put(bus with { PKw = _random.Next(1, 1500), Customers = null })],
            1 => [Put(bus with { Kv = _random.Next(6, 20), CapacityKva = _random.Next(3000) })],
            2 => [Put(line with { FailureRate = _random.NextDouble(), RepairHours = _random.Next(6) })],
            3 => [Put(line with { ROhm = 5 * _random.NextDouble(), AmpacityA = _random.Next(10, 90) })],
            4 => [Put(line with { FromDevice = (Device)_random.Next(6), ToDevice = (Device)_random.Next(6) })],
            5 => [NetworkEdit.Put(AssumptionsType.Instance, network.Assumptions with { RepairHours = _random.Next(1, 4) })],
            6 => [NetworkEdit.Put(EquipmentType.Instance, piece), NetworkEdit.Put(LevelType.Instance, Level)],
            7 => [new(EquipmentType.Instance, piece.Id, null)],
            8 => [Put(newBus), Put(newLine)],
            9 => [Put(newBus), Put(line with { To = newBus.Id }), Put(newLine with { From = line.To }), NoRegulator(line)],
            10 => [Put(newBus with { Source = true, Kv = 11 }), Put(newLine with { NormallyOpen = true })],
            11 when bus != other => [Put(newLine with { To = other.Id, NormallyOpen = true })],
            17 => [Put(line with { Id = newLine.Id, FailureRate = rate })],
            18 => [Put(newBus with { PKw = null, QKvar = null }), Put(newLine with { NormallyOpen = _random.Next(2) == 0 })],
            19 => [Toggle(line)],
            20 => [NetworkEdit.Put(GeneratorType.Instance, new Generator { Id = bus.Id, Bus = bus.Id, PKw = 3000 * rate })],
            21 => [NetworkEdit.Put(ShuntType.Instance, new Shunt { Id = bus.Id, Bus = bus.Id, CapacitorKvar = 2000 * rate })],
            22 => [NetworkEdit.Put(RegulatorType.Instance, new Regulator { Id = line.Id, Line = line.Id, Bus = line.To, SetPu = 1.03 })],
            23 => [.. NoPlant(bus), NoRegulator(line)],
            12 when network.Lines.Length > 3 => Remove(network, line),
            13 or 14 when network.Lines.Length > linesOfBus.Count + 2 && bus.PKw != network.Buses.Max(any => any.PKw) =>
                [new(BusType.Instance, bus.Id, null), .. NoPlant(bus), .. linesOfBus.SelectMany(at => Remove(network, at))],
            15 when line.From != other.Id => [Put(line with { To = other.Id }), NoRegulator(line)],
            16 => [Put(bus with { Source = !bus.Source, Kv = 11, SetPu = null }), .. linesOfBus.Take(1).Select(Toggle)],
            _ => MoveOpenPoint(network),
        };
    }

    private NetworkEdit[] MoveOpenPoint(Network network)
    {
        if (network.Topology.Ties is not [_, ..] ties)
            return [];
        var tie = Pick(ties);
        var others = network.Topology.LoopThrough(tie).Where(line => line != tie).ToList();
        return others.Count == 0
            ? []
            : [Toggle(network.Lines[tie]), Toggle(network.Lines[Pick(others)])];
    }

    /// <summary>Anywhere in the order of the ids.</summary>
    private string NewId(Func<string, int> indexOf)
    {
        var id = $"{Pick("abltz".ToCharArray())}{_random.Next(40)}x";
        return indexOf(id) < 0 ? id : NewId(indexOf);
    }

    private T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];
}
