using System.Runtime.InteropServices;

namespace GridPlan.Scenarios.Identity.Matching;

// Sums the weights of the steps from a guess, and shares its probability out among them.
internal sealed partial class Alignment
{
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
            var isComplete = node == 0 && !step.IsSuspect && step.Kind is StepKind.Arrives or StepKind.MovedEnd;
            if (step.Routes.Old < 0)
                findings.AddLines([step.Arms.Old], [step.Arms.New], probability, isComplete);
            else
                findings.AddLines(_oldRoutes.ArmsOf(step.Routes.Old), _newRoutes.ArmsOf(step.Routes.New), probability, isComplete);
        }
    }
}
