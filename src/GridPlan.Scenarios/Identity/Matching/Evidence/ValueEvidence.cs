using System.Runtime.InteropServices;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>
/// What one column says about two elements. It learns from pairs that are known how the column has changed in this export: by what
/// factor, with what rounding, and how often by how much. NaN stands for a value that was not given.
/// </summary>
internal sealed class ValueEvidence
{
    // Any one value may be corrected, however steady the others are.
    private const double Lowest = -5.5;
    private const double PriorPairs = 3;
    private const double PriorDecoys = 10;

    // The grades of a difference: none, up to each of these shares, and more.
    private static readonly double[] Bounds = [0.005, 0.02, 0.08, 0.25];
    private static readonly double[] PriorIfSame = [0.85, 0.02, 0.02, 0.03, 0.03, 0.05];
    private static readonly double[] PriorIfOther = [0.1, 0.01, 0.03, 0.08, 0.2, 0.58];

    private readonly float[] _oldRarity;
    private readonly float[] _newRarity;
    private readonly double _fineStep;
    private readonly double _oldStep;
    private readonly double _newStep;
    private readonly double _zeroShare;
    private readonly double[] _weights = new double[PriorIfSame.Length];
    private double _tolerance;
    private double _zeroKept;
    private double _zeroFilled;
    private double _zeroed;

    private ValueEvidence(double[] before, double[] after)
    {
        Old = before;
        New = after;
        var oldCounts = Counts(before);
        var newCounts = Counts(after);
        _oldRarity = Rarities(before, oldCounts);
        _newRarity = Rarities(after, newCounts);
        IsSteady =
            oldCounts.Sum(count => Math.Min(count.Value, newCounts.GetValueOrDefault(count.Key)))
            >= 0.6 * Math.Min(oldCounts.Values.Sum(), newCounts.Values.Sum());
        _oldStep = RoundingStep(before);
        _newStep = RoundingStep(after);
        _fineStep = Math.Min(_oldStep, _newStep);
        _zeroShare = (after.Count(value => value == 0) + 0.5) / (after.Count(double.IsFinite) + 1);
        Learn([]);
    }

    public double[] Old { get; }

    public double[] New { get; }

    /// <summary>Whether most values occur on both sides. If not, an equal value is a coincidence.</summary>
    public bool IsSteady { get; }

    /// <summary>The newer values over the older, as with growth or another unit.</summary>
    public double Scale { get; private set; } = 1;

    /// <summary>Null if either side lacks the column or has only zeros in it.</summary>
    public static ValueEvidence? Of<T>(T[] before, T[] after, Func<T, double?> value)
    {
        bool IsGiven(T element) => value(element) is not (null or 0);
        double[] Column(T[] elements) => Array.ConvertAll(elements, element => value(element) ?? double.NaN);
        return Array.Exists(before, IsGiven) && Array.Exists(after, IsGiven) ? new(Column(before), Column(after)) : null;
    }

    public double Weigh(int old, int current) => Weigh(Old[old], New[current], Math.Min(_oldRarity[old], _newRarity[current]), _tolerance);

    /// <summary>Compares the sums of several lines, each of which was rounded.</summary>
    public double WeighSums(ReadOnlySpan<int> oldArms, ReadOnlySpan<int> newArms)
    {
        var old = Sum(Old, _oldRarity, oldArms);
        var current = Sum(New, _newRarity, newArms);
        var tolerance = Math.Min((_tolerance + _fineStep / 2) * (oldArms.Length + newArms.Length), 0.15 * Math.Abs(current.Value));
        return Weigh(old.Value, current.Value, Math.Min(old.Rarity, current.Rarity) - 1, tolerance);
    }

