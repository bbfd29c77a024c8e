namespace GridPlan.Scenarios.Identity.Matching;

// The ways on from a guess: along one line on each side, or along several where lines were split or joined.
internal sealed partial class Alignment
{
    private const int MostArmPairsWithRoutes = 400;
    private const int MostGuessesSearched = 48;

    // Buses that agree so well are not explained better by a cut.
    private const double Unmistakable = 10;

    private const double Telling = 4;

    private static readonly IndexPair NoRoutes = new(-1, -1);

    private enum StepKind
    {
        /// <summary>To a further guess.</summary>
        Continues,

        /// <summary>To buses that are paired.</summary>
        Arrives,

        /// <summary>Out of the region or round a loop, where it is not followed.</summary>
        Leaves,

        /// <summary>The same line to another bus.</summary>
        MovedEnd,
    }

    private void Explore(int node, int index)
    {
        var guess = _guesses[index];
        var oldArms = _before.ArmsAt(_region[node].Bus);
        var newArms = _after.ArmsAt(guess.NewBus);
        var withRoutes =
            node > 0 || _pairing.Old.FreeArmCount(_region[node].Bus) * _pairing.New.FreeArmCount(guess.NewBus) <= MostArmPairsWithRoutes;
        var firstStep = _steps.Count;
        var row = 0;
        var columns = 0;
        foreach (var arm in newArms)
            columns += IsOnward(_pairing.New, arm, guess.Arrival) ? 1 : 0;
        foreach (var oldArm in oldArms)
        {
            if (!IsOnward(_pairing.Old, oldArm, _region[node].Arrival))
                continue;
            var column = 0;
            foreach (var newArm in newArms)
            {
                if (!IsOnward(_pairing.New, newArm, guess.Arrival))
                    continue;
                var step = new Step
                {
                    Row = row,
                    Column = column++,
                    Arms = new(oldArm, newArm),
                    Routes = NoRoutes,
                    Target = -1,
                };
                AddSteps(guess, step, withRoutes);
            }

            row++;
        }

        ref var explored = ref GuessAt(index);
        explored.IsExplored = true;
        explored.FirstStep = firstStep;
        explored.EndStep = _steps.Count;
        explored.Rows = row;
        explored.Columns = columns;
    }

    private static bool IsOnward(PairingSide side, int arm, int arrival) => arm != (arrival ^ 1) && !side.Taken[arm / 2];

    private void AddSteps(in Guess from, Step step, bool withRoutes)
    {
        var (oldArm, newArm) = step.Arms;
        var ends = new IndexPair(_before.Head(oldArm), _after.Head(newArm));
        var line = _evidence.OfArms(oldArm, newArm);
        var areFree = _pairing.AreFree(ends);
        var arrives = _pairing.Old.Partner[ends.Old] == ends.New;
        var buses = areFree ? _evidence.OfBuses(ends.Old, ends.New) : default;
        if (areFree || arrives)
            Add(from, step with { Weight = line.Total }, [oldArm], newArm, buses.Total);
        if (!arrives && (!areFree || (_before.Degree(ends.Old) > 1 && _after.Degree(ends.New) > 1)))
            _steps.Add(step with { Kind = StepKind.MovedEnd, Weight = line.Total + ChangeOdds.MovedEnd });

        var agrees = areFree && !line.IsContradicted && !buses.IsContradicted && _before.Degree(ends.Old) == _after.Degree(ends.New);
        if (withRoutes && !arrives && !(agrees && (_odds.ShapeKept || buses.Total >= Unmistakable)))
            AddRouteSteps(
                from,
                step,
                mayOverlap: line.IsContradicted || buses.IsContradicted || (buses.Total < Telling && !HasExtent(oldArm))
            );
    }

    /// <param name="mayOverlap">Whether both sides may have several lines. A pole as far along the same line is the same pole.</param>
    private void AddRouteSteps(in Guess from, Step step, bool mayOverlap)
    {
        var oldRange = _oldRoutes.From(step.Arms.Old);
        var newRange = _newRoutes.From(step.Arms.New);
        var scale = _evidence.Extents is [var extent, ..] ? extent.Scale : 1;
        for (var oldIndex = oldRange.First; oldIndex < oldRange.End; oldIndex++)
        {
            var old = _oldRoutes[oldIndex];
            for (var newIndex = newRange.First + (old.Count == 1 ? 1 : 0); newIndex < newRange.End; newIndex++)
            {
                var current = _newRoutes[newIndex];
                var overlaps = old.Count > 1 && current.Count > 1;
                if (overlaps && (!mayOverlap || old.Count > 4 || current.Count > 4))
                    break;
                var ends = new IndexPair(old.End, current.End);
                var arrives = _pairing.Old.Partner[ends.Old] == ends.New;
                if (!arrives && !_pairing.AreFree(ends))
                    continue;
                var addsUp = Math.Abs(old.Extent * scale - current.Extent) < 0.15 * current.Extent;
                if (!addsUp && !arrives && old.Count + current.Count > 4)
                    continue;

                var oldArms = _oldRoutes.ArmsOf(oldIndex);
                var newArms = _newRoutes.ArmsOf(newIndex);

                var weight = _evidence.OfRuns(oldArms, newArms).Total;
                if (!IsWithinRegion(oldArms))
                    weight = Math.Min(weight, 0);
                var cut = step with
                {
                    Routes = new(oldIndex, newIndex),
                    Weight = weight + old.Odds + current.Odds,
                    IsSuspect = arrives && HasLineTooMany(oldArms, newArms, old.Extent - current.Extent),
                };
                Add(from, cut, oldArms, newArms[^1], arrives ? 0 : _evidence.OfBuses(ends.Old, ends.New).Total);
            }
        }
    }

