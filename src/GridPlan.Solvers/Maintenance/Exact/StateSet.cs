namespace GridPlan.Solvers.Maintenance.Exact;

/// <summary>
/// The states of the knapsack recursion over some of a core's choices: what their alternatives can add up to, within the core's
/// reach. A state that another equals or beats in cost and in every measure is dropped. Choices come by rising regret, so most
/// states soon have too much regret to be extended. They retire to the front, and later stages no longer look at them.
/// </summary>
internal sealed class StateSet
{
    private const int Origin = -1;
    private const int FirstSweep = 64;

    private readonly StateLayout _layout;
    private readonly double _reach;
    private readonly int _mostStates;
    private readonly Effort _effort;
    private readonly List<(Choice Choice, Alternative Alternative)> _moves = [];

    // Each state ends a chain of moves. A link outlives a dropped state, because later states may have been built on it.
    private readonly List<(int Previous, int Move)> _links = [];
    private double[] _rows;
    private int[] _lastLinks;
    private int _retired;
    private int _nextSweep = FirstSweep;

    public StateSet(StateLayout layout, double reach, int mostStates, Effort effort)
    {
        _layout = layout;
        _reach = reach + layout.Noise;
        _mostStates = mostStates;
        _effort = effort;
        _rows = new double[FirstSweep * layout.Width];
        _lastLinks = new int[FirstSweep];
        (_lastLinks[0], Count) = (Origin, 1);
    }

    public int Count { get; private set; }

    public Span<double> this[int state] => _rows.AsSpan(state * _layout.Width, _layout.Width);

    /// <summary>One stage of the recursion.</summary>
    /// <param name="choice">The pieces to decide.</param>
    /// <param name="ceilings">The most that each measure may have risen afterwards, if the undecided pieces are to bring it back.</param>
    /// <returns>False if the states grow too many, or the effort is exhausted.</returns>
    public bool Decide(Choice choice, double[] ceilings)
    {
        for (var state = _retired; state < Count; state++)
        {
            if (this[state][^1] + choice.Alternatives[0].Regret > _reach)
                Swap(_retired++, state);
        }

        if (Count - _retired >= _nextSweep && !Sweep())
            return false;
        var firstMove = _moves.Count;
        _moves.AddRange(choice.Alternatives.Select(alternative => (choice, alternative)));
        var changes = Array.ConvertAll(choice.Alternatives, _layout.RowOf);
        var fallOfOne = _layout.GreatestFall(choice, 1);

        // Leaving a piece at the anchor changes no state. Twins are moved in order of alternative, so that no count arises twice.
        var (start, end) = (_retired, Count);
        for (var left = choice.Pieces.Length - 1; left >= 0 && start < end; left--, (start, end) = (end, Count))
        {
            double[] allowed = [.. ceilings];
            Vectors.AddScaled(allowed, fallOfOne, -left);
            for (var state = start; state < end; state++)
            {
                var first = start == _retired ? 0 : _links[_lastLinks[state]].Move - firstMove;
                var regret = this[state][^1];
                for (var i = first; i < changes.Length && regret + changes[i][^1] <= _reach; i++)
                    Extend(state, changes[i], firstMove + i, allowed);
                if (Count > _mostStates || _links.Count > 4L * _mostStates || (state % 1024 == 0 && _effort.CheckExhausted()))
                    return false;
            }
        }

        return true;
    }

    public IEnumerable<(Choice Choice, Alternative Alternative)> MovesOf(int state)
    {
        for (var link = _lastLinks[state]; link != Origin; link = _links[link].Previous)
            yield return _moves[_links[link].Move];
    }

    public void Swap(int first, int second)
    {
        Span<double> one = this[first],
            other = this[second];
        for (var i = 0; i < one.Length; i++)
            (one[i], other[i]) = (other[i], one[i]);
        (_lastLinks[first], _lastLinks[second]) = (_lastLinks[second], _lastLinks[first]);
    }

    private void Extend(int state, double[] change, int move, double[] ceilings)
    {
        if (Count == _lastLinks.Length)
        {
            var capacity = Math.Max(Count + FirstSweep, Math.Min(2 * Count, _mostStates + ScheduleCore.MostPatternsOfOnePiece));
            Array.Resize(ref _lastLinks, capacity);
            Array.Resize(ref _rows, capacity * _layout.Width);
        }

        Span<double> from = this[state],
            to = this[Count];
        for (var i = 0; i < to.Length; i++)
            to[i] = from[i] + change[i];
        if (!Vectors.AtMost(to, ceilings))
            return;
        _links.Add((_lastLinks[state], move));
        _lastLinks[Count++] = _links.Count - 1;
    }

    /// <summary>Drops the dominated states among those still in use. It runs less often while it finds few.</summary>
    private bool Sweep()
    {
        var tree = new StateTree(this, _retired, _layout, _effort);
        tree.SplitFully();
        var dropped = new bool[Count];
        for (var state = _retired; state < Count; state++)
        {
            if (state % 64 == 0 && _effort.CheckExhausted())
                return false;

            // Marked during its own search, so that it does not find itself.
            dropped[state] = true;
            dropped[state] = tree.FindWithin(this[state][..^1], dropped) >= 0;
        }

        var end = Count;
        Count = _retired;
        for (var state = _retired; state < end; state++)
        {
            if (!dropped[state])
                Swap(Count++, state);
        }

        var kept = Count - _retired;
        _nextSweep = Math.Max(FirstSweep, kept * (kept > 0.8 * (end - _retired) ? 8 : 2));
        return true;
    }
}
