using System.Runtime.InteropServices;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>
/// Weighs all plausible ways to lay a <see cref="Region"/> of the older network on the newer, and gives each pair of buses and of lines
/// its probability. Guesses spread outwards within a beam, weights are summed inwards, and probabilities flow outwards again.
/// </summary>
internal sealed partial class Alignment
{
    private const int BeamGuesses = 12;
    private const double BeamWidth = 18;
    private const double DeepestDrop = -24;
    private const double Negligible = 1e-7;

    private readonly ExportEvidence _evidence;
    private readonly Pairing _pairing;
    private readonly ChangeOdds _odds;
    private readonly MatchGraph _before;
    private readonly MatchGraph _after;
    private readonly Region _region;
    private readonly Routes _oldRoutes;
    private readonly Routes _newRoutes;
    private readonly ArmAssignment _assignment = new();
    private readonly List<Guess> _guesses = [];
    private readonly List<Step> _steps = [];
    private readonly List<double> _leads = [];
    private readonly List<double> _keptElsewhere = [];
    private readonly double[] _degreeWeights = new double[6];

    // For a line that ends at the very bus that it should.
    private readonly double _arrivalWeight;
    private bool _allowsMoves;

    public Alignment(ExportEvidence evidence, Pairing pairing, ChangeOdds odds)
    {
        _evidence = evidence;
        _pairing = pairing;
        _odds = odds;
        _before = evidence.Before;
        _after = evidence.After;
        _region = new(pairing.Old);
        var extent = evidence.Extents.FirstOrDefault();
        _oldRoutes = new(pairing.Old, extent?.Old, odds.Join, bus => InnerOdds(_before, bus, -4) + evidence.BusIds.WeighRemoval(bus));
        _newRoutes = new(pairing.New, extent?.New, odds.Split, bus => InnerOdds(_after, bus, -1) + evidence.BusIds.WeighAddition(bus));
        _arrivalWeight = Math.Log(_after.Buses.Length) + 4;
        for (var bus = 0; bus < _after.Buses.Length; bus++)
            _degreeWeights[DegreeClass(bus)]++;

        // A rare number of lines says more than a common one. Where the whole shape is kept, even a run of like poles says something.
        for (var degree = 0; degree < _degreeWeights.Length; degree++)
            _degreeWeights[degree] = Math.Clamp(
                Math.Log((_after.Buses.Length + 1) / (_degreeWeights[degree] + 1)),
                odds.ShapeKept ? 0.3 : 0,
                3
            );
    }

    public int Size => _region.Count;

    public bool IsCutShort => _region.IsCutShort;

    /// <summary>After <see cref="Report"/>: whether a line that was moved to a bus nearby had a part in it.</summary>
    public bool SawMove { get; private set; }

    /// <summary>The weight of all that lies around a pair of buses, which must be paired.</summary>
    public double Weigh(IndexPair root, int junctions)
    {
        _region.Grow(root.Old, junctions);
        _guesses.Clear();
        _steps.Clear();
        _oldRoutes.Clear();
        _newRoutes.Clear();
        _guesses.Add(
            new()
            {
                NewBus = root.New,
                Arrival = -1,
                Next = -1,
            }
        );
        _region[0].FirstGuess = 0;
        for (var node = 0; node < _region.Count; node++)
        {
            if (_region[node].IsOpen)
                SpreadFrom(node);
        }

        return Sum(allowsMoves: true);
    }

    public double Sum(bool allowsMoves)
    {
        _allowsMoves = allowsMoves;
        for (var node = 0; node < _region.Count; node++)
            _region[node].BestWeight = 0;
        for (var node = _region.Count - 1; node >= 0; node--)
            SumAt(node);
        return _guesses[0].Beyond;
    }

