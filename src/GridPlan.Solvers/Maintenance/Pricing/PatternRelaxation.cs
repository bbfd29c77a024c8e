using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Maintenance.Pricing;

/// <summary>The first step of every exact method: prices for the limits, a bound, and schedules rounded from the relaxation.</summary>
internal static class PatternRelaxation
{
    /// <returns>The knapsack at the best prices found; null if interrupted before there were any.</returns>
    public static PricedKnapsack? Solve(Knapsack knapsack, BestSchedule best, SearchControl control)
    {
        var near = Ascend(knapsack, best, control);
        if (near is null || best.Proven || control.CheckInterrupted())
            return near;

        var simplex = new PatternSimplex(near, knapsack.Capacities, control);
        if (!simplex.MakeFeasible())
        {
            if (best.Schedule is null && PricedKnapsack.At(knapsack, simplex.Prices, control) is { Bound: > 0 })
                best.RaiseBound(best.Cost);
            return near;
        }

        simplex.Minimise(Knapsack.Cost);
        var rounded = OfferRoundings(knapsack, simplex.Basis, best);
        var vertex = PricedKnapsack.At(knapsack, simplex.Prices, control);
        var priced = vertex is not null && vertex.Bound >= near.Bound - near.Noise ? vertex : near;
        best.RaiseBound(priced.Bound);
        if (!rounded)
            RoundWithRoomToSpare(priced, simplex.Basis, best, control);
        return priced;
    }

    /// <summary>
    /// The ascent's anchors circle the optimum, each keeping some of the limits. The best of their levels, piece by piece, keeps
    /// them all, so a search that is cut short here still has a good schedule.
    /// </summary>
    private static PricedKnapsack? Ascend(Knapsack knapsack, BestSchedule best, SearchControl control)
    {
        var (merged, unkept) = (knapsack.Thriftiest(), Enumerable.Range(Knapsack.Saifi(0), knapsack.Years).ToHashSet());
        return new PriceAscent(knapsack, Knapsack.Cost, Enumerable.Range(1, knapsack.Measures - 1)).Run(control, priced =>
        {
            best.RaiseBound(priced.Bound);
            if (knapsack.Fits(priced.AnchorTotals))
                best.Offer(priced.Anchor);
            if (unkept.RemoveWhere(measure => priced.AnchorTotals[measure] <= knapsack.Capacities[measure]) > 0)
                Raise(merged, priced.Anchor);
            if (unkept.Count == 0)
            {
                best.Offer(merged);
                Array.Clear(merged);
                unkept.UnionWith(Enumerable.Range(Knapsack.Saifi(0), knapsack.Years));
            }

            return best.Proven;
        });
    }

    private static void Raise(Span<byte> levels, ReadOnlySpan<byte> floors)
    {
        for (var i = 0; i < levels.Length; i++)
            levels[i] = Math.Max(levels[i], floors[i]);
    }

    /// <returns>Whether a rounding fits.</returns>
    private static bool OfferRoundings(Knapsack knapsack, PatternBasis basis, BestSchedule best)
    {
        // A mixed piece that gets the best of its levels in each year has no more SAIFI than the mix, so only a budget can object.
        byte[] safe = [.. basis.Keys],
            nearest = [.. basis.Keys];
        foreach (var mixes in basis.Mixes.GroupBy(mix => mix.Piece))
        {
            var largest = mixes.MaxBy(mix => mix.Share);
            if (largest.Share > 1 - mixes.Sum(mix => mix.Share))
                largest.Pattern.CopyTo(knapsack.PatternOf(nearest, mixes.Key));
            foreach (var mix in mixes)
                Raise(knapsack.PatternOf(safe, mix.Piece), mix.Pattern);
        }

        return best.Offer(nearest) | best.Offer(safe);
    }

    /// <summary>Solves again with ever smaller capacities, until what rounding adds fits in the room set aside.</summary>
    private static void RoundWithRoomToSpare(PricedKnapsack priced, PatternBasis basis, BestSchedule best, SearchControl control)
    {
        var knapsack = priced.Knapsack;
        var least = knapsack.SafestTotals.Zip(knapsack.ThriftiestTotals, Math.Min).ToArray();
        var changes = basis.Mixes.Select(mix => mix.Change).DefaultIfEmpty(new double[knapsack.Measures]).ToList();
        for (var spare = 0.25; spare <= 8 && !control.CheckInterrupted(); spare *= 2)
        {
            double[] capacities =
            [
                .. knapsack.Capacities.Select(
                    (capacity, measure) =>
                        capacity - Math.Min(spare * changes.Max(change => Math.Abs(change[measure])), (capacity - least[measure]) / 2)
                ),
            ];
            capacities[Knapsack.Cost] = 0;
            var simplex = new PatternSimplex(priced, capacities, control);
            if (!simplex.MakeFeasible())
                return;
            simplex.Minimise(Knapsack.Cost);
            if (OfferRoundings(knapsack, simplex.Basis, best))
                return;
        }
    }
}
