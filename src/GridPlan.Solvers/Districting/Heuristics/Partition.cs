namespace GridPlan.Solvers.Districting.Heuristics;

/// <summary>A plan under change. Scoring looks only at the districts that changed, and changes can be taken back until committed.</summary>
internal sealed class Partition(DistrictProblem problem)
{
    private readonly District[] _districts = [.. Enumerable.Range(0, problem.Count).Select(_ => new District(problem))];
    private readonly Score[] _scores = new Score[problem.Count];
    private readonly int[] _slots = new int[problem.BusCount];
    private readonly List<int> _border = [];
    private readonly int[] _borderSlots = new int[problem.Grid.Links.Length];
    private readonly List<(int Bus, int Label)> _moved = [];
    private readonly List<(int Label, Score Before)> _changed = [];
    private readonly bool[] _isChanged = new bool[problem.Count];
    private int _brokenRules;

    /// <summary>The district of each bus. Only <see cref="Assign"/> may change it.</summary>
    public int[] Labels { get; } = new int[problem.BusCount];

    /// <summary>False when every district is a whole island.</summary>
    public bool HasBorder => _border.Count > 0;

    public bool HasChanges => _moved.Count > 0;

    public ReadOnlySpan<int> Buses(int label) => _districts[label].Buses;

    public void Load(int[] labels)
    {
        Commit();
        labels.CopyTo(Labels, 0);
        foreach (var district in _districts)
            district.Clear();
        for (var bus = 0; bus < Labels.Length; bus++)
            _slots[bus] = _districts[Labels[bus]].Add(bus);
        for (var label = 0; label < _districts.Length; label++)
            _scores[label] = _districts[label].Measure();

        _border.Clear();
        var links = problem.Grid.Links;
        for (var link = 0; link < links.Length; link++)
            if (Labels[links[link].A] != Labels[links[link].B])
                AddBorder(link);
        _brokenRules =
            problem.Together.Links.Count(pair => Labels[pair.A] != Labels[pair.B])
            + problem.Apart.Links.Count(pair => Labels[pair.A] == Labels[pair.B]);
    }

    /// <summary>A bus and its neighbour in another district, each such pair as likely as any other.</summary>
    public (int Bus, int Neighbour) RandomBorder(Random random)
    {
        var end = random.Next(2 * _border.Count);
        var (a, b) = problem.Grid.Links[_border[end / 2]];
        return end % 2 == 0 ? (a, b) : (b, a);
    }

    public void Assign(int bus, int label)
    {
        if (Labels[bus] == label)
            return;
        _moved.Add((bus, Labels[bus]));
        NoteChange(Labels[bus]);
        NoteChange(label);
        Move(bus, label);
    }

    public Score Evaluate()
    {
        foreach (var (label, _) in _changed)
            _scores[label] = _districts[label].Measure();
        double deviation = 0,
            compactness = 0,
            violation = _brokenRules;
        foreach (var score in _scores)
        {
            deviation = deviation + score.Deviation;
            compactness = compactness + score.Compactness;
            violation = violation + score.Violation;
        }
        return new(deviation, compactness, violation);
    }

    /// <summary>Keeps the changes, which must have been evaluated.</summary>
    public void Commit()
    {
        foreach (var (label, _) in _changed)
            _isChanged[label] = false;
        _changed.Clear();
        _moved.Clear();
    }

    public void Rollback()
    {
        for (var i = _moved.Count - 1; i >= 0; i--)
            Move(_moved[i].Bus, _moved[i].Label);
        foreach (var (label, before) in _changed)
            _scores[label] = before;
        Commit();
    }

    private void NoteChange(int label)
    {
        if (!_isChanged[label])
            _changed.Add((label, _scores[label]));
        _isChanged[label] = true;
    }

    private void Move(int bus, int to)
    {
        var from = Labels[bus];
        _slots[_districts[from].RemoveAt(_slots[bus])] = _slots[bus];
        (_slots[bus], Labels[bus]) = (_districts[to].Add(bus), to);

        var neighbours = problem.Grid.Neighbours(bus);
        var links = problem.Grid.LinksAt(bus);
        for (var i = 0; i < neighbours.Length; i++)
        {
            var label = Labels[neighbours[i]];
            if (label == from)
                AddBorder(links[i]);
            else if (label == to)
                RemoveBorder(links[i]);
        }

        if (!problem.HasRules)
            return;
        foreach (var partner in problem.Together.Neighbours(bus))
            _brokenRules +=
                Labels[partner] == from ? 1
                : Labels[partner] == to ? -1
                : 0;
        foreach (var rival in problem.Apart.Neighbours(bus))
            _brokenRules +=
                Labels[rival] == to ? 1
                : Labels[rival] == from ? -1
                : 0;
    }

    private void AddBorder(int link)
    {
        _borderSlots[link] = _border.Count;
        _border.Add(link);
    }

    private void RemoveBorder(int link)
    {
        var (slot, last) = (_borderSlots[link], _border[^1]);
        (_border[slot], _borderSlots[last]) = (last, slot);
        _border.RemoveAt(_border.Count - 1);
    }
}
