using System.Diagnostics;
using GridPlan.Model;
using GridPlan.Solvers;
using GridPlan.Solvers.Districting;
using GridPlan.Solvers.Maintenance;
using GridPlan.Solvers.Portfolios;
using GridPlan.Solvers.Switching;
using GridPlan.Solvers.Switching.Generation;

namespace GridPlan.Benchmarks;

internal sealed class TimeLimitSuite : IBenchmarkSuite
{
    private static readonly SolverOptions Limit = new() { TimeLimitSeconds = 5 };

    public string Name => "time-limits";

    public string Summary => "Large solves with a limit of 5 s. [switches] [portfolio] [maintenance] [districts]";

    public Task RunAsync(string[] args)
    {
        var studies = args.Length > 0 ? args : ["switches", "portfolio", "maintenance", "districts"];
        Measure.Table("Wall time with a limit of 5 s", ["Problem", "Method", "Seconds", "Stopped by"], studies.SelectMany(Rows));
        return Task.CompletedTask;
    }

    private static IEnumerable<string[]> Rows(string study)
    {
        switch (study)
        {
            case "switches":
                var network = NetworkGenerator.Generate(new() { Buses = 50_000, Ties = 2_000 });
                return Time("200 switches, 50,000 buses", [SwitchMethod.Auto], method =>
                    SwitchSolver.Solve(network, new() { Count = 200, Method = method }, Limit)
                );
            case "portfolio":
                var portfolio = PortfolioGenerator.Generate(new() { Actions = 10_000, Years = 10, Resources = 4 });
                return Time("10,000 actions, 10 years", [PortfolioMethod.Exact, PortfolioMethod.Auto], method =>
                    PortfolioSolver.Solve(new(portfolio), new() { Method = method }, Limit)
                );
            case "maintenance":
                var problem = MaintenanceGenerator.Generate(new() { Pieces = 100_000, Years = 20 });
                return Time("100,000 pieces, 20 years", [MaintenanceMethod.Anneal, MaintenanceMethod.Auto], method =>
                    MaintenanceSolver.Solve(problem, new() { Method = method }, Limit)
                );
            case "districts":
                var grid = GridGenerator.Generate(new() { Buses = 20_000 });
                return Time("20 districts, 20,000 buses", [DistrictMethod.Auto], method =>
                    DistrictSolver.Solve(grid, new() { Count = 20, Method = method }, Limit)
                );
            default:
                throw new ArgumentException($"There is no study '{study}'.");
        }
    }

    private static IEnumerable<string[]> Time<TMethod>(string problem, TMethod[] methods, Func<TMethod, SolverResult> solve) =>
        methods.Select(method =>
        {
            var clock = Stopwatch.StartNew();
            var result = solve(method);
            return new[] { problem, result.Method, $"{clock.Elapsed.TotalSeconds:0.00}", KebabCase.Of(result.StopReason) };
        });
}
