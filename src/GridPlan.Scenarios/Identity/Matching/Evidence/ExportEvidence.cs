using GridPlan.Model.Networks;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>All that two exports say about a pair of buses or of lines, apart from how they are connected.</summary>
internal sealed class ExportEvidence
{
    private const int MostSamples = 3000;
    private const double Misplaced = -4;

    private readonly ValueEvidence[] _busKinds;
    private readonly ValueEvidence[] _ratings;
    private readonly ValueEvidence? _devices;
    private readonly ValueEvidence? _open;

    public ExportEvidence(MatchGraph before, MatchGraph after)
    {
        Before = before;
        After = after;
        BusIds = new(before.Buses.Select(bus => bus.Id), after.Buses.Select(bus => bus.Id));
        Names = new(before.Buses.Select(bus => bus.Name), after.Buses.Select(bus => bus.Name));
        LineIds = new(before.Lines.Select(line => line.Id), after.Lines.Select(line => line.Id));
        Position = PositionEvidence.Of(before, after);
        Loads = Columns(before.Buses, after.Buses, bus => bus.Customers, bus => bus.PKw, bus => bus.QKvar, bus => bus.Revenue);
        _busKinds = Columns(before.Buses, after.Buses, bus => bus.Source ? 1 : 0, bus => bus.Kv, bus => bus.CapacityKva, ClassNumber);
        Extents = Columns(before.Lines, after.Lines, line => line.LengthKm, line => line.ROhm, line => line.XOhm, line => line.FailureRate);
        _ratings = Columns(before.Lines, after.Lines, line => line.AmpacityA);
        _open = ValueEvidence.Of(before.Lines, after.Lines, line => line.NormallyOpen ? 1 : 0);
        _devices = ValueEvidence.Of(DevicesByArm(before), DevicesByArm(after), device => 1 << (int)device >> 1);
    }

    public MatchGraph Before { get; }

    public MatchGraph After { get; }

    public LabelEvidence BusIds { get; }

    public LabelEvidence Names { get; }

    public LabelEvidence LineIds { get; }

    public PositionEvidence? Position { get; }

    public ValueEvidence[] Loads { get; }

    /// <summary>The columns that divide when a line is split, the steadiest first.</summary>
    public ValueEvidence[] Extents { get; }

    public Weight OfBuses(int old, int current) =>
        Weight.Of(BusIds.Weigh(old, current)).Or(Names.Weigh(old, current))
        + Together(default, Loads, old, current)
        + Together(default, _busKinds, old, current)
        + Weight.Of(Position?.Weigh(old, current) ?? 0);

    /// <summary>Whether ids or positions speak so clearly against two buses that no agreement around them makes them certain.</summary>
    public bool Forbids(IndexPair buses) =>
        BusIds.Forbids(buses.Old, buses.New)
        || (
            Position?.Weigh(buses.Old, buses.New) < Misplaced
            && BusIds.Weigh(buses.Old, buses.New) <= 0
            && Names.Weigh(buses.Old, buses.New) <= 0
        );

    public Weight OfArms(int old, int current) =>
        Weight.Of(LineIds.Weigh(old / 2, current / 2))
        + Together(Together(default, Extents, old / 2, current / 2), _ratings, old / 2, current / 2)
        + Weight.Of(_open?.Weigh(old / 2, current / 2) ?? 0)
        + OfDevices(old, current, old, current);

    /// <summary>For two runs of arms between the same two buses, at least one of which has several.</summary>
    public Weight OfRuns(ReadOnlySpan<int> old, ReadOnlySpan<int> current)
    {
        var values = Together(default, _ratings, old[0] / 2, current[0] / 2);
        foreach (var column in Extents)
            values = values.Or(column.WeighSums(old, current));

        // Pieces usually get new ids, so only an id that is kept says something.
        var id = 0.0;
        foreach (var oldArm in old)
        {
            foreach (var newArm in current)
                id = Math.Max(id, LineIds.Weigh(oldArm / 2, newArm / 2));
        }

        return values + Weight.Of(id) + OfDevices(old[0], current[0], old[^1], current[^1]);
    }

    public void LearnValues(IReadOnlyList<IndexPair> buses, IReadOnlyList<IndexPair> arms)
    {
        buses = Thinned(buses);
        arms = Thinned(arms);
        var lines = LinesOf(arms);
        foreach (var column in Loads.Concat(_busKinds))
            column.Learn(buses);
        foreach (var column in Extents.Concat(_ratings))
            column.Learn(lines);
        Position?.Learn(buses);
        _open?.Learn(lines);
        _devices?.Learn([.. arms, .. arms.Select(pair => new IndexPair(pair.Old ^ 1, pair.New ^ 1))]);
    }

    public void LearnLabels(IReadOnlyList<IndexPair> buses, IReadOnlyList<IndexPair> arms)
    {
        BusIds.Learn(buses);
        Names.Learn(buses);
        LineIds.Learn(LinesOf(arms));
    }

    /// <summary>The lines that must be the same if these buses are.</summary>
    public List<IndexPair> ArmsBetween(IReadOnlyList<IndexPair> buses)
    {
        var partner = MatchGraph.Filled(Before.Buses.Length, -1);
        foreach (var pair in buses)
            partner[pair.Old] = pair.New;
        var arms = new List<IndexPair>();
        foreach (var (old, current) in buses)
        {
            foreach (var arm in Before.ArmsAt(old))
            {
                var head = Before.Head(arm);
                if (partner[head] < 0 && Before.Degree(old) == 1 && After.Degree(current) == 1)
                    arms.Add(new(arm, After.ArmsAt(current)[0]));
                else if (partner[head] >= 0 && old < head && Before.OnlyArm(old, head) == arm)
                    arms.Add(new(arm, After.OnlyArm(current, partner[head])));
            }
        }

        arms.RemoveAll(pair => pair.New < 0);
        return arms;
    }

    private static List<IndexPair> LinesOf(IReadOnlyList<IndexPair> arms) =>
        [.. arms.Select(pair => new IndexPair(pair.Old / 2, pair.New / 2))];

    private static IReadOnlyList<IndexPair> Thinned(IReadOnlyList<IndexPair> pairs) =>
        pairs.Count <= MostSamples
            ? pairs
            : [.. Enumerable.Range(0, MostSamples).Select(i => pairs[(int)((long)i * pairs.Count / MostSamples)])];

    private static ValueEvidence[] Columns<T>(T[] before, T[] after, params Func<T, double?>[] values) =>
        [.. values.Select(value => ValueEvidence.Of(before, after, value)).OfType<ValueEvidence>()];

    // Spread so widely that two classes are hardly ever near each other.
    private static double? ClassNumber(Bus bus) => bus.CustomerClass is { } name ? Math.Exp(StableHash.Of(name) % 8000 / 100.0) : null;

    private static Device[] DevicesByArm(MatchGraph graph)
    {
        var devices = new Device[2 * graph.Lines.Length];
        for (var line = 0; line < graph.Lines.Length; line++)
        {
            devices[2 * line] = graph.Lines[line].FromDevice;
            devices[2 * line + 1] = graph.Lines[line].ToDevice;
        }

        return devices;
    }

    private static Weight Together(Weight weight, ValueEvidence[] columns, int old, int current)
    {
        foreach (var column in columns)
            weight = weight.Or(column.Weigh(old, current));
        return weight;
    }

    private Weight OfDevices(int oldFirst, int newFirst, int oldLast, int newLast) =>
        _devices is null ? default : Weight.Of(_devices.Weigh(oldFirst, newFirst)).Or(_devices.Weigh(oldLast ^ 1, newLast ^ 1));
}
