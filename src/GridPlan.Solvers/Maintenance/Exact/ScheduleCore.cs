using GridPlan.Solvers.Maintenance.Pricing;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Maintenance.Exact;

/// <summary>A pattern other than the anchor's, with how it changes the measures.</summary>
internal sealed record Alternative(byte[] Pattern, double[] Change, double Regret);

/// <summary>Interchangeable pieces, and the alternatives that each of them has, by rising regret.</summary>
internal sealed record Choice(int[] Pieces, Alternative[] Alternatives);

/// <summary>The few decisions that stay open among the schedules that cost at most <see cref="Reach"/> more than the bound.</summary>
internal sealed record ScheduleCore(PricedKnapsack Priced, double Reach, IReadOnlyList<Choice> Choices)
{
    public const int MostPatternsOfOnePiece = 5_000;

    /// <param name="priced">The prices.</param>
    /// <param name="reach">The highest regret to include.</param>
    /// <param name="mostAlternatives">How large the core may be.</param>
    /// <param name="including">A schedule whose patterns are included whatever their regret.</param>
    /// <param name="control">Interrupts the listing.</param>
    /// <returns>Null if the core is too large, or if interrupted.</returns>
    public static ScheduleCore? Within(PricedKnapsack priced, double reach, int mostAlternatives, byte[]? including, SearchControl control)
    {
        var (knapsack, choices) = (priced.Knapsack, new List<Choice>());
        var pricer = new PatternPricer(knapsack);
        foreach (var pieces in priced.Kinds)
        {
            List<byte[]>? patterns = null;
            if (priced.Margins[pieces[0]] <= reach + priced.Noise)
            {
                pricer.Load(pieces[0], priced.Prices);
                var least = pricer.Cheapest(new byte[knapsack.Years]).Value;
                patterns = pricer.ListWithin(least + reach + priced.Noise, MostPatternsOfOnePiece);
                if (patterns is null || control.CheckInterrupted())
                    return null;
            }

            foreach (var piece in including is null ? [] : pieces)
            {
                var pattern = knapsack.PatternOf(including!, piece);
                if (!pattern.SequenceEqual(knapsack.PatternOf(priced.Anchor, piece)))
                    (patterns ??= []).Add(pattern.ToArray());
            }

            if (patterns is null || Undominated(priced, pieces[0], patterns) is not { Length: > 0 } alternatives)
                continue;
            if ((mostAlternatives -= alternatives.Length) < 0)
                return null;
            choices.Add(new(pieces, alternatives));
        }

        return new(priced, reach, choices);
    }

    /// <summary>What is left of a capacity at the anchor; negative where the anchor passes it.</summary>
    public double Room(int measure) => Priced.Knapsack.Capacities[measure] - Priced.AnchorTotals[measure];

    /// <summary>The measures whose capacity has a price or can be passed within this core.</summary>
    public IEnumerable<int> Limiting() =>
        Enumerable
            .Range(1, Priced.Knapsack.Measures - 1)
            .Where(measure => Priced.Prices[measure] > 0 || GreatestSum(other => Math.Max(0, other.Change[measure])) > Room(measure));

    /// <summary>The most that a value of the alternatives can add up to, with every piece at one of them.</summary>
    public double GreatestSum(Func<Alternative, double> value) =>
        Choices.Sum(choice => choice.Pieces.Length * choice.Alternatives.Max(value));

    /// <summary>The anchor, with one more piece of a choice moved for each entry.</summary>
    public byte[] ScheduleWith(IEnumerable<(Choice Choice, Alternative Alternative)> moves)
    {
        byte[] schedule = [.. Priced.Anchor];
        foreach (var group in moves.GroupBy(move => move.Choice))
        {
            foreach (var (piece, move) in group.Key.Pieces.Zip(group))
                move.Alternative.Pattern.CopyTo(Priced.Knapsack.PatternOf(schedule, piece));
        }

        return schedule;
    }

    /// <summary>The bound on all schedules, given one on those within this core.</summary>
    public double Extend(double boundWithin) => Math.Min(boundWithin, Priced.Bound + Reach);

    private static Alternative[] Undominated(PricedKnapsack priced, int piece, List<byte[]> patterns)
    {
        var knapsack = priced.Knapsack;
        var candidates = patterns.Select(pattern =>
        {
            var change = new double[knapsack.Measures];
            knapsack.MeasureChange(piece, knapsack.PatternOf(priced.Anchor, piece), pattern, change);
            return new Alternative(pattern, change, Vectors.Dot(priced.Prices, change));
        });

        // A pattern can be dominated only by the anchor's or by one of no more regret.
        var kept = new List<Alternative>();
        foreach (var candidate in candidates.OrderBy(candidate => (candidate.Regret, candidate.Change.Sum())))
        {
            if (candidate.Change.Min() < 0 && !kept.Exists(other => Vectors.AtMost(other.Change, candidate.Change)))
                kept.Add(candidate);
        }

        return [.. kept];
    }
}
