namespace GridPlan.Solvers.Maintenance.Exact;

/// <summary>
/// A k-d tree that finds a state with no measure above given ceilings. It reorders the states, and splits a node only when a search
/// first enters it: most states have so much regret that no search ever comes near them.
/// </summary>
internal sealed class StateTree
{
    private const int LeafSize = 12;

    private readonly StateSet _states;
    private readonly StateLayout _layout;
    private readonly Effort _effort;
    private Node[] _nodes = new Node[16];
    private double[] _boxes;
    private int _count;

    public StateTree(StateSet states, int firstState, StateLayout layout, Effort effort)
    {
        _states = states;
        _layout = layout;
        _effort = effort;
        _boxes = new double[_nodes.Length * 2 * layout.Width];
        Add(firstState, states.Count);
    }

    /// <summary>After this, searches no longer move states.</summary>
    public void SplitFully()
    {
        for (var node = 0; node < _count && !_effort.CheckExhausted(); node++)
        {
            if (_nodes[node].End - _nodes[node].Start > LeafSize)
                Split(node);
        }
    }

    /// <returns>The position of a state within the ceilings, which the next search may change; or -1.</returns>
    public int FindWithin(ReadOnlySpan<double> ceilings, bool[]? excluded = null) =>
        Find(0, ceilings, Vectors.Dot(_layout.Prices, ceilings) + _layout.Noise, excluded);

    private int Find(int node, ReadOnlySpan<double> ceilings, double mostRegret, bool[]? excluded)
    {
        _effort.Visits++;
        if (!MayHold(node, ceilings, mostRegret))
            return -1;
        var (start, end, firstChild) = _nodes[node];
        if (end - start <= LeafSize)
        {
            for (var state = start; state < end; state++)
            {
                if (Vectors.AtMost(_states[state], ceilings) && excluded?[state] != true)
                    return state;
            }

            return -1;
        }

        if (firstChild == 0)
            firstChild = Split(node);
        var found = Find(firstChild, ceilings, mostRegret, excluded);
        return found >= 0 ? found : Find(firstChild + 1, ceilings, mostRegret, excluded);
    }

    /// <summary>A state's regret plus the price of the room that it leaves equals the price of the ceilings.</summary>
    private bool MayHold(int node, ReadOnlySpan<double> ceilings, double mostRegret)
    {
        ReadOnlySpan<double> low = Low(node),
            high = High(node),
            prices = _layout.Prices;
        var needed = low[^1];
        if (needed > mostRegret)
            return false;
        for (var i = 0; i < ceilings.Length; i++)
        {
            if (low[i] > ceilings[i])
                return false;
            needed += prices[i] * double.MaxNative(0, ceilings[i] - high[i]);
        }

        return needed <= mostRegret;
    }

    private int Split(int node)
    {
        var (start, end, _) = _nodes[node];
        var middle = (start + end) / 2;

        // The states of least regret are peeled off first, again and again, because most searches can afford no others.
        var peel = start == _nodes[0].Start && High(node)[^1] - Low(node)[^1] > _layout.Noise;
        if (peel)
            middle = start + (end - start) / 4;
        Partition(start, end - 1, middle, peel ? _layout.Regret : Widest(node));
        _nodes[node].FirstChild = _count;
        Add(start, middle);
        Add(middle, end);
        return _count - 2;
    }

    private int Widest(int node)
    {
        ReadOnlySpan<double> low = Low(node),
            high = High(node),
            wholeLow = Low(0),
            wholeHigh = High(0);
        var (widest, greatest) = (0, 0.0);
        for (var i = 0; i < _layout.Regret; i++)
        {
            // A measure without a price still has to be split now and then, so it counts as a small share of the cost's range.
            var price = Math.Max(_layout.Prices[i], 0.05 * (wholeHigh[0] - wholeLow[0]) / (wholeHigh[i] - wholeLow[i] + 1e-300));
            if (price * (high[i] - low[i]) > greatest)
                (widest, greatest) = (i, price * (high[i] - low[i]));
        }

        return widest;
    }

    /// <summary>Hoare's selection: afterwards no state before <paramref name="middle"/> is above one after it in the column.</summary>
    private void Partition(int first, int last, int middle, int column)
    {
        while (first < last)
        {
            var pivot = _states[middle][column];
            var left = first;
            var right = last;
            while (left <= right)
            {
                while (_states[left][column] < pivot)
                    left++;
                while (_states[right][column] > pivot)
                    right--;
                if (left <= right)
                    _states.Swap(left++, right--);
            }

            if (right < middle)
                first = left;
            if (middle < left)
                last = right;
        }
    }

    private void Add(int start, int end)
    {
        if (_count == _nodes.Length)
        {
            Array.Resize(ref _nodes, 2 * _count);
            Array.Resize(ref _boxes, 2 * _boxes.Length);
        }

        _nodes[_count] = new(start, end, 0);
        Span<double> low = Low(_count),
            high = High(_count++);
        low.Fill(double.PositiveInfinity);
        high.Fill(double.NegativeInfinity);
        for (var state = start; state < end; state++)
        {
            var row = _states[state];
            for (var i = 0; i < row.Length; i++)
                (low[i], high[i]) = (double.MinNative(low[i], row[i]), double.MaxNative(high[i], row[i]));
        }
    }

    private Span<double> Low(int node) => _boxes.AsSpan(2 * node * _layout.Width, _layout.Width);

    private Span<double> High(int node) => _boxes.AsSpan((2 * node + 1) * _layout.Width, _layout.Width);

    private record struct Node(int Start, int End, int FirstChild);
}
