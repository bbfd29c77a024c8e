using GridPlan.Solvers.Switching;
using static GridPlan.Solvers.Tests.Switching.SteppedSearch;

namespace GridPlan.Solvers.Tests.Switching;

public sealed class RelinkingTests
{
    private static readonly SwitchStudy Study = new() { Count = 8, Method = SwitchMethod.PathRelinking };

    [Theory]
    [InlineData(3, 3)]
    [InlineData(null, 8)]
    public void Rebuilding_moves_as_many_switches_as_asked_to_places_that_had_none(int? rebuild, int moved)
    {
        var run = new SteppedSearch(Study with { Rebuild = rebuild }, SwitchConstruction.Sample);
        for (var step = 0; step < 20; step++)
        {
            var before = run.Switches;

            run.Relinking.Rebuild();

            Assert.Equal(8, run.Switches.Length);
            Assert.Equal(moved, run.Switches.Except(before).Count());
        }
    }

    [Fact]
    public void Relinking_takes_the_best_swaps_towards_the_guide_stops_one_short_and_returns_the_best_set_on_the_way()
    {
        var bestInTheMiddle = 0;
        for (var seed = 1; seed <= 10; seed++)
        {
            var run = new SteppedSearch(Study, SwitchConstruction.Sample, seed);
            var guide = new SteppedSearch(Study, SwitchConstruction.Sample, seed + 100).Switches;
            var path = PlainPath(run, guide);

            var best = run.Relinking.Relink(guide);

            Assert.Single(guide.Except(run.Switches));
            Assert.Equal(path[^1], run.Value, Rounding);
            Assert.Equal(path.Min(), run.ValueOf(best.Switches), Rounding);
            Assert.Equal(path.Min(), run.Search.Best.Value, Rounding);
            bestInTheMiddle += path.Min() < Math.Min(path[0], path[^1]) - Rounding ? 1 : 0;
        }

        Assert.True(bestInTheMiddle > 0);
    }

    [Fact]
    public void Each_iteration_relinks_the_rebuilt_set_to_the_best_so_far_and_goes_on_from_the_best_of_that_path()
    {
        var run = new SteppedSearch(Study, SwitchConstruction.Sample);
        var byParts = new SteppedSearch(Study, SwitchConstruction.Sample);
        var start = run.Value;
        for (var step = 0; step < 50; step++)
        {
            var guide = byParts.Search.Best.Switches;
            byParts.Relinking.Rebuild();
            byParts.Placement.Reset(byParts.Relinking.Relink(guide).Switches);

            run.Relinking.Step();

            Assert.Equal(byParts.Switches, run.Switches);
        }

        Assert.True(run.Search.Best.Value < start - Rounding);
        run.AssertSolverAgrees(50);
    }

    /// <summary>The value of each set on the path, from its start.</summary>
    private static List<double> PlainPath(SteppedSearch run, int[] guide)
    {
        var switches = run.Switches;
        List<double> values = [run.Value];
        while (guide.Except(switches).Count() > 1)
        {
            var best = run.EverySwap(switches, [.. switches.Except(guide)], [.. guide.Except(switches)]).MinBy(swap => swap.Value);
            switches = [.. switches.Except([best.From]), best.To];
            values.Add(best.Value);
        }

        return values;
    }
}
