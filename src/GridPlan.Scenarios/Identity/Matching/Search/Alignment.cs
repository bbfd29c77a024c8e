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
