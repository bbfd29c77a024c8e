using GridPlan.Solvers.Switching;
using GridPlan.Solvers.Switching.Heuristics;
using static GridPlan.Solvers.Tests.Switching.SteppedSearch;

namespace GridPlan.Solvers.Tests.Switching;

public sealed class SwapSearchTests
{
    [Theory]
    [InlineData(SwitchMethod.FirstImprovement)]
    [InlineData(SwitchMethod.BestImprovement)]
    public void A_descent_takes_the_first_or_the_best_swap_that_gains_until_none_does(SwitchMethod method)
    {
        var takeFirst = method == SwitchMethod.FirstImprovement;
        var study = new SwitchStudy { Count = 6, Method = method, Start = SwitchConstruction.Random };
        var run = new SteppedSearch(study, SwitchConstruction.Random);
        var steps = 0;
        while (true)
        {
            var swaps = run.EverySwap(run.Switches, run.Placement.Switches.ToArray(), run.FreePlaces);
            var gaining = swaps.FindAll(swap => swap.Value < run.Value - Rounding);

            Assert.Equal(gaining.Count > 0, run.Swaps.Improve(takeFirst));
            if (gaining.Count == 0)
                break;
            Assert.Equal(takeFirst ? gaining[0].Value : gaining.Min(swap => swap.Value), run.Value, Rounding);
            steps++;
        }

        Assert.True(steps > 2);
        run.AssertSolverAgrees(steps);
    }

    [Fact]
    public void Sample_search_takes_the_best_swap_of_its_samples_and_stops_after_ten_idle_ones_in_a_row()
    {
        var study = new SwitchStudy { Count = 14, Method = SwitchMethod.SampleSearch, Start = SwitchConstruction.Random, Beta = 0.25 };
        var run = new SteppedSearch(study, SwitchConstruction.Random);
        var sameDraws = new SteppedSearch(study, SwitchConstruction.Random).Random;
        int[] Quarter(int[] places) => Construction.Draw(places, places.Length / 4, sameDraws).ToArray();
        var moved = new List<bool>();
        while (moved.Count < 10 || moved[^10..].Contains(true))
        {
            var before = run.Value;
            var sampled = run.EverySwap(run.Switches, Quarter(run.Placement.Switches.ToArray()), Quarter(run.FreePlaces));

            moved.Add(run.Swaps.ImproveBySample());

            Assert.Equal(Math.Min(before, sampled.Min(swap => swap.Value)), run.Value, Rounding);
            Assert.Equal(run.Value < before - Rounding, moved[^1]);
        }

        Assert.True(moved.IndexOf(false) < moved.LastIndexOf(true), "No move came after an idle sample.");
        run.AssertSolverAgrees(moved.Count);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    public void Tabu_search_takes_the_best_swap_to_a_place_not_left_within_the_tenure_unless_one_sets_a_record(int tenure)
    {
        var tabuRecords = 0;
        for (var seed = 1; seed <= 4; seed++)
        {
            var study = new SwitchStudy { Count = 6, Method = SwitchMethod.Tabu, TabuTenure = tenure };
            var run = new SteppedSearch(study, SwitchConstruction.Random, seed);
            var left = new List<int>();
            var heldBack = 0;
            for (var step = 0; step < 100; step++)
            {
                var before = run.Switches;
                var tabu = left.TakeLast(tenure).ToHashSet();
                var swaps = run.EverySwap(before, run.Placement.Switches.ToArray(), run.FreePlaces);
                var records = swaps.FindAll(swap => swap.Value < run.Search.Best.Value - Rounding);
                var expected = records.Count > 0 ? records[0] : swaps.Where(swap => !tabu.Contains(swap.To)).MinBy(swap => swap.Value);

                Assert.True(run.Swaps.MoveWithTabu());

                Assert.Equal(expected.Value, run.Value, Rounding);
                left.Add(Assert.Single(before.Except(run.Switches)));
                heldBack += records.Count == 0 && swaps.Exists(swap => swap.Value < run.Value - Rounding) ? 1 : 0;
                tabuRecords += tabu.Contains(expected.To) ? 1 : 0;
            }

            Assert.True(heldBack > 0, "The list never forbade the best swap.");
            run.AssertSolverAgrees(100);
        }

        Assert.True(tabuRecords > 0, "No record was set on a tabu place.");
    }

    [Fact]
    public void Grasp_descends_from_ten_fresh_constructions()
    {
        var restartsThatPaid = 0;
        for (var seed = 1; seed <= 4; seed++)
        {
            var run = new SteppedSearch(new() { Count = 14, Method = SwitchMethod.Grasp }, SwitchConstruction.SemiGreedy, seed);
            while (run.Swaps.Improve(takeFirst: true)) { }
            var firstDescent = run.Value;
            for (var restart = 1; restart < 10; restart++)
            {
                run.Placement.Reset([]);
                run.Construction.Complete(SwitchConstruction.SemiGreedy);
                while (run.Swaps.Improve(takeFirst: true)) { }
            }

            run.AssertSolverAgrees(10);
            restartsThatPaid += run.Search.Best.Value < firstDescent - Rounding ? 1 : 0;
        }

        Assert.True(restartsThatPaid > 0);
    }

    [Fact]
    public void A_walker_settles_where_no_swap_gains_and_its_walk_gets_out_of_there()
    {
        var escapes = 0;
        for (var seed = 1; seed <= 8; seed++)
        {
            var run = new SteppedSearch(new() { Count = 14 }, SwitchConstruction.Random, seed);
            var walker = new Walker(run.Search, 0);

            var settled = walker.Settle(run.Switches);
            Assert.All(run.EverySwap(), swap => Assert.True(swap.Value > settled.Value - Rounding));

            var walked = walker.Walk(settled, steps: 100);
            Assert.True(walked.Value <= settled.Value);
            escapes += walked.Value < settled.Value - Rounding ? 1 : 0;
        }

        Assert.True(escapes > 0);
    }
}
