using GridPlan.Solvers.Maintenance;
using GridPlan.Solvers.Maintenance.Pricing;
using GridPlan.Solvers.Mip;
using GridPlan.Solvers.Search;

namespace GridPlan.Solvers.Tests.Maintenance;

public class PricingTests
{
    [Theory]
    [InlineData(7, 3)]
    [InlineData(4, 6)]
    [InlineData(11, 2)]
    public void Pricing_finds_the_same_patterns_as_listing_them_all(int years, int levels)
    {
        var knapsack = Knapsack.Of(
            MaintenanceGenerator.Generate(
                new()
                {
                    Pieces = 40,
                    Years = years,
                    Levels = levels,
                    BudgetShare = 0.5,
                }
            )
        );
        var (random, pricer) = (new Random(years), new PatternPricer(knapsack));
        for (var piece = 0; piece < knapsack.Pieces.Length; piece++)
        {
            double[] prices =
            [
                1,
                .. Enumerable.Range(1, 2 * years).Select(i => random.Next(2) * random.NextDouble() * (i <= years ? 5e4 : 1)),
            ];
            var values = AllMeasures(knapsack, piece).Select(measures => Vectors.Dot(prices, measures)).Order().ToList();

            pricer.Load(piece, prices);
            var (value, margin) = pricer.Cheapest(new byte[years]);
            Assert.Equal(values[0], value, 1e-8);
            Assert.Equal(values[1] - values[0], margin, 1e-8);
            Assert.Equal(values.Count(other => other <= values[30] + 1e-6), pricer.ListWithin(values[30] + 1e-6, 1000).Count);
        }
    }

    [Theory]
    [InlineData(300, 3, 0.2, null)]
    [InlineData(40, 4, 0.0, null)]
    [InlineData(30, 5, 0.1, null)]
    [InlineData(80, 3, 0.2, 0.55)]
    public void The_bound_is_that_of_the_linear_program_over_every_pattern(int pieces, int years, double beta, double? budgetShare)
    {
        var knapsack = Knapsack.Of(
            MaintenanceGenerator.Generate(
                new()
                {
                    Pieces = pieces,
                    Years = years,
                    Beta = beta,
                    BudgetShare = budgetShare,
                }
            )
        );
        var control = new SearchControl(new(), null, TestContext.Current.CancellationToken);
        var (program, columns) = (new LinearProgram(ObjectiveSense.Minimise), new List<double[]>());
        for (var piece = 0; piece < pieces; piece++)
        {
            var patterns = AllMeasures(knapsack, piece).ToList();
            columns.AddRange(patterns);
            program.AddRow(1, 1, patterns.ConvertAll(measures => new Term(program.AddVariable(0, 1, measures[Knapsack.Cost]), 1)));
        }

        for (var measure = 1; measure < knapsack.Measures; measure++)
            program.AddAtMost(knapsack.Capacities[measure], columns.Select((measures, variable) => new Term(variable, measures[measure])));

        var expected = LpSolver.Solve(program, control).Objective;
        Assert.Equal(expected, PatternRelaxation.Solve(knapsack, new(knapsack), control).Bound, 1e-7 * expected);
    }

    private static IEnumerable<double[]> AllMeasures(Knapsack knapsack, int piece)
    {
        var levels = knapsack.Pieces[piece].Menu.Count;
        return Enumerable
            .Range(0, (int)Math.Pow(levels, knapsack.Years))
            .Select(number =>
            {
                var measures = new double[knapsack.Measures];
                var pattern = Enumerable.Range(0, knapsack.Years).Select(year => (byte)(number / (int)Math.Pow(levels, year) % levels));
                knapsack.Measure(piece, [.. pattern], measures);
                return measures;
            });
    }
}
