using GridPlan.Analysis;
using GridPlan.Analysis.Reliability;

namespace GridPlan.Solvers.Switching.Scoring;

/// <summary>
/// Scores a placement by the full analysis, for studies that the <see cref="OutageModel"/> only bounds, such as electrical restoration.
/// Each circuit's restorations are remembered by its state. A circuit's true value is never below its bound, so a move gains at most what
/// it gains in the bound plus the present gap of the circuits that it touches; most moves need no evaluation at all.
/// </summary>
internal sealed class EvaluatedPlacement : Placement
{
    private readonly FaultTree _tree;
    private readonly Evaluator _evaluator;
    private readonly SectorPlacement _bound;
    private readonly Func<bool> _interrupted;
    private readonly StateMemo<OutageTotals> _memo;
    private readonly (ulong Key, OutageTotals Totals)[] _latest;
    private readonly bool[] _affectsEveryCircuit;
    private readonly double[] _gap;
    private readonly double[] _gainBounds;
    private readonly int[] _ranked;
    private readonly double[] _rankedLosses;
    private ulong _sharedKey;
    private double? _value;

    public EvaluatedPlacement(SwitchProblem problem, Func<bool> interrupted, long? memoCapacity = null)
        : base(problem)
    {
        _tree = problem.Tree;
        _interrupted = interrupted;
        _bound = new SectorPlacement(problem);
        _evaluator = problem.Model.CreateEvaluator(problem.Settings);
        _memo = new(memoCapacity ?? Math.Min(1 << 18, 16L * problem.Places.Length * problem.Places.Length));
        _latest = new (ulong, OutageTotals)[_tree.CircuitCount];
        _gap = new double[_tree.CircuitCount];
        _affectsEveryCircuit = new bool[_tree.PlaceCount];
        _gainBounds = new double[_tree.PlaceCount];
        _ranked = new int[problem.Places.Length];
        _rankedLosses = new double[problem.Places.Length];
        foreach (var place in problem.Places)
            _affectsEveryCircuit[place] = _evaluator.AffectsEveryArea(_tree.LineOf(place));
    }

    public override bool IsCostly => true;

    public override double Value => _value ??= Problem.Objective.ValueOf(Totals);

    public OutageTotals Totals
    {
        get
        {
            var totals = new OutageTotals();
            for (var circuit = 0; circuit < _latest.Length; circuit++)
            {
                ref var latest = ref _latest[circuit];
                if (latest.Key != KeyOf(circuit))
                    latest = (KeyOf(circuit), TotalsOf(circuit));
                totals.Add(latest.Totals);
            }

            return totals;
        }
    }

    public override double Gain(int place)
    {
        var objective = Problem.Objective;
        var before = Value;
        var after = new OutageTotals();
        Flip(place, !Contains(place));
        if (IsLocal(place))
        {
            var (first, second) = _tree.CircuitsOf(place);
            before = objective.ValueOf(_latest[first].Totals) + (second == first ? 0 : objective.ValueOf(_latest[second].Totals));
            after.Add(TotalsOf(first));
            if (second != first)
                after.Add(TotalsOf(second));
        }
        else
        {
            for (var circuit = 0; circuit < _latest.Length; circuit++)
                after.Add(TotalsOf(circuit));
        }

        Flip(place, Contains(place));
        return before - objective.ValueOf(after);
    }

    public override ReadOnlySpan<double> GainBounds()
    {
        var wholeGap = Value - _bound.Value;
        for (var circuit = 0; circuit < _gap.Length; circuit++)
            _gap[circuit] = Problem.Objective.ValueOf(_latest[circuit].Totals) - _bound.ValueOf(circuit);

        var gains = _bound.GainBounds();
        foreach (var place in Problem.Places)
        {
            var (first, second) = _tree.CircuitsOf(place);
            _gainBounds[place] =
                gains[place]
                + (
                    !IsLocal(place) ? wholeGap
                    : first == second ? _gap[first]
                    : _gap[first] + _gap[second]
                );
        }

        return _gainBounds;
    }

    public override Offer BestAddition(double floor, double maxCost, bool perBurden)
    {
        var bounds = GainBounds();
        var count = 0;
        foreach (var place in Problem.Places)
        {
            var merit = MeritOf(place, bounds[place], perBurden);
            if (merit > floor && !Contains(place) && Problem.Cost[place] <= maxCost)
                (_ranked[count], _rankedLosses[count++]) = (place, -merit);
        }

        _rankedLosses.AsSpan(0, count).Sort(_ranked.AsSpan(0, count));
        var best = Offer.None(floor);
        for (var rank = 0; rank < count && -_rankedLosses[rank] > best.Merit && !_interrupted(); rank++)
        {
            var merit = MeritOf(_ranked[rank], Gain(_ranked[rank]), perBurden);
            if (merit > best.Merit)
                best = new Offer(_ranked[rank], merit);
        }

        return best;
    }

    protected override void OnToggled(int place)
    {
        Flip(place, Contains(place));
        _value = null;
    }

    /// <summary>Whether a switch changes the value by what it changes in the circuits at its ends.</summary>
    private bool IsLocal(int place) => Problem.Objective.AddsUp && !_affectsEveryCircuit[place];

    private double MeritOf(int place, double gain, bool perBurden) => perBurden ? gain / Problem.Burden[place] : gain;

    private void Flip(int place, bool installed)
    {
        _bound.Toggle(place);
        _evaluator.SetSwitch(_tree.LineOf(place), installed);
        if (_affectsEveryCircuit[place])
            _sharedKey ^= StateKey.OfPlace(place);
    }

    private ulong KeyOf(int circuit) => _bound.ByCircuit.Keys[circuit] ^ SplitMix.At(_sharedKey);

    private OutageTotals TotalsOf(int circuit) =>
        _memo.TryGet(KeyOf(circuit), out var totals) ? totals : _memo.Store(KeyOf(circuit), _evaluator.EvaluateArea(circuit));
}
