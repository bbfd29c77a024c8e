using System.Runtime.InteropServices;
using GridPlan.Solvers.Switching.Scoring;

namespace GridPlan.Solvers.Switching.Heuristics;

/// <summary>
/// One thread of <c>auto</c>. A step shakes the placement, lets the forced switch bring its best companions before the weakest switches
/// elsewhere pay for them all, and descends by swaps. That is how a tie arrives together with the switches that make it useful.
/// Thresholds are in units of the <em>price</em> of a switch: what the weakest one earns.
/// </summary>
internal sealed class Walker
{
    /// <summary>The mean worsening that a walk accepts at its start.</summary>
    private const double HeatInPrices = 0.05;

    /// <summary>A shaken set that is worse by more than this is not worth a descent.</summary>
    private const double HopeInPrices = 0.8;

    /// <summary>Within a walk, a switch is moved again only once what it earns has changed by this share.</summary>
    private const double DisturbedShare = 0.1;

    private const int MostCompanions = 2;

    private readonly SwitchSearch _search;
    private readonly Placement _placement;
    private readonly Random _random;
    private readonly Construction _construction;
    private readonly Shake _shake;

    /// <summary>By place: what its switch earned when no better place for it was last found.</summary>
    private readonly double[] _settledEarning;

    private readonly List<int> _accepted = [];
    private readonly List<double> _acceptedEarnings = [];
    private readonly List<int> _pending = [];

    public Walker(SwitchSearch search, int worker)
    {
        _search = search;
        _placement = search.Placement(worker);
        _random = search.RandomFor(worker);
        _construction = new Construction(search, _placement, _random);
        _shake = new Shake(_placement, _random);
        _settledEarning = new double[search.Problem.Tree.PlaceCount];
    }

    /// <summary>Makes a set fit the limits, completes it, and descends until no switch has a better place.</summary>
    public SwitchSet Settle(int[] start)
    {
        _placement.Reset(start);
        _construction.Trim();
        _construction.Complete(SwitchConstruction.Greedy);
        do
        {
            _search.Board.Offer(_placement);
            foreach (var place in _placement.Switches)
                _settledEarning[place] = double.NaN;
        } while (Descend(pinned: -1));

        return _placement.Snapshot();
    }

    public SwitchSet Restart()
    {
        _placement.Reset([]);
        _construction.Complete(SwitchConstruction.Random);
        return Settle(_placement.Switches.ToArray());
    }

    /// <summary>Takes some steps from a set and returns the best that it met. It accepts worse sets less and less as it goes.</summary>
    public SwitchSet Walk(SwitchSet start, long steps)
    {
        _placement.Reset(start.Switches);
        var price = start.Switches.Length == 0 ? 0 : double.PositiveInfinity;
        foreach (var place in start.Switches)
        {
            if (_search.CheckInterrupted())
                return start;
            price = Math.Clamp(_settledEarning[place] = -_placement.Gain(place), 0, price);
        }

        Accept();
        var best = start;
        var value = start.Value;
        var taken = 0L;
        for (; taken < steps && !_search.CheckInterrupted(); taken++)
        {
            Step(hopeless: value + HopeInPrices * price);
            var slack = HeatInPrices * price * (1 - (double)taken / steps) * -Math.Log(1 - _random.NextDouble());
            if (_placement.Value > value + slack + _search.Tolerance)
            {
                Revert();
                continue;
            }

            value = _placement.Value;
            Accept();
            if (value >= best.Value - _search.Tolerance)
                continue;
            best = _placement.Snapshot();
            _search.Board.Offer(_placement);
        }

        _search.Control.CountIterations(taken);
        return best == start ? start : Settle(best.Switches);
    }

    private void Accept()
    {
        _accepted.Clear();
        _accepted.AddRange(_placement.Switches);
        _acceptedEarnings.Clear();
        foreach (var place in _accepted)
            _acceptedEarnings.Add(_settledEarning[place]);
    }

    private void Revert()
    {
        _placement.Reset(CollectionsMarshal.AsSpan(_accepted));
        for (var index = 0; index < _accepted.Count; index++)
            _settledEarning[_accepted[index]] = _acceptedEarnings[index];
    }

    private void Step(double hopeless)
    {
        var forced = _shake.Apply();
        for (var companions = _random.Next(MostCompanions + 1); companions > 0; companions--)
        {
            var offer = _placement.BestAddition(_search.Tolerance, double.PositiveInfinity, perBurden: true);
            if (offer.Exists)
                _placement.Toggle(offer.Place);
        }

        _construction.Trim(spared: forced);
        _construction.Complete(SwitchConstruction.Greedy);
        if (_placement.Value > hopeless)
            return;

        // Half of the time the others first get to adapt to the forced switch.
        if (_random.Next(2) == 0)
            Descend(pinned: forced);
        Descend(pinned: -1);
    }

    /// <summary>Moves each disturbed switch to the best place for it, until none gains. Returns whether any did.</summary>
    private bool Descend(int pinned)
    {
        var movedAny = false;
        for (var moved = _placement.Count > 0; moved; movedAny |= moved)
        {
            moved = false;
            _pending.Clear();
            _pending.AddRange(_placement.Switches);
            foreach (var place in _pending)
            {
                if (place == pinned || IsUndisturbed(place))
                    continue;
                if (_search.CheckInterrupted())
                    return movedAny || moved;
                moved |= Move(place);
            }

            // A change may also have opened a better place for the weakest switch, wherever that is.
            if (!moved && _construction.LeastEarning(pinned) is var weakest && weakest != pinned)
                moved = Move(weakest);
        }

        return movedAny;
    }

    private bool IsUndisturbed(int place) =>
        !double.IsNaN(_settledEarning[place])
        && Math.Abs(-_placement.Gain(place) - _settledEarning[place]) <= DisturbedShare * _settledEarning[place] + _search.Tolerance;

    private bool Move(int place)
    {
        var earning = -_placement.Gain(place);
        _placement.Toggle(place);
        var offer = _placement.BestAddition(Math.Max(0, earning) + _search.Tolerance, _placement.BudgetLeft, perBurden: false);
        var moves = offer.Exists && offer.Place != place;

        // With electrical limits a switch can do harm, and then it just goes.
        if (!moves && earning < -_search.Tolerance)
            return true;
        _placement.Toggle(moves ? offer.Place : place);
        _settledEarning[moves ? offer.Place : place] = moves ? offer.Merit : earning;
        if (moves && _search.Problem.BudgetBinds)
            _construction.Complete(SwitchConstruction.Greedy);
        return moves;
    }
}
