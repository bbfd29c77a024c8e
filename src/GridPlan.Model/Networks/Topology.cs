using GridPlan.Model.Elements;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Model.Networks;

/// <summary>
/// A network with its ties open, as a forest that hangs from its sources. Buses and lines go by their index in the network.
/// The forest describes the network only when <see cref="Problems"/> is empty.
/// </summary>
public sealed class Topology
{
    private Ancestry? _ancestry;

    internal Topology(Network network)
    {
        FromBus = new int[network.Lines.Length];
        ToBus = new int[network.Lines.Length];
        List<int> ties = [];
        List<int> closed = new(network.Lines.Length);
        for (var line = 0; line < FromBus.Length; line++)
        {
            ReadEnds(network, line);
            (network.Lines[line].NormallyOpen ? ties : closed).Add(line);
        }

        Ties = [.. ties];
        Sources = [.. Enumerable.Range(0, network.Buses.Length).Where(bus => network.Buses[bus].Source)];
        Forest = new TopologyForest(network, this, [.. closed]);
        (Problems, Warnings) = TopologyProblems.Describe(network, this);
    }

    /// <summary>Grows again only the trees that hold a changed bus or an end of a changed line.</summary>
    private Topology(Topology origin, Network network, RowChanges buses, RowChanges lines)
    {
        FromBus = Renumber(origin.FromBus, network.Lines.Length, buses.Shift, lines.Shift);
        ToBus = Renumber(origin.ToBus, network.Lines.Length, buses.Shift, lines.Shift);
        foreach (var line in lines.Incoming)
            ReadEnds(network, line);
        Ties = new RowSet(FromBus.Length).Add(origin.Ties, lines.Shift).Update(lines, line => network.Lines[line].NormallyOpen).ToArray();
        Sources = new RowSet(network.Buses.Length)
            .Add(origin.Sources, buses.Shift)
            .Update(buses, bus => network.Buses[bus].Source)
            .ToArray();

        var touched = buses
            .Outgoing.Concat(lines.Outgoing.SelectMany(origin.EndsOf))
            .Concat(lines.Incoming.SelectMany(EndsOf).Select(buses.Shift.OldOf).Where(bus => bus >= 0));
        var kept = new KeptTrees(origin.Forest, buses.Shift, lines.Shift, touched);
        var closed = kept.LinesOfOtherTrees(FromBus.Length).Update(lines, line => !network.Lines[line].NormallyOpen).ToArray();
        Forest = new TopologyForest(network, this, closed, kept);
        (Problems, Warnings) = TopologyProblems.Describe(network, this);
    }

    /// <summary>Each loop and loaded island, or the lack of any source. Lines in parallel between two buses are no loop.</summary>
    public IReadOnlyList<InputProblem> Problems { get; }

    /// <summary>What studies leave out: the islands that have no load.</summary>
    public IReadOnlyList<string> Warnings { get; }

    public bool IsRadial => Problems.Count == 0;

    internal int[] FromBus { get; }

    internal int[] ToBus { get; }

    /// <summary>Rising.</summary>
    internal int[] Sources { get; }

    /// <summary>Rising.</summary>
    internal int[] Ties { get; }

    internal TopologyForest Forest { get; }

    internal bool HasIslands => Forest.SuppliedCount < Preorder.Length;

    /// <summary>Every bus, depth first, so that each subtree is one run that starts at its top.</summary>
    internal int[] Preorder => Forest.Bus;

    /// <summary>By bus: the bus above, or -1 for a root.</summary>
    internal int[] Parent => ByBus.Parent;

    /// <summary>By bus: the line that feeds it, or -1 for a root.</summary>
    internal int[] ParentLine => ByBus.ParentLine;

    /// <summary>By bus: its source, or the first bus of its island.</summary>
    internal int[] Root => ByBus.Root;

    /// <summary>By bus: the line by which its feeder leaves the source, which gives the feeder its id; -1 for a root.</summary>
    internal int[] FeederLine => ByBus.FeederLine;

    // Built on first use, as a what-if needs the forest alone.
    private Ancestry ByBus => _ancestry ??= Ancestry.Of(Forest);

    /// <exception cref="InvalidInputException">Names each loop and loaded island.</exception>
    public void RequireRadial() => InvalidInputException.ThrowIfAny(Problems);

    /// <summary>The topology of an edited network: this one if the edit kept its shape, or null if it must be found afresh.</summary>
    internal Topology? Derive(Network before, Network after, RowChanges buses, RowChanges lines)
    {
        // An island is a problem or not by its load.
        buses = Reshaping(buses, BusType.Instance, before, after, always: bus => !IsSupplied(bus));
        lines = Reshaping(lines, LineType.Instance, before, after, always: _ => false);
        if (buses.Shift.EditCount + buses.Replaced.Count + lines.Shift.EditCount + lines.Replaced.Count == 0)
            return this;
        return IsRadial ? new Topology(this, after, buses, lines) : null;
    }

