using GridPlan.Solvers.Maintenance.Pricing;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Maintenance.Exact;

/// <summary>
/// The exact knapsack recursion, in rounds of growing reach. A round runs the recursion over each half of the core and joins the
/// halves' states. It finds the optimum if that lies within its reach of the bound, and otherwise raises the bound by its reach.
/// </summary>
/// <param name="priced">The prices.</param>
/// <param name="best">Takes the schedules and bounds.</param>
/// <param name="control">Counts a round as an iteration.</param>
/// <param name="effort">Says when to give up a round.</param>
internal sealed class KnapsackRecursion(PricedKnapsack priced, BestSchedule best, SearchControl control, Effort effort)
{
    // 128 MB for the states of each half.
    private const int MostNumbersOfOneHalf = 16_000_000;
    private const int MostAlternatives = 100_000;
    private const int FewStates = 1_000;
    private const int StatesBetweenChecks = 64;

    // The first round reaches the third least margin, but stays between these shares of the gap.
    private const double LeastFirstShare = 1e-6;
    private const double MostFirstShare = 1.0 / 64;

    // States multiply quickly with the reach, so it grows slowly once they are many.
    private const double GrowthWithFewStates = 2;
    private const double GrowthWithManyStates = 1.2;

    /// <summary>A round that falls short of a proof by less than this factor costs nearly as much as the proof.</summary>
    private const double StretchToProof = 1.12;

    /// <summary>An alternative's weight among the states falls by this power of e as its regret takes up the whole reach.</summary>
    private const double RegretDecay = 8;

    /// <summary>Runs until there is a proof, the search must stop, or a round grows too large.</summary>
    public void Run()
    {
        if (best.Proven)
            return;
        var margins = priced.Margins.Where(margin => margin > priced.Noise).Order();
        var reach = Math.Max(Math.Min(margins.ElementAtOrDefault(2), Gap * MostFirstShare), Gap * LeastFirstShare);
        while (!best.Proven && !control.CheckStop())
        {
            var closesGap = reach >= Gap;
            if (ScheduleCore.Within(priced, Math.Min(reach, Gap), MostAlternatives, including: null, control) is not { } core)
                return;
            if (Round(core) is not { } stateCount)
                return;
            control.CountIterations();
            if (closesGap)
                return;
            reach *= stateCount < FewStates ? GrowthWithFewStates : GrowthWithManyStates;
            if (Gap < StretchToProof * reach)
                reach = Gap;
        }
    }

    // A little more than the difference, so that adding it to the bound again cannot fall short of the cost.
    private double Gap => best.Cost - priced.Bound + priced.Noise;

    /// <returns>The states of the larger half; null if the round was not completed.</returns>
    private int? Round(ScheduleCore core)
    {
        var layout = new StateLayout(core);
        var (firstChoices, secondChoices) = Halve(core);
        if (Recurse(core, layout, firstChoices) is not { } first || Recurse(core, layout, secondChoices) is not { } second)
            return null;

        var room = layout.Room.ToArray();
        var unsettledCost = double.PositiveInfinity;
        var tree = new StateTree(second, 0, layout, effort);
        while (true)
        {
            var pair = CheapestPair(first, second, tree, room);
            var fits = pair.Moves is null || best.Offer(core.ScheduleWith(pair.Moves));
            if (!pair.SearchedAll)
                return null;
            if (fits)
                break;

            // The cheapest pair passes a limit within the grid's error. Look further inside, and prove nothing beyond its cost.
            unsettledCost = Math.Min(unsettledCost, pair.Cost);
            Vectors.AddScaled(room, layout.GridErrors, -2);
            for (var i = 1; i < room.Length; i++)
                room[i] = Math.BitDecrement(room[i]);
        }

        best.RaiseBound(core.Extend(Math.Min(best.Cost, unsettledCost)));
        return Math.Max(first.Count, second.Count);
    }

    /// <summary>Two lists that promise about as many states each.</summary>
    private static (List<Choice> First, List<Choice> Second) Halve(ScheduleCore core)
    {
        List<Choice> first = [];
        List<Choice> second = [];
        var leadOfFirst = 0.0;
        foreach (var choice in core.Choices.OrderByDescending(LogStates))
        {
            if (leadOfFirst <= 0)
            {
                first.Add(choice);
                leadOfFirst += LogStates(choice);
            }
            else
            {
                second.Add(choice);
                leadOfFirst -= LogStates(choice);
            }
        }

        return (first, second);

        double LogStates(Choice choice) => Math.Sqrt(choice.Pieces.Length) * Math.Log(1 + choice.Alternatives.Sum(Weight));

        double Weight(Alternative alternative) => Math.Exp(-RegretDecay * Math.Max(0, alternative.Regret) / core.Reach);
    }

    private StateSet? Recurse(ScheduleCore core, StateLayout layout, List<Choice> choices)
    {
        var ceilings = layout.Room.ToArray();
        foreach (var choice in core.Choices)
            Vectors.AddScaled(ceilings, layout.GreatestFall(choice, choice.Pieces.Length), -1);
        Vectors.AddScaled(ceilings, layout.GridErrors, 4);

        var states = new StateSet(layout, core.Reach, MostNumbersOfOneHalf / layout.Width, effort);
        foreach (var choice in choices.OrderBy(choice => choice.Alternatives[0].Regret))
        {
            Vectors.AddScaled(ceilings, layout.GreatestFall(choice, choice.Pieces.Length), 1);
            if (!states.Decide(choice, ceilings))
                return null;
        }

        return states;
    }

    /// <summary>The cheapest pair of states that fits in the room and beats the best schedule.</summary>
    private StatePair CheapestPair(StateSet first, StateSet second, StateTree tree, double[] room)
    {
        List<(Choice, Alternative)>? moves = null;
        var anchorCost = priced.AnchorTotals[Knapsack.Cost];
        var cost = best.Cost;
        Span<double> ceilings = stackalloc double[room.Length];
        for (var state = 0; state < first.Count; state++)
        {
            if (state % StatesBetweenChecks == 0 && effort.CheckExhausted())
                return new(moves, cost, SearchedAll: false);
            var row = first[state];
            for (var i = 1; i < room.Length; i++)
                ceilings[i] = room[i] - row[i];

            // The tree gives any partner that fits, so ask again for a cheaper one until there is none.
            var partnerCost = double.PositiveInfinity;
            while (true)
            {
                var affordable = cost * (1 - BestSchedule.CostRounding / 2) - anchorCost - row[Knapsack.Cost];
                ceilings[Knapsack.Cost] = Math.Min(affordable, Math.BitDecrement(partnerCost));
                var partner = tree.FindWithin(ceilings);
                if (partner < 0)
                    break;
                partnerCost = second[partner][Knapsack.Cost];
                moves = [.. first.MovesOf(state), .. second.MovesOf(partner)];
                cost = anchorCost + row[Knapsack.Cost] + partnerCost;
            }
        }

        return new(moves, cost, SearchedAll: true);
    }

    /// <param name="Moves">Null if no pair beats the best schedule.</param>
    /// <param name="Cost">Of the schedule that the moves make.</param>
    /// <param name="SearchedAll">False if the effort ran out first, so that a cheaper pair may exist.</param>
    private readonly record struct StatePair(List<(Choice, Alternative)>? Moves, double Cost, bool SearchedAll);
}
