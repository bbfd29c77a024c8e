namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>What ids or names say about two elements: nothing, until pairs that are known show that this export has kept them.</summary>
internal sealed class LabelEvidence
{
    private const double Strongest = 14;
    private const double MostAgainst = 10;
    private const double IfRecycled = 5;
    private const double ForRepeatedName = 1.5;
    private const int LeastKept = 5;

    // Where more labels than this are replaced, a new one says nothing against a pair.
    private const double CommonShare = 0.2;

    private readonly ulong[] _old;
    private readonly ulong[] _new;
    private readonly bool[] _oldHasTwin;
    private readonly bool[] _newHasTwin;
    private int _kept;
    private int _reused;
    private bool _isRecycled;
    private double _agreement;
    private double _replacement;

    public LabelEvidence(IEnumerable<string?> before, IEnumerable<string?> after)
    {
        _old = [.. before.Select(StableHash.Of)];
        _new = [.. after.Select(StableHash.Of)];
        Twins = StableHash.UniquePairs(_old, _new);
        _oldHasTwin = new bool[_old.Length];
        _newHasTwin = new bool[_new.Length];
        foreach (var twin in Twins)
            _oldHasTwin[twin.Old] = _newHasTwin[twin.New] = true;
    }

    /// <summary>The elements that share a label with each other and with no third.</summary>
    public List<IndexPair> Twins { get; }

    public bool IsTrusted => _agreement > 2;

    /// <summary>Against an element having come or gone while the other side has its label.</summary>
    private double Conflict => -Math.Min(_agreement, MostAgainst);

    public bool Agree(int old, int current) => _old[old] == _new[current] && _old[old] != 0;

    /// <summary>Whether either has the label of another element, in an export that is not known to have passed on a single one.</summary>
    public bool Forbids(int old, int current) =>
        _agreement == Strongest && !Agree(old, current) && (_oldHasTwin[old] || _newHasTwin[current]);

    public bool NewHasTwin(int current) => _newHasTwin[current];

    public double WeighRemoval(int old) => _oldHasTwin[old] && !_isRecycled ? Conflict : 0;

    public double WeighAddition(int current) => _newHasTwin[current] && !_isRecycled ? Conflict : 0;

    public double Weigh(int old, int current) =>
        _agreement == 0 || _old[old] == 0 || _new[current] == 0 ? 0
        : _old[old] == _new[current] ? (_oldHasTwin[old] ? _agreement : Math.Min(_agreement, ForRepeatedName))
        : _oldHasTwin[old] || _newHasTwin[current] ? Conflict
        : _replacement;

    /// <summary>How many of the pairs have labels that have gone to other elements.</summary>
    public int CountReused(IEnumerable<IndexPair> pairs) =>
        pairs.Count(pair => !Agree(pair.Old, pair.New) && (_oldHasTwin[pair.Old] || _newHasTwin[pair.New]));

    /// <summary>Takes the labels as kept, where too few pairs are known to tell.</summary>
    public void Presume()
    {
        _kept = Math.Max(_kept, LeastKept);
        Learn([]);
    }

    /// <summary>Notes that new elements get the labels of removed ones. It takes effect with the next lesson.</summary>
    public void NoteRecycling() => _isRecycled = true;

    public void Learn(IReadOnlyList<IndexPair> pairs)
    {
        var kept = pairs.Count(pair => Agree(pair.Old, pair.New));
        var given = pairs.Count(pair => _old[pair.Old] != 0 && _new[pair.New] != 0);
        _kept = Math.Max(_kept, kept);
        _reused = Math.Max(_reused, CountReused(pairs));

        // Reuse counts squared: a renumbering that shifts a run of ids misleads about a whole stretch at once.
        _agreement =
            _kept < LeastKept ? 0
            : _reused == 0 ? Strongest
            : Math.Clamp(Math.Log(_kept / Math.Pow(_reused, 2)), 0, Strongest);
        if (_isRecycled)
            _agreement = Math.Min(_agreement, IfRecycled);
        var replacedShare = (given - kept + 0.2) / (given + 2);
        _replacement = replacedShare > CommonShare ? 0 : Math.Max(Math.Log(replacedShare), Math.Max(Conflict, -4));
    }
}
