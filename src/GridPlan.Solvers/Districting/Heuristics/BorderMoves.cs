namespace GridPlan.Solvers.Districting.Heuristics;

/// <summary>Moves that hand a bus on a border to the district next door. Both keep every district non-empty and contiguous.</summary>
internal sealed class BorderMoves(DistrictProblem problem, Partition partition)
{
    private const int Attempts = 10;

    private readonly long[] _seenIn = new long[problem.BusCount];
    private readonly int[] _reached = new int[problem.BusCount];
    private long _visit;

    /// <summary>The paper's move: one bus whose district holds together without it. Changes nothing if a few tries find none.</summary>
    public void MoveBus(Random random)
    {
        for (var attempt = 0; attempt < Attempts && partition.HasBorder; attempt++)
        {
            var (bus, neighbour) = partition.RandomBorder(random);
            if (partition.Buses(partition.Labels[bus]).Length == 1 || CutOff(bus).Length > 0)
                continue;
            partition.Assign(bus, partition.Labels[neighbour]);
            return;
        }
    }

    /// <summary>
    /// One bus, with the laterals that would lose their district if it left. Changes nothing if it is alone in its district.
    /// </summary>
    public void MoveBranch(Random random)
    {
        if (!partition.HasBorder)
            return;
        var (bus, neighbour) = partition.RandomBorder(random);
        if (partition.Buses(partition.Labels[bus]).Length == 1)
            return;
        foreach (var other in CutOff(bus))
            partition.Assign(other, partition.Labels[neighbour]);
        partition.Assign(bus, partition.Labels[neighbour]);
    }

    /// <summary>The buses of its district outside the largest piece that would remain without this one.</summary>
    private ReadOnlySpan<int> CutOff(int bus)
    {
        var labels = partition.Labels;
        var label = partition.Labels[bus];
        var ownNeighbours = 0;
        foreach (var next in problem.Grid.Neighbours(bus))
            ownNeighbours += labels[next] == label ? 1 : 0;
        if (ownNeighbours <= 1)
            return [];

        // Neighbours get the visit before this one, so that the first flood can stop once it has met them all.
        _visit += 2;
        foreach (var next in problem.Grid.Neighbours(bus))
            _seenIn[next] = _visit - 1;
        _seenIn[bus] = _visit;
        var size = 0;
        var largestStart = 0;
        var largestEnd = 0;
        foreach (var seed in problem.Grid.Neighbours(bus))
        {
            if (labels[seed] != label || _seenIn[seed] == _visit)
                continue;
            var (start, met) = (size, 1);
            (_seenIn[seed], _reached[size++]) = (_visit, seed);
            for (var head = start; head < size; head++)
            {
                foreach (var next in problem.Grid.Neighbours(_reached[head]))
                {
                    if (labels[next] != label || _seenIn[next] == _visit)
                        continue;
                    if (_seenIn[next] == _visit - 1 && ++met == ownNeighbours)
                        return [];
                    (_seenIn[next], _reached[size++]) = (_visit, next);
                }
            }

            if (size - start > largestEnd - largestStart)
                (largestStart, largestEnd) = (start, size);
        }

        _reached.AsSpan(largestEnd..size).CopyTo(_reached.AsSpan(largestStart));
        return _reached.AsSpan(0, size - (largestEnd - largestStart));
    }
}
