using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Maintenance;

/// <summary>
/// Simulated annealing whose step is a short depth search. A step changes one level at random; while that breaks a limit it goes
/// deeper, by the best of a few sampled repairs. The whole chain is then kept or undone by the Metropolis rule. A step is an iteration.
/// </summary>
internal sealed class DepthAnnealing(Knapsack knapsack, BestSchedule best, SearchControl control)
{
    private const int MostDepth = 5;
    private const int RepairSamples = 6;
    private const int DefaultStepsPerDecision = 2_000;
    private const double FinalTemperatureShare = 0.003;

    private readonly Random _random = new(control.Options.Seed);
    private readonly byte[] _schedule = [.. best.Schedule ?? knapsack.Thriftiest()];
    private readonly Stack<Move> _undo = new(MostDepth);
    private double[] _totals = [];

    public byte[] Schedule => _schedule;

    /// <summary>In units of cost: the mean rise that a step accepts.</summary>
    public double Temperature { get; private set; }

    public void Run()
    {
        var steps = control.Options.HasLimit ? long.MaxValue : Math.Max(100_000, (long)DefaultStepsPerDecision * _schedule.Length);
        var hottest = TypicalChange() / 3;
        for (var step = 0L; step < steps; step++)
        {
            if (step % 64 == 0 || step >= control.Options.IterationLimit)
            {
                if (control.CheckStop())
                    break;
                Temperature = hottest * Math.Pow(FinalTemperatureShare, Math.Max((double)step / steps, control.Fraction ?? 0));
            }

            if (step % _schedule.Length == 0)
                Record();
            Step(Temperature);
            control.CountIterations();
        }

        Record();
    }

    /// <summary>Sums afresh, which clears the error that steps gather, and offers the schedule.</summary>
    public void Record()
    {
        _totals = knapsack.Totals(_schedule);
        if (_totals[Knapsack.Cost] < best.Cost)
            best.Offer(_schedule);
    }

    private double TypicalChange() => knapsack.Pieces.Average(piece => (piece.Menu.Costs[^1] - piece.Menu.Costs[0]) / piece.Menu.Count);

    /// <summary>Needs the totals that <see cref="Record"/> sums.</summary>
    public void Step(double temperature)
    {
        var cost = _totals[Knapsack.Cost];
        var excess = Excess(_totals).Sum;
        var piece = _random.Next(knapsack.Pieces.Length);
        _undo.Clear();
        _undo.Push(Apply(new(piece, _random.Next(knapsack.Years), _random.Next(knapsack.Pieces[piece].Menu.Count))));
        var reached = Excess(_totals);
        while (reached.Sum > 0 && _undo.Count < MostDepth && Repair(reached.Worst, reached.Sum) is { } repair)
        {
            _undo.Push(Apply(repair));
            reached = Excess(_totals);
        }

        // Until the budgets and limits are first met, only the excess counts.
        var luck = -Math.Log(1 - _random.NextDouble());
        var keep =
            excess > 0
                ? reached.Sum <= excess * (1 + luck / _schedule.Length)
                : reached.Sum == 0 && _totals[Knapsack.Cost] - cost <= temperature * luck;
        while (!keep && _undo.TryPop(out var move))
            Apply(move);
    }

    /// <summary>Of a few moves that ease a broken limit, the one that costs least for the excess that it removes.</summary>
    private Move? Repair(int measure, double excess)
    {
        var overspent = measure >= knapsack.Spending(0);
        Move? chosen = null;
        var lowestPrice = double.PositiveInfinity;
        Span<double> totals = stackalloc double[knapsack.Measures];
        for (var sample = 0; sample < RepairSamples; sample++)
        {
            var piece = _random.Next(knapsack.Pieces.Length);
            var year = overspent ? measure - knapsack.Spending(0) : _random.Next(measure - Knapsack.Saifi(0) + 1);
            var move = new Move(piece, year, knapsack.PatternOf(_schedule, piece)[year] + (overspent ? -1 : 1));
            if (move.Level < 0 || move.Level >= knapsack.Pieces[piece].Menu.Count)
                continue;
            TotalsAfter(move, totals);
            var relief = excess - Excess(totals).Sum;
            var price = (totals[Knapsack.Cost] - _totals[Knapsack.Cost]) / relief;
            if (relief > 0 && price < lowestPrice)
                (chosen, lowestPrice) = (move, price);
        }

        return chosen;
    }

    /// <returns>The move that undoes it.</returns>
    private Move Apply(Move move)
    {
        TotalsAfter(move, _totals);
        ref var level = ref knapsack.PatternOf(_schedule, move.Piece)[move.Year];
        var undo = move with { Level = level };
        level = (byte)move.Level;
        return undo;
    }

    private void TotalsAfter(Move move, Span<double> totals)
    {
        var current = knapsack.PatternOf(_schedule, move.Piece);
        Span<byte> changed = stackalloc byte[knapsack.Years];
        Span<double> change = stackalloc double[knapsack.Measures];
        current.CopyTo(changed);
        changed[move.Year] = (byte)move.Level;
        knapsack.MeasureChange(move.Piece, current, changed, change);
        for (var measure = 0; measure < change.Length; measure++)
            totals[measure] = _totals[measure] + change[measure];
    }

    /// <summary>By what share the capacities are passed in all, and which is passed most.</summary>
    private (double Sum, int Worst) Excess(ReadOnlySpan<double> totals)
    {
        var sum = 0.0;
        var worst = 0;
        var most = 0.0;
        for (var measure = 1; measure < totals.Length; measure++)
        {
            var over = totals[measure] - knapsack.Capacities[measure] - knapsack.Roundings[measure];
            if (over <= 0)
                continue;
            var share = over / Math.Max(knapsack.Capacities[measure], over);
            sum += share;
            if (share > most)
                (worst, most) = (measure, share);
        }

        return (sum, worst);
    }

    private readonly record struct Move(int Piece, int Year, int Level);
}