    private bool HasExtent(int oldArm) => _evidence.Extents is [var extent, ..] && Math.Abs(extent.Old[oldArm / 2]) > 0;

    /// <summary>Runs that add up only without one of their lines were not cut: an end was moved past that line.</summary>
    private bool HasLineTooMany(ReadOnlySpan<int> oldArms, ReadOnlySpan<int> newArms, double oldSurplus)
    {
        var longer = oldSurplus > 0 ? oldArms : newArms;
        if (_evidence.Extents is not [var extent, ..] || longer.Length == 1)
            return false;
        var sizes = oldSurplus > 0 ? extent.Old : extent.New;
        for (var skipped = 0; skipped < longer.Length; skipped++)
        {
            var size = Math.Abs(sizes[longer[skipped] / 2]);
            if (!(Math.Abs(size - Math.Abs(oldSurplus)) < 1e-6 * size))
                continue;
            int[] rest = [.. longer[..skipped], .. longer[(skipped + 1)..]];
            return (oldSurplus > 0 ? extent.WeighSums(rest, newArms) : extent.WeighSums(oldArms, rest)) > 0.5;
        }

        return false;
    }

    /// <summary>Evidence from outside the region must not count for a step, as its rivals could not gather it.</summary>
    private bool IsWithinRegion(ReadOnlySpan<int> arms)
    {
        foreach (var arm in arms[..^1])
        {
            if (_region.Below(arm) < 0 || !_region.IsOpen(_before.Head(arm)))
                return false;
        }

        return true;
    }

    private void Add(in Guess from, Step step, ReadOnlySpan<int> oldArms, int lastNewArm, double busWeight)
    {
        var isWithin = IsWithinRegion(oldArms);
        if (isWithin && !_pairing.Old.IsFree(_before.Head(oldArms[^1])))
            _steps.Add(step with { Kind = StepKind.Arrives, Weight = step.Weight + _arrivalWeight });
        else if (!isWithin || _region.Below(oldArms[^1]) is not (>= 0 and var node))
            _steps.Add(step with { Kind = StepKind.Leaves, Weight = Math.Min(step.Weight, step.Weight / 2) + Math.Min(busWeight, 0) });
        else if (from.Drop + step.Weight + busWeight > DeepestDrop)
            _steps.Add(step with { Target = Reach(node, lastNewArm, from, step.Weight, busWeight) });
    }

    private int Reach(int node, int newArm, in Guess from, double stepWeight, double busWeight)
    {
        var index = _region[node].FirstGuess;
        for (var searched = 0; index >= 0 && GuessAt(index).Arrival != newArm; searched++)
            index = searched < MostGuessesSearched ? GuessAt(index).Next : -1;
        if (index < 0)
        {
            var bus = _after.Head(newArm);
            var surplus = _after.Degree(bus) - _before.Degree(_region[node].Bus);
            index = _guesses.Count;
            _guesses.Add(
                new()
                {
                    NewBus = bus,
                    Arrival = newArm,
                    Next = _region[node].FirstGuess,
                    Own = busWeight + _degreeWeights[DegreeClass(bus)],
                    Beyond = surplus > 0 ? surplus * _odds.Addition : -surplus * _odds.Removal,
                    Lead = double.NegativeInfinity,
                    Drop = double.NegativeInfinity,
                }
            );
            _region[node].FirstGuess = index;
        }

        ref var guess = ref GuessAt(index);
        var gain = from.Beyond + stepWeight + guess.Own;
        guess.Lead = Math.Max(guess.Lead, from.Lead + gain);
        guess.Drop = Math.Max(guess.Drop, Math.Min(0, from.Drop + gain));
        return index;
    }

    private struct Step
    {
        public StepKind Kind;
        public int Row;
        public int Column;
        public int Target;
        public IndexPair Arms;
        public IndexPair Routes;
        public double Weight;

        /// <summary>It may lead to the right buses, but its lines are never taken as certain.</summary>
        public bool IsSuspect;
    }
}
