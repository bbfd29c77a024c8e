namespace GridPlan.Model.Networks;

/// <summary>The position of each element of one type by its id. An edited list shares the bulk of its origin's index.</summary>
internal sealed class IdIndex
{
    private const int EditsAlwaysShared = 32;

    // Past one edit in this many rows, a new index costs less than carrying the edits along.
    private const int RowsPerSharedEdit = 32;

    private readonly Dictionary<string, int> _original;
    private readonly Renumbering _sinceOriginal;
    private readonly Dictionary<string, int> _added;

    public IdIndex(Dictionary<string, int> positions)
        : this(positions, Renumbering.None, []) { }

    private IdIndex(Dictionary<string, int> original, Renumbering sinceOriginal, Dictionary<string, int> added)
    {
        _original = original;
        _sinceOriginal = sinceOriginal;
        _added = added;
    }

    /// <summary>-1 for an unknown id.</summary>
    public int this[string id]
    {
        get
        {
            var position = _original.GetValueOrDefault(id, -1);
            if (_sinceOriginal.EditCount == 0)
                return position;
            return _sinceOriginal.NewOf(position) is >= 0 and var shifted ? shifted : _added.GetValueOrDefault(id, -1);
        }
    }

    /// <param name="shift">From this index's list to the edited one.</param>
    /// <param name="count">The length of the edited list.</param>
    /// <param name="idAt">Reads the edited list.</param>
    public IdIndex After(Renumbering shift, int count, Func<int, string> idAt)
    {
        if (shift.EditCount == 0)
            return this;
        var sinceOriginal = _sinceOriginal.Then(shift);
        return sinceOriginal.EditCount > EditsAlwaysShared + count / RowsPerSharedEdit
            ? new(Enumerable.Range(0, count).ToDictionary(idAt))
            : new(_original, sinceOriginal, sinceOriginal.Added.ToDictionary(idAt));
    }
}
