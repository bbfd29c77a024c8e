using GridPlan.Solvers.Switching.Scoring;

namespace GridPlan.Solvers.Switching.Heuristics;

/// <summary>One switch moved from one place to another, and the placement's value afterwards.</summary>
internal readonly record struct Swap(int From, int To, double Value)
{
    public bool Exists => From >= 0;

    public static Swap None(double ceiling) => new(-1, -1, ceiling);
}

/// <summary>The neighbourhood of every local search in the thesis (section 4.2.2). Moves that a bound rules out are not scored.</summary>
internal sealed class SwapNeighbourhood(SwitchSearch search, Placement placement)
{
    /// <summary>
    /// The affordable swap with the least value below the ceiling, or the first whose value is below <paramref name="goodEnough"/>.
    /// </summary>
    /// <param name="from">Places with switches.</param>
    /// <param name="to">Places to move one to.</param>
    /// <param name="ceiling">The value to beat.</param>
    /// <param name="goodEnough">A value that ends the search at once, even by a move that is tabu.</param>
    /// <param name="isTabu">Whether a place is closed to any other move.</param>
    public Swap Find(
        ReadOnlySpan<int> from,
        ReadOnlySpan<int> to,
        double ceiling,
        double goodEnough = double.NegativeInfinity,
        Predicate<int>? isTabu = null
    )
    {
        var best = Swap.None(ceiling);
        foreach (var removed in from)
        {
            if (best.Value < goodEnough || search.CheckInterrupted())
                break;
            placement.Toggle(removed);
            var (without, budgetLeft) = (placement.Value, placement.BudgetLeft);
            var bounds = placement.GainBounds();
            foreach (var added in to)
            {
                if (without - bounds[added] >= best.Value || added == removed)
                    continue;
                if (placement.Contains(added) || search.Problem.Cost[added] > budgetLeft)
                    continue;
                if (placement.IsCostly && search.CheckInterrupted())
                    break;
                var value = without - (placement.IsCostly ? placement.Gain(added) : bounds[added]);
                if (value < goodEnough || (value < best.Value && isTabu?.Invoke(added) != true))
                    best = new Swap(removed, added, value);
                if (best.Value < goodEnough)
                    break;
            }

            placement.Toggle(removed);
        }

        return best;
    }

    public void Apply(Swap swap)
    {
        placement.Toggle(swap.From);
        placement.Toggle(swap.To);
    }
}
