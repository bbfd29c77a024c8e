using GridPlan.Model.Networks;
using GridPlan.Scenarios.Changes;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Server.Benchmarks.Versions;

/// <summary>What-ifs that change a radial network's shape, all over it. No two steps are alike, so no answer is cached.</summary>
internal sealed class ReshapingChanges
{
    private readonly Network _network;
    private readonly (Bus Bus, Line Line)[] _leaves;
    private readonly (Line Tie, Line Closed)[] _moves;

    public ReshapingChanges(Network network)
    {
        _network = network;
        var linesAt = network
            .Lines.SelectMany(line => new[] { line.From, line.To }, (line, bus) => (line, bus))
            .ToLookup(end => end.bus, end => end.line);
        var leaves = network.Buses.Where(bus => !bus.Source && linesAt[bus.Id].Count() == 1);
        _leaves = [.. leaves.Select(bus => (bus, linesAt[bus.Id].Single()))];

        var feeding = new Dictionary<string, Line>();
        var pending = new Queue<string>(network.Buses.Where(bus => bus.Source).Select(bus => bus.Id));
        while (pending.TryDequeue(out var bus))
        {
            foreach (var line in linesAt[bus].Where(line => !line.NormallyOpen && line != feeding.GetValueOrDefault(bus)))
            {
                var below = line.From == bus ? line.To : line.From;
                feeding[below] = line;
                pending.Enqueue(below);
            }
        }

        var ties = network.Lines.Where(line => line.NormallyOpen);
        _moves = [.. ties.SelectMany(tie => Above(tie.From).Except(Above(tie.To)).Take(1).Select(line => (tie, line)))];

        IEnumerable<Line> Above(string bus)
        {
            for (; feeding.TryGetValue(bus, out var line); bus = line.From == bus ? line.To : line.From)
                yield return line;
        }
    }

    /// <summary>The new ids fall among the others, so the later rows shift.</summary>
    public Change[] AddBus(int step)
    {
        var (from, neighbour) = (Pick(_network.Buses, step).Id, Pick(_network.Lines, step).Id);
        var bus = new Bus { Id = $"{from}-new", PKw = 50 + step * 1e-3, Customers = 10 };
        return [Change.Add(bus), Change.Add(new Line { Id = $"{neighbour}-new", From = from, To = bus.Id, FailureRate = 0.1 })];
    }

    public Change[] RemoveBus(int step)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(step, _leaves.Length);
        var (bus, line) = Pick(_leaves, step);
        return [new RemoveElement(ElementKind.Bus, bus.Id), new RemoveElement(ElementKind.Line, line.Id)];
    }

    public Change[] MoveOpenPoint(int step)
    {
        var (tie, closed) = Pick(_moves, step);
        return
        [
            Change.Update(ElementKind.Line, tie.Id, ("normallyOpen", false), ("failureRate", 0.1 + step * 1e-6)),
            Change.Update(ElementKind.Line, closed.Id, ("normallyOpen", true)),
        ];
    }

    private static T Pick<T>(IReadOnlyList<T> choices, int step) => choices[(int)(step * 7919L % choices.Count)];
}
