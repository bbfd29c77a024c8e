using System.Numerics;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>
/// What coordinates say about two buses. It learns from pairs that are known how the older map lies on the newer, and how far a bus
/// is from itself compared with how far it is from its neighbours.
/// </summary>
internal sealed class PositionEvidence
{
    private const double Lowest = -7;
    private const int Grades = 14;

    // Grade 0 ends at this share of a typical span, and each next one at twice the last.
    private const double FinestShare = 1.0 / 512;

    private readonly MatchGraph _after;
    private readonly Complex[] _old;
    private readonly Complex[] _new;
    private readonly double _span;
    private readonly double[] _weights = new double[Grades];
    private MapTransform _transform = MapTransform.Identity;

    private PositionEvidence(MatchGraph before, MatchGraph after)
    {
        _after = after;
        _old = Points(before);
        _new = Points(after);
        var spans = Enumerable
            .Range(0, after.Lines.Length)
            .Select(line => Distance(_new[after.Head(2 * line)], _new[after.Tail(2 * line)]))
            .Where(span => span > 0)
            .ToList();
        _span = spans.Count > 0 ? spans.Order().ElementAt(spans.Count / 2) : 1;
    }

    /// <summary>Null if either side has no coordinates.</summary>
    public static PositionEvidence? Of(MatchGraph before, MatchGraph after) =>
        new[] { before, after }.All(graph => Array.Exists(graph.Buses, bus => bus is { X: not null, Y: not null }))
            ? new(before, after)
            : null;

    public double Weigh(int old, int current) => Grade(old, current) is >= 0 and var grade ? _weights[grade] : 0;

    public void Learn(IReadOnlyList<IndexPair> pairs)
    {
        var placed = pairs.Where(pair => Complex.IsFinite(_old[pair.Old] + _new[pair.New])).ToList();
        _transform = MapTransform.Fit([.. placed.Select(pair => (_old[pair.Old], _new[pair.New]))]);
        var same = new double[Grades];
        var other = new double[Grades];
        foreach (var (old, current) in placed)
        {
            Count(same, Grade(old, current));
            foreach (var arm in _after.ArmsAt(current))
                Count(other, Grade(old, _after.Head(arm)));
        }

        var sameTotal = same.Sum() + 1;
        var otherTotal = other.Sum() + 1;
        var floor = Lowest;
        for (var grade = Grades - 1; grade >= 0; grade--)
        {
            // A grade that neither kind of pair falls in says nothing if it is near, and as much as the last one if it is far.
            var ifSame = (same[grade] + 0.03) / sameTotal;
            var ifOther = (other[grade] + (grade > 8 ? 0.1 * otherTotal : 0.3)) / otherTotal;
            _weights[grade] = floor = placed.Count < 2 ? 0 : Math.Max(floor, Math.Log(ifSame / ifOther));
        }
    }

    /// <summary>Buses that are far nearer to each other than either is to any other.</summary>
    public List<IndexPair> ClearlyNearest()
    {
        var moved = Array.ConvertAll(_old, _transform.Apply);
        var back = Nearest(_new, moved);
        return
        [
            .. Nearest(moved, _new)
                .Select((near, old) => new IndexPair(old, near))
                .Where(pair => pair.New >= 0 && back[pair.New] == pair.Old),
        ];
    }

    private static Complex[] Points(MatchGraph graph) =>
        Array.ConvertAll(graph.Buses, bus => new Complex(bus.X ?? double.NaN, bus.Y ?? double.NaN));

    private static double Distance(Complex one, Complex other) => (one - other).Magnitude;

    // Some of each count goes to the grades beside it, so that a small sample leaves no holes.
    private static void Count(double[] counts, int grade)
    {
        if (grade < 0)
            return;
        counts[grade] += 0.8;
        counts[Math.Max(grade - 1, 0)] += 0.1;
        counts[Math.Min(grade + 1, Grades - 1)] += 0.1;
    }

    private int Grade(int old, int current)
    {
        var distance = Distance(_transform.Apply(_old[old]), _new[current]) / (_span * FinestShare);
        return !double.IsFinite(distance) ? -1
            : distance < 1 ? 0
            : Math.Min(Math.ILogB(distance) + 1, Grades - 1);
    }

    private int[] Nearest(Complex[] points, Complex[] others)
    {
        const int Crowd = 64;
        const double Clearance = 4;
        (long X, long Y) Cell(Complex point) => ((long)Math.Floor(point.Real / _span), (long)Math.Floor(point.Imaginary / _span));
        var cells = Enumerable.Range(0, others.Length).Where(bus => Complex.IsFinite(others[bus])).ToLookup(bus => Cell(others[bus]));
        return Array.ConvertAll(
            points,
            point =>
            {
                if (!Complex.IsFinite(point))
                    return -1;
                var (x, y) = Cell(point);
                var around = Enumerable.Range(0, 9).SelectMany(i => cells[(x + i % 3 - 1, y + i / 3 - 1)]).Take(Crowd).ToList();
                if (around.Count is 0 or Crowd)
                    return -1;
                var nearest = around.MinBy(bus => Distance(point, others[bus]));
                var clear = Clearance * Distance(point, others[nearest]);
                return clear < _span && around.Count(bus => Distance(point, others[bus]) <= clear) == 1 ? nearest : -1;
            }
        );
    }
}