    /// <summary>After <see cref="Weigh"/>: what is at all probable.</summary>
    public void Report(Findings findings)
    {
        findings.Clear();
        SawMove = false;
        for (var index = 0; index < _guesses.Count; index++)
            GuessAt(index).Probability = index == 0 ? 1 : 0;
        for (var node = 0; node < _region.Count; node++)
        {
            var first = findings.Buses.Count;
            for (var index = _region[node].FirstGuess; index >= 0; index = _guesses[index].Next)
            {
                ref var guess = ref GuessAt(index);
                if (guess.Probability < Negligible)
                    continue;
                if (node > 0)
                    findings.AddBus(
                        first,
                        new(_region[node].Bus, guess.NewBus),
                        guess.Probability,
                        guess.IsExplored || _region.IsHub(_region[node].Bus)
                    );
                if (guess.IsExplored)
                    Distribute(node, guess, findings);
            }
        }
    }

    private static double InnerOdds(MatchGraph graph, int bus, double ifLoaded) =>
        graph.Buses[bus] is { Source: true } or { PKw: > 0 } or { Customers: > 0 } ? ifLoaded : 0;

    private ref Guess GuessAt(int index) => ref CollectionsMarshal.AsSpan(_guesses)[index];

    private int DegreeClass(int newBus) => Math.Min(_after.Degree(newBus), _degreeWeights.Length - 1);

    private void SpreadFrom(int node)
    {
        _leads.Clear();
        for (var index = _region[node].FirstGuess; index >= 0; index = _guesses[index].Next)
            _leads.Add(GuessAt(index).Lead + GuessAt(index).Beyond);
        if (_leads.Count == 0)
            return;
        _leads.Sort();
        var least = Math.Max(_leads[^1] - BeamWidth, _leads[Math.Max(0, _leads.Count - BeamGuesses)]);
        var room = 2 * BeamGuesses;
        for (var index = _region[node].FirstGuess; index >= 0; index = _guesses[index].Next)
        {
            ref var guess = ref GuessAt(index);
            var promising = guess.Lead + guess.Beyond >= least && guess.Drop + guess.Beyond > DeepestDrop;
            if (promising && (node == 0 || _after.Degree(guess.NewBus) <= 2 * ArmAssignment.MostExact) && room-- > 0)
                Explore(node, index);
        }
    }

    private void SumAt(int node)
    {
        ref var here = ref _region[node];
        (double Weight, int Arrival) best = (0, -1);
        for (var index = here.FirstGuess; index >= 0; index = _guesses[index].Next)
        {
            ref var guess = ref GuessAt(index);
            if (guess.IsExplored)
            {
                Fill(node, guess);
                guess.Beyond = _assignment.Total() + guess.Rows * _odds.Removal + guess.Columns * _odds.Addition;
                foreach (var kept in _keptElsewhere)
                    guess.Beyond += kept;
            }

            if (guess.Own + guess.Beyond > best.Weight)
                best = (guess.Own + guess.Beyond, guess.Arrival);
        }

        if (node == 0)
            return;
        here.BestArrival = best.Arrival;
        here.MovedWeight = best.Arrival < 0 ? 0 : MovedNearby(here.Arrival, best.Arrival, best.Weight);
        here.BestWeight = Math.Max(here.BestWeight, best.Weight);
        _region[here.Parent].BestWeight = Math.Max(_region[here.Parent].BestWeight, here.BestWeight);
    }

    /// <summary>
    /// What lies beyond an arm may have been connected elsewhere, so its weight is not lost with the arm. Without this, a large branch
    /// that was moved would pay for any wrong pairs that lead to it.
    /// </summary>
    private double KeptElsewhere(int arm, int newBus) =>
        Math.Max(KeptNearby(arm, newBus), _region.Below(arm) is >= 0 and var node ? _region[node].BestWeight - _arrivalWeight : 0);

