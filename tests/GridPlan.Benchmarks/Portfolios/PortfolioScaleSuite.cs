using System.Diagnostics;
using GridPlan.Model;
using GridPlan.Solvers;
using GridPlan.Solvers.Portfolios;

namespace GridPlan.Benchmarks.Portfolios;

internal sealed class PortfolioScaleSuite : IBenchmarkSuite
{
    public string Name => "portfolio-scale";

    public string Summary => "1,000 actions over 10 years: time to a gap of 0.01%, memory, and how soon a cancelled run stops.";

    public Task RunAsync(string[] args)
    {
        Measure.Table(
            "auto with 4 resources and a limit of 5 s; times include compiling the model",
            ["Alpha", "Seconds to a gap of 0.01%", "Final gap", "Seconds in all"],
            new[] { 0, 0.1, 1 }.Select(Solve)
        );
        Console.WriteLine($"\nPeak memory: {Measure.PeakMegabytes:N0} MB");

        var model = new PortfolioModel(PortfolioGenerator.Generate(Large(0.1)));
        Measure.Table(
            "Seconds from cancellation to the checked plan, the worst of cancelling after 0.05, 0.3, 1 and 3 s",
            ["Method", "Seconds"],
            new[] { PortfolioMethod.Exact, PortfolioMethod.Auto }.Select(method =>
                new[] { KebabCase.Of(method), $"{new[] { 0.05, 0.3, 1, 3 }.Max(delay => SecondsToStop(model, method, delay)):0.000}" }
            )
        );
        return Task.CompletedTask;
    }

    private static PortfolioRecipe Large(double alpha) =>
        new()
        {
            Years = 10,
            Actions = 1000,
            Resources = 4,
            Alpha = alpha,
        };

    private static string[] Solve(double alpha)
    {
        var portfolio = PortfolioGenerator.Generate(Large(alpha));
        var watch = new GapWatch();
        var plan = PortfolioSolver.Solve(new(portfolio), new(), new() { TimeLimitSeconds = 5 }, watch);
        watch.Report(new() { BestValue = plan.Npv, Bound = plan.Bound });
        return
        [
            $"{alpha}",
            watch.SecondsToGap is { } seconds ? $"{seconds:0.00}" : "never",
            $"{100 * plan.Gap:0.0000}%",
            $"{watch.Seconds:0.00}",
        ];
    }

    private static double SecondsToStop(PortfolioModel model, PortfolioMethod method, double delaySeconds)
    {
        using var cancellation = new CancellationTokenSource();
        var solve = Task.Run(() => PortfolioSolver.Solve(model, new() { Method = method }, cancellation: cancellation.Token));
        Thread.Sleep(TimeSpan.FromSeconds(delaySeconds));
        var clock = Stopwatch.StartNew();
        cancellation.Cancel();
        solve.Wait();
        return clock.Elapsed.TotalSeconds;
    }

    private sealed class GapWatch : IProgress<SolverProgress>
    {
        private readonly Stopwatch _clock = Stopwatch.StartNew();

        public double Seconds => _clock.Elapsed.TotalSeconds;

        public double? SecondsToGap { get; private set; }

        public void Report(SolverProgress value)
        {
            if (value.BestValue >= value.Bound * (1 - 1e-4))
                SecondsToGap ??= Seconds;
        }
    }
}
