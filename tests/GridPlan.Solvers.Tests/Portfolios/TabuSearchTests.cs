using GridPlan.Solvers.Portfolios;
using GridPlan.Solvers.Portfolios.Methods;
using GridPlan.Solvers.Portfolios.Packing;

namespace GridPlan.Solvers.Tests.Portfolios;

public class TabuSearchTests
{
    private const double Rounding = 1e-6;

    private readonly PortfolioSearch _search = new(new(SmallPortfolios.Meters), PortfolioMethod.Tslp, new(), null, CancellationToken.None);

    private PackingProblem Problem => _search.Problem;

    [Fact]
    public void Reverse_elimination_takes_the_best_exchange_to_a_plan_not_visited_since_the_last_record()
    {
        var tabu = new ReverseEliminationSearch(_search, Problem.Lower);
        var visited = new HashSet<string>();
        var record = 0.0;
        var heldBack = 0;
        for (var step = 0; step < 400; step++)
        {
            int[] before = [.. tabu.Counts];
            visited.Add(Key(before));
            var neighbours = Exchanges(before).ToList();
            var expected = neighbours.Where(plan => !visited.Contains(Key(plan))).Max(Problem.ValueOf);

            Assert.True(tabu.Step());

            Assert.Equal(expected, Problem.ValueOf([.. tabu.Counts]), Rounding);
            Assert.DoesNotContain(Key(tabu.Counts), visited);
            heldBack += neighbours.Max(Problem.ValueOf) > expected + Rounding ? 1 : 0;
            if (expected > record + Rounding)
            {
                record = expected;
                visited = [Key(before)];
            }

            Assert.Equal(record, _search.Best.Value, Rounding);
        }

        Assert.True(heldBack > 0, "The list never forbade the best exchange.");
    }

    [Fact]
    public void The_random_search_neither_repeats_nor_undoes_a_change_for_1000_steps_unless_that_sets_a_record()
    {
        _search.Offer(Problem.Lower);
        var tabu = new RandomTabuSearch(_search, Problem.Lower);
        var listedAtStep = new Dictionary<string, int>();
        var seen = new HashSet<string>();
        for (var step = 0; step < 1100; step++)
        {
            int[] before = [.. tabu.Counts];
            var record = _search.Best.Value;
            bool IsTabu(int[] plan) => listedAtStep.TryGetValue(ChangeKey(before, plan), out var listed) && step - listed <= 1000;
            var additions = Enumerable.Range(0, before.Length).Select(variable => Changed(before, variable, 1)).Where(Problem.Allows);
            var allowed = additions.Where(plan => !IsTabu(plan) || Problem.ValueOf(plan) > record + Rounding).ToList();

            tabu.Step();

            int[] after = [.. tabu.Counts];
            var value = Problem.ValueOf(after);
            Assert.True(Problem.Allows(after));
            Assert.All(allowed, plan => Assert.True(value >= Problem.ValueOf(plan) - Rounding));
            Assert.Equal(Math.Max(record, value), _search.Best.Value, Rounding);
            if (after.SequenceEqual(before))
                continue;
            if (IsTabu(after))
            {
                Assert.True(value > record, $"Step {step} made a tabu change.");
                seen.Add("a tabu record");
                continue;
            }

            if (listedAtStep.ContainsKey(ChangeKey(before, after)))
                seen.Add("a change freed by age");
            if (value < Problem.ValueOf(before))
                seen.Add("a loss");
            listedAtStep[ChangeKey(before, after)] = step;
        }

        Assert.Equal(["a change freed by age", "a loss", "a tabu record"], seen.Order());
    }

    [Theory]
    [InlineData(PortfolioMethod.Tslp)]
    [InlineData(PortfolioMethod.TslpRandom)]
    public void The_solver_runs_the_search_beyond_its_greedy_start(PortfolioMethod method)
    {
        var portfolios = Enumerable.Range(1, 5).Select(seed => PortfolioGenerator.Generate(new() { Actions = 10, Years = 3, Seed = seed }));

        Assert.Contains(portfolios, portfolio => portfolio.Solve(method).Npv > portfolio.Solve(PortfolioMethod.Galp).Npv + Rounding);
    }

    private static string Key(IEnumerable<int> counts) => string.Join(' ', counts);

    /// <summary>The same for a change and its reverse.</summary>
    private static string ChangeKey(int[] before, int[] after)
    {
        var change = after.Zip(before, (to, from) => to - from).ToList();
        var sign = Math.Sign(change.Find(step => step != 0));
        return Key(change.Select(step => sign * step));
    }

    private static int[] Changed(int[] counts, int variable, int step) =>
        [.. counts.Select((count, index) => index == variable ? count + step : count)];

    /// <summary>Drops one execution or none, and then adds another or none. The plan must be feasible after each.</summary>
    private IEnumerable<int[]> Exchanges(int[] counts) =>
        from dropped in Enumerable.Range(Exchange.None, counts.Length + 1)
        let fewer = Changed(counts, dropped, -1)
        where Problem.Allows(fewer)
        from added in Enumerable.Range(Exchange.None, counts.Length + 1)
        let plan = Changed(fewer, added, 1)
        where added != dropped && Problem.Allows(plan)
        select plan;
}