    internal bool IsSupplied(int bus) => Forest.PositionOfBus[bus] < Forest.SuppliedCount;

    /// <summary>Whether a line or tie has an end on an island.</summary>
    internal bool IsLeftOut(int line) => HasIslands && !(IsSupplied(FromBus[line]) && IsSupplied(ToBus[line]));

    /// <summary>A line with those in parallel with it, rising; null if it has none. A tie has none.</summary>
    internal int[]? ParallelGroupOf(int line) => Forest.Parallels.Count == 0 ? null : FindParallelGroup(line);

    /// <summary>The line that stands for a line's parallel group, or else the line itself.</summary>
    internal int LeadOf(int line) => ParallelGroupOf(line) is null ? line : Forest.Line[Forest.PositionOfBus[LowerBus(line)]];

    internal int[] EndsOf(int line) => [FromBus[line], ToBus[line]];

    /// <summary>The lines that end at some buses, which are given in rising order.</summary>
    internal List<int> LinesAt(int[] buses)
    {
        List<int> lines = [];
        if (buses.Length == 0)
            return lines;
        foreach (var ends in (int[][])[FromBus, ToBus])
        {
            for (var line = 0; ends.AsSpan(line).IndexOfAnyInRange(buses[0], buses[^1]) is >= 0 and var skipped; line++)
            {
                line += skipped;
                if (Array.BinarySearch(buses, ends[line]) >= 0)
                    lines.Add(line);
            }
        }

        return lines;
    }

    /// <summary>The end of a normally closed line that is further from the source.</summary>
    internal int LowerBus(int line) =>
        Forest.PositionOfBus[ToBus[line]] > Forest.PositionOfBus[FromBus[line]] ? ToBus[line] : FromBus[line];

    /// <summary>The lines of the loop, or of the path between two sources, that a line outside the forest closes.</summary>
    internal IEnumerable<int> LoopThrough(int line)
    {
        var (left, right) = (PathToRoot(FromBus[line]), PathToRoot(ToBus[line]));
        return left.Except(right).Reverse().Append(line).Concat(right.Except(left));
    }

    private static RowChanges Reshaping(RowChanges changes, ElementType type, Network before, Network after, Func<int, bool> always)
    {
        var (old, current) = (before.Parts[type], after.Parts[type]);
        bool Reshapes(int oldRow, int row) => always(oldRow) || type.OutdatedBy(old[oldRow], current[row]).HasFlag(Outdates.Topology);
        return changes with { Replaced = [.. changes.Replaced.Where(row => Reshapes(changes.Shift.OldOf(row), row))] };
    }

    private static int[] Renumber(int[] busOfLine, int lineCount, Renumbering buses, Renumbering lines)
    {
        var renumbered = GC.AllocateUninitializedArray<int>(lineCount);
        lines.Move(busOfLine, renumbered);
        buses.Translate(renumbered, renumbered);
        return renumbered;
    }

    private int[]? FindParallelGroup(int line) =>
        Forest.Parallels.TryGetValue(LowerBus(line), out var group) && group.Contains(line) ? group : null;

    private void ReadEnds(Network network, int line)
    {
        FromBus[line] = network.IndexOfBus(network.Lines[line].From);
        ToBus[line] = network.IndexOfBus(network.Lines[line].To);
    }

    private List<int> PathToRoot(int bus)
    {
        var lines = new List<int>();
        for (var position = Forest.PositionOfBus[bus]; Forest.Parent[position] >= 0; position = Forest.Parent[position])
            lines.Add(Forest.Line[position]);
        return lines;
    }

    private sealed record Ancestry(int[] Parent, int[] ParentLine, int[] Root, int[] FeederLine)
    {
        public static Ancestry Of(TopologyForest forest)
        {
            var count = forest.Bus.Length;
            var ancestry = new Ancestry(new int[count], new int[count], new int[count], new int[count]);
            for (var position = 0; position < count; position++)
            {
                var (bus, line) = (forest.Bus[position], forest.Line[position]);
                var parent = line < 0 ? -1 : forest.Bus[forest.Parent[position]];
                ancestry.Parent[bus] = parent;
                ancestry.ParentLine[bus] = line;
                ancestry.Root[bus] = parent < 0 ? bus : ancestry.Root[parent];
                ancestry.FeederLine[bus] = parent < 0 || ancestry.Root[bus] == parent ? line : ancestry.FeederLine[parent];
            }

            return ancestry;
        }
    }
}
