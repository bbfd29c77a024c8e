using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Switching.Scoring;

/// <summary>A place to add and its merit: its gain, or its gain per burden.</summary>
internal readonly record struct Offer(int Place, double Merit)
{
    public bool Exists => Place >= 0;

    public static Offer None(double floor) => new(-1, floor);
}

/// <summary>
/// A set of new switches that knows its value, lower being better, and what any change would gain. Every method searches through one.
/// It may hold more than the study allows, since compound moves add before they remove. Not safe to share between threads.
/// </summary>
internal abstract class Placement(SwitchProblem problem)
{
    private readonly int[] _switches = new int[problem.Places.Length];
    private readonly int[] _positionAfter = new int[problem.Tree.PlaceCount];
    private readonly bool[] _wanted = new bool[problem.Tree.PlaceCount];

    public SwitchProblem Problem { get; } = problem;

    /// <summary>The study's limit, or less while a point of the curve is being solved.</summary>
    public int MaxCount { get; set; } = problem.MaxCount;

    public int Count { get; private set; }

    public double Cost { get; private set; }

    /// <summary>In no particular order, which a change may disturb.</summary>
    public ReadOnlySpan<int> Switches => _switches.AsSpan(0, Count);

    public double BudgetLeft => Problem.Budget - Cost;

    public bool WithinLimits => Count <= MaxCount && BudgetLeft >= 0;

    public abstract double Value { get; }

    /// <summary>Whether a <see cref="Gain"/> takes a full evaluation, and so may be less than its bound and is worth avoiding.</summary>
    public virtual bool IsCostly => false;

    public bool Contains(int place) => _positionAfter[place] > 0;

    public bool CanAdd(int place) => Count < MaxCount && !Contains(place) && Problem.Cost[place] <= BudgetLeft;

    /// <summary>How much lower the value would be after <see cref="Toggle"/>.</summary>
    public abstract double Gain(int place);

    /// <summary>By free place: at least its <see cref="Gain"/>. Valid until the next call.</summary>
    public abstract ReadOnlySpan<double> GainBounds();

    /// <summary>The best free place, if there is one.</summary>
    /// <param name="floor">The merit to beat.</param>
    /// <param name="maxCost">Infinite unless the budget binds.</param>
    /// <param name="perBurden">Whether merit is gain per burden, or gain alone.</param>
    public abstract Offer BestAddition(double floor, double maxCost, bool perBurden);

    /// <summary>Adds a switch, or removes the one that is there.</summary>
    public void Toggle(int place)
    {
        var position = _positionAfter[place] - 1;
        if (position < 0)
        {
            _switches[Count] = place;
            _positionAfter[place] = ++Count;
            Cost += Problem.Cost[place];
        }
        else
        {
            var last = _switches[position] = _switches[--Count];
            _positionAfter[last] = position + 1;
            _positionAfter[place] = 0;
            Cost = Count == 0 ? 0 : Cost - Problem.Cost[place];
        }

        OnToggled(place);
    }

    /// <summary>Becomes the given set, changing only what differs.</summary>
    public void Reset(ReadOnlySpan<int> switches)
    {
        foreach (var place in switches)
            _wanted[place] = true;
        for (var position = Count - 1; position >= 0; position--)
        {
            if (!_wanted[_switches[position]])
                Toggle(_switches[position]);
        }

        var cost = 0.0;
        foreach (var place in switches)
        {
            if (!Contains(place))
                Toggle(place);
            _wanted[place] = false;
            cost += Problem.Cost[place];
        }

        Cost = cost;
    }

    public SwitchSet Snapshot()
    {
        var switches = Switches.ToArray();
        Array.Sort(switches);
        return new SwitchSet(switches, Value);
    }

    protected abstract void OnToggled(int place);
}

/// <summary>A fixed set of places in rising order, and its value.</summary>
internal sealed record SwitchSet(int[] Switches, double Value) : IRankedPlan<SwitchSet>
{
    /// <summary>A total order, so that the best of several does not depend on which thread came first.</summary>
    public bool Beats(SwitchSet other) =>
        Value != other.Value ? Value < other.Value
        : Switches.Length != other.Switches.Length ? Switches.Length < other.Switches.Length
        : Switches.AsSpan().SequenceCompareTo(other.Switches) < 0;
}
