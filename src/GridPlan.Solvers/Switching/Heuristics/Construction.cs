using GridPlan.Solvers.Switching.Scoring;

namespace GridPlan.Solvers.Switching.Heuristics;

/// <summary>Brings a placement up or down to its limits, one switch at a time (algorithms 4.1, 4.3 and 4.6 of the thesis).</summary>
internal sealed class Construction(SwitchSearch search, Placement placement, Random random)
{
    private const int SwitchesWithoutClockCheck = 256;

    private readonly SwitchProblem _problem = search.Problem;
    private int[] _free = [];

    public static int SampleSize(double share, int population) => Math.Min(population, Math.Max(1, (int)(share * population)));

    /// <summary>Moves a random sample to the front and returns it.</summary>
    public static Span<int> Draw(Span<int> population, int size, Random random)
    {
        for (var position = 0; position < size; position++)
        {
            var drawn = random.Next(position, population.Length);
            (population[position], population[drawn]) = (population[drawn], population[position]);
        }

        return population[..size];
    }

    /// <param name="kind">How each switch is chosen.</param>
    /// <param name="barred">Places in rising order that the random kinds may not use.</param>
    /// <param name="takesIdle">Whether greedy goes on with switches that gain nothing yet, as the random kinds always do.</param>
    public void Complete(SwitchConstruction kind, int[]? barred = null, bool takesIdle = false)
    {
        var leastGain = takesIdle ? -search.Tolerance : search.Tolerance;
        while (placement.Count < placement.MaxCount && !search.CheckInterrupted())
        {
            var place =
                kind == SwitchConstruction.Greedy
                    ? placement.BestAddition(leastGain, placement.BudgetLeft, perBurden: true).Place
                    : Choose(kind, FreePlaces(placement.BudgetLeft, barred));
            if (place < 0)
                return;
            placement.Toggle(place);
            if (_problem.Study.Curve)
                search.Board.Offer(placement);
        }
    }

    /// <summary>Removes the switches that earn least until the limits hold, and the spared one last.</summary>
    public void Trim(int spared = -1)
    {
        while (!placement.WithinLimits)
            placement.Toggle(search.CheckInterrupted() ? placement.Switches[^1] : LeastEarning(spared));
    }

    /// <summary>The switch whose removal loses least for its burden; the spared one only if there is no other.</summary>
    public int LeastEarning(int spared = -1)
    {
        var (least, leastLoss) = (spared, double.PositiveInfinity);
        for (var position = 0; position < placement.Count; position++)
        {
            var place = placement.Switches[position];
            if (place == spared)
                continue;
            var loss = -placement.Gain(place) / _problem.Burden[place];
            if (loss < leastLoss)
                (least, leastLoss) = (place, loss);
            if ((placement.IsCostly || position >= SwitchesWithoutClockCheck) && search.CheckInterrupted())
                break;
        }

        return least;
    }

    /// <summary>The places without a switch that cost at most so much, in rising order. Valid until the next call.</summary>
    public Span<int> FreePlaces(double maxCost, int[]? barred = null)
    {
        if (_free.Length == 0)
            _free = new int[_problem.Places.Length];
        var count = 0;
        foreach (var place in _problem.Places)
        {
            if (placement.Contains(place) || _problem.Cost[place] > maxCost)
                continue;
            if (barred is null || Array.BinarySearch(barred, place) < 0)
                _free[count++] = place;
        }

        return _free.AsSpan(0, count);
    }

    private int Choose(SwitchConstruction kind, Span<int> free) =>
        free.IsEmpty
            ? -1
            : kind switch
            {
                SwitchConstruction.SemiGreedy => OneOfTheBest(free),
                SwitchConstruction.Sample => BestOf(Draw(free, SampleSize(_problem.Study.Beta, free.Length), random)),
                _ => free[random.Next(free.Length)],
            };

    private int OneOfTheBest(Span<int> free)
    {
        var losses = new double[free.Length];
        var bounds = placement.GainBounds();
        for (var position = 0; position < free.Length; position++)
        {
            if (placement.IsCostly && search.CheckInterrupted())
                return -1;
            var place = free[position];
            losses[position] = -(placement.IsCostly ? placement.Gain(place) : bounds[place]) / _problem.Burden[place];
        }

        losses.AsSpan().Sort(free);
        return free[random.Next(SampleSize(_problem.Study.Alpha, free.Length))];
    }

    private int BestOf(Span<int> sample)
    {
        var best = Offer.None(double.NegativeInfinity);
        var bounds = placement.GainBounds();
        foreach (var place in sample)
        {
            if (bounds[place] / _problem.Burden[place] <= best.Merit)
                continue;
            if (search.CheckInterrupted())
                break;
            var merit = placement.Gain(place) / _problem.Burden[place];
            if (merit > best.Merit)
                best = new Offer(place, merit);
        }

        return best.Place;
    }
}
