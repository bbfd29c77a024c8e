using System.Runtime.InteropServices;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Districting.Heuristics;

/// <summary>Moves that dissolve whole districts and draw them afresh. All keep every district non-empty and contiguous.</summary>
internal sealed class RedrawMoves(DistrictProblem problem, Partition partition, SearchControl control)
{
    private const int BorderDrawsPerDistrict = 4;

    private readonly TreeSplitter _splitter = new(problem, control);
    private readonly List<int> _labels = [];
    private readonly List<int> _buses = [];
    private readonly List<Range> _runs = [];

    /// <summary>A whole plan from nothing; null if the solve was interrupted.</summary>
    public int[]? Construct(Aim aim, Random random)
    {
        var (labels, label) = (new int[problem.BusCount], 0);
        foreach (var (island, parts) in problem.Islands.Zip(DistrictsPerIsland()))
        {
            int[] buses = [.. island];
            _runs.Clear();
            if (!_splitter.Split(buses, parts, aim, random, _runs))
                return null;
            foreach (var run in _runs)
            {
                foreach (var bus in buses.AsSpan(run))
                    labels[bus] = label;
                label++;
            }
        }

        return labels;
    }

    /// <summary>Redraws up to so many districts that touch one another, and at least two.</summary>
    public void Redraw(int districts, Aim aim, Random random)
    {
        if (!partition.HasBorder)
            return;
        var (bus, neighbour) = partition.RandomBorder(random);
        _labels.Clear();
        _labels.Add(partition.Labels[bus]);
        _labels.Add(partition.Labels[neighbour]);
        for (var draw = 0; _labels.Count < districts && draw < BorderDrawsPerDistrict * problem.Count * districts; draw++)
        {
            (bus, neighbour) = partition.RandomBorder(random);
            if (_labels.Contains(partition.Labels[bus]) && !_labels.Contains(partition.Labels[neighbour]))
                _labels.Add(partition.Labels[neighbour]);
        }

        SplitAmongLabels(aim, random);
    }

    /// <summary>Merges two neighbours and splits a third district anywhere, which is also how a district changes island.</summary>
    public void Relocate(Aim aim, Random random)
    {
        if (!partition.HasBorder)
            return;
        var (bus, neighbour) = partition.RandomBorder(random);
        var freed = partition.Labels[bus];
        var merged = partition.Labels[neighbour];
        var split = partition.Labels[random.Next(problem.BusCount)];
        if (split == freed || split == merged || partition.Buses(split).Length == 1)
            return;

        while (partition.Buses(freed) is [.., var last])
            partition.Assign(last, merged);
        _labels.Clear();
        _labels.Add(split);
        _labels.Add(freed);
        SplitAmongLabels(aim, random);
    }

    private void SplitAmongLabels(Aim aim, Random random)
    {
        _buses.Clear();
        _runs.Clear();
        foreach (var label in _labels)
            _buses.AddRange(partition.Buses(label));
        var buses = CollectionsMarshal.AsSpan(_buses);
        if (!_splitter.Split(buses, _labels.Count, aim, random, _runs))
        {
            partition.Rollback();
            return;
        }

        foreach (var run in _runs)
        {
            // A part keeps the label of its middle bus where it can, so that few buses move.
            var part = buses[run];
            var slot = Math.Max(0, _labels.IndexOf(partition.Labels[part[part.Length / 2]]));
            foreach (var bus in part)
                partition.Assign(bus, _labels[slot]);
            _labels.RemoveAt(slot);
        }
    }

    /// <summary>One each, then one at a time to the island where it lowers the deviation most.</summary>
    private int[] DistrictsPerIsland()
    {
        var islands = problem.Islands;
        var (parts, unserved) = (
            islands.Select(_ => 1).ToArray(),
            Array.ConvertAll(islands, buses => problem.WeightOf(buses) - problem.Mean)
        );
        for (var given = islands.Length; given < problem.Count; given++)
        {
            var neediest = Enumerable.Range(0, islands.Length).Where(i => parts[i] < islands[i].Length).MaxBy(i => unserved[i]);
            parts[neediest]++;
            unserved[neediest] -= problem.Mean;
        }

        return parts;
    }
}