    public void Learn(IReadOnlyList<IndexPair> pairs)
    {
        var given = pairs
            .Select(pair => (Old: Old[pair.Old], New: New[pair.New]))
            .Where(pair => double.IsFinite(pair.Old + pair.New))
            .ToList();
        var filled = given.FindAll(pair => pair.Old != 0 && pair.New != 0);
        LearnScale(filled);

        var wereZero = given.Count(pair => pair.Old == 0);
        var filledShare = (given.Count(pair => pair.Old == 0 && pair.New != 0) + 0.05 * PriorPairs) / (wereZero + PriorPairs);
        var zeroedShare = (given.Count - wereZero - filled.Count + 0.03 * PriorPairs) / (given.Count - wereZero + PriorPairs);
        _zeroKept = Math.Max(0, Math.Log((1 - filledShare) / _zeroShare));
        _zeroFilled = Math.Clamp(Math.Log(filledShare / (1 - _zeroShare)), Lowest, 0);
        _zeroed = Math.Clamp(Math.Log(zeroedShare / _zeroShare), Lowest, 0);

        var same = Array.ConvertAll(PriorIfSame, share => share * PriorPairs);
        var other = Array.ConvertAll(PriorIfOther, share => share * PriorDecoys);
        for (var i = 0; i < filled.Count; i++)
        {
            same[Grade(filled[i].Old, filled[i].New, _tolerance)]++;
            other[Grade(filled[i].Old, filled[(i + 1) % filled.Count].New, _tolerance)]++;
        }

        var floor = Lowest;
        for (var grade = _weights.Length - 1; grade > 0; grade--)
        {
            var ifOther = other[grade] / (filled.Count + PriorDecoys) * (1 - _zeroShare);
            var weight = Math.Log(same[grade] / (filled.Count + PriorPairs) / ifOther);
            _weights[grade] = floor = Math.Max(floor, weight);
        }

        _weights[0] = Math.Log(same[0] / (filled.Count + PriorPairs));
    }

    private static (double Value, double Rarity) Sum(double[] values, float[] rarities, ReadOnlySpan<int> arms)
    {
        (double Value, double Rarity) sum = default;
        foreach (var arm in arms)
            sum = (sum.Value + values[arm / 2], Math.Max(sum.Rarity, rarities[arm / 2]));
        return sum;
    }

    private static Dictionary<float, int> Counts(double[] values)
    {
        var counts = new Dictionary<float, int>();
        foreach (var value in values)
        {
            if (value != 0 && double.IsFinite(value))
                CollectionsMarshal.GetValueRefOrAddDefault(counts, (float)value, out _)++;
        }

        return counts;
    }

    /// <summary>For each value, minus the logarithm of the chance that another element has it.</summary>
    private static float[] Rarities(double[] values, Dictionary<float, int> counts)
    {
        // A value that stands once is the rarer, the fewer values repeat at all.
        var repeating = (counts.Values.Count(count => count > 1) + 1f) / (counts.Count + 1);
        var total = values.Count(double.IsFinite);
        return Array.ConvertAll(
            values,
            value => value != 0 && counts.TryGetValue((float)value, out var count) ? MathF.Log(total / (count - 1 + repeating)) : 0
        );
    }

    private static double RoundingStep(double[] values)
    {
        var step = 1.0;
        foreach (var value in values)
        {
            while (step > 1e-9 && Math.Abs(value / step - Math.Round(value / step)) > 1e-4)
                step /= 10;
        }

        return step;
    }

    private void LearnScale(List<(double Old, double New)> filled)
    {
        Scale = 1;
        _tolerance = 0;
        if (filled.Count < 4 || filled.Count(pair => Grade(pair.Old, pair.New, 0) == 0) > 0.6 * filled.Count)
            return;
        var rounded = Math.Max(_oldStep, _newStep) / 2;
        if (filled.Count(pair => Grade(pair.Old, pair.New, rounded) == 0) < 0.4 * filled.Count)
            Scale = filled.Select(pair => Math.Abs(pair.New / pair.Old)).Order().ElementAt(filled.Count / 2);
        _tolerance = Math.Max(_oldStep * Scale, _newStep) / 2;
    }

    private double Weigh(double old, double current, double rarity, double tolerance)
    {
        if (double.IsNaN(old + current))
            return 0;
        if (old == 0)
            return current == 0 ? _zeroKept : _zeroFilled;
        if (current == 0)
            return Math.Abs(old * Scale) <= tolerance ? 0 : _zeroed;
        var grade = Grade(old, current, tolerance);
        return grade == 0 ? Math.Max(Math.Max(_weights[0] + rarity, _weights[1]), 0) : _weights[grade];
    }

    private int Grade(double old, double current, double tolerance)
    {
        var difference = Math.Abs(old * Scale - current);
        var size = Math.Max(Math.Abs(old * Scale), Math.Abs(current));
        if (difference <= tolerance + 1e-7 * size)
            return 0;
        var grade = 1;
        while (grade <= Bounds.Length && difference > Bounds[grade - 1] * size)
            grade++;
        return grade;
    }
}