    private double KeptNearby(int arm, int newBus)
    {
        var kept = 0.0;
        if (_region.Below(arm) is >= 0 and var node)
        {
            ref var below = ref _region[node];
            kept = below.MovedWeight > 0 && _after.Tail(below.BestArrival) != newBus ? below.MovedWeight : 0;
        }
        else if (_pairing.Old.Partner[_before.Head(arm)] is >= 0 and var partner && _after.Degree(partner) <= ArmAssignment.MostExact)
        {
            foreach (var back in _after.ArmsAt(partner))
            {
                if (!_pairing.New.Taken[back / 2] && _after.Head(back) != newBus)
                    kept = Math.Max(kept, MovedNearby(arm, back ^ 1, _arrivalWeight));
            }
        }

        return Math.Max(kept, 0);
    }

    /// <summary>Against a removal and an addition: that a line with its values unchanged now starts at another bus nearby.</summary>
    private double MovedNearby(int oldArm, int newArm, double beyond) =>
        _allowsMoves && _evidence.OfArms(oldArm, newArm) is { IsContradicted: false, Total: > 1 } line
            ? beyond + line.Total + ChangeOdds.MovedNearby - _odds.Removal - _odds.Addition
            : 0;

    /// <summary>Against both its arms staying alone.</summary>
    private double OddsOf(in Step step)
    {
        var odds = step.Weight - _odds.Removal - _odds.Addition;
        if (step.Target >= 0)
            odds += GuessAt(step.Target).Own + GuessAt(step.Target).Beyond;
        return step.Kind == StepKind.MovedEnd ? odds : odds - _keptElsewhere[step.Row];
    }

    private void Fill(int node, in Guess guess)
    {
        _keptElsewhere.Clear();
        foreach (var arm in _before.ArmsAt(_region[node].Bus))
        {
            if (IsOnward(_pairing.Old, arm, _region[node].Arrival))
                _keptElsewhere.Add(KeptElsewhere(arm, guess.NewBus));
        }

        _assignment.Reset(guess.Rows, guess.Columns);
        foreach (ref readonly var step in CollectionsMarshal.AsSpan(_steps)[guess.FirstStep..guess.EndStep])
            _assignment.Add(step.Row, step.Column, OddsOf(step));
    }

    private void Distribute(int node, in Guess guess, Findings findings)
    {
        Fill(node, guess);
        _assignment.Normalise();
        if (guess.Probability > Findings.Doubt)
        {
            foreach (var arm in _before.ArmsAt(_region[node].Bus))
                SawMove |= IsOnward(_pairing.Old, arm, _region[node].Arrival) && KeptNearby(arm, guess.NewBus) > 0;
        }

        foreach (ref readonly var step in CollectionsMarshal.AsSpan(_steps)[guess.FirstStep..guess.EndStep])
        {
            var probability = guess.Probability * Math.Exp(OddsOf(step) + _assignment[step.Row, step.Column]);
            if (step.Target >= 0)
                GuessAt(step.Target).Probability += probability;
            if (probability < Negligible)
                continue;
            var isComplete = node == 0 && step.Kind is StepKind.Arrives or StepKind.MovedEnd;
            if (step.Routes.Old < 0)
                findings.AddLines([step.Arms.Old], [step.Arms.New], probability, isComplete);
            else
                findings.AddLines(_oldRoutes.ArmsOf(step.Routes.Old), _newRoutes.ArmsOf(step.Routes.New), probability, isComplete);
        }
    }

    /// <summary>That a bus of the region is a certain newer one, reached by a certain arm.</summary>
    private struct Guess
    {
        public int NewBus;
        public int Arrival;
        public int Next;
        public int FirstStep;
        public int EndStep;
        public int Rows;
        public int Columns;
        public bool IsExplored;

        /// <summary>The weight of the two buses.</summary>
        public double Own;

        /// <summary>The weight of what lies beyond; until it is explored, of the difference in lines.</summary>
        public double Beyond;

        /// <summary>The weight of the best way here from the root.</summary>
        public double Lead;

        /// <summary>How far that weight has fallen from its peak.</summary>
        public double Drop;
        public double Probability;
    }
}
