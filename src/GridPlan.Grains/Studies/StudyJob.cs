using System.Diagnostics;
using GridPlan.Analysis.Simulation;
using GridPlan.Grains.Versions;
using GridPlan.Solvers;
using GridPlan.Solvers.Districting;
using GridPlan.Solvers.Maintenance;
using GridPlan.Solvers.Portfolios;
using GridPlan.Solvers.Switching;

namespace GridPlan.Grains.Studies;

/// <summary>Hands a study to its solver, the same one that the command line calls.</summary>
internal sealed class StudyJob
{
    public required Study Study { get; init; }

    public required ResolvedVersion Version { get; init; }

    /// <summary>For a simulation that compares two versions.</summary>
    public ResolvedVersion? Baseline { get; init; }

    public required SolverOptions Options { get; init; }

    /// <summary>An earlier result, or the best plan of an attempt that was cut short. Solvers that take no start ignore it.</summary>
    public StudyResult? WarmStart { get; init; }

    public required Action<StudyProgress> Report { get; init; }

    public CancellationToken Cancellation { get; init; }

    public StudyResult Solve() =>
        Study switch
        {
            { Switches: { } study } => SolveSwitches(study),
            { Portfolio: { } study } => SolvePortfolio(study),
            { Maintenance: { } study } => SolveMaintenance(study),
            { Districts: { } study } => SolveDistricts(study),
            { Simulation: { } study } => Simulate(study),
            { SimulationComparison: { } paired } => Simulate(paired.Simulation),
            _ => new() { Reliability = Version.CompileReliability().Indices(Study.Reliability, Cancellation) },
        };

    private StudyResult SolveSwitches(SwitchStudy study)
    {
        static StudyResult Wrap(SwitchPlan plan) => new() { Switches = plan };
        study = study with { WarmStart = WarmStart?.Switches?.Switches ?? study.WarmStart };
        return Wrap(SwitchSolver.Solve(Version.RequireNetwork(), study, Options, Progress<SwitchPlan>(Wrap), Cancellation));
    }

    /// <summary>The solver starts from a portfolio's planned counts, so an earlier plan stands in for them where there are none.</summary>
    private StudyResult SolvePortfolio(PortfolioStudy study)
    {
        var (model, portfolio) = (Version.CompilePortfolio(), Version.RequirePortfolio());
        bool StillFits(ActionCounts action) => portfolio.IndexOfAction(action.Action) >= 0 && action.Counts.Count == portfolio.Years.Length;
        var start = model.HasPlan || study.CompletedYears > 0 ? null : WarmStart?.Portfolio?.Actions.Where(StillFits);
        if (start is not null)
            model = new PortfolioModel(portfolio.WithPlan(start));

        StudyResult Wrap(PortfolioPlan plan) => new() { Portfolio = start is null ? plan : plan with { Planned = null } };
        return Wrap(PortfolioSolver.Solve(model, study, Options, Progress<PortfolioPlan>(Wrap), Cancellation));
    }

    private StudyResult SolveMaintenance(NetworkMaintenanceStudy study)
    {
        static StudyResult Wrap(MaintenancePlan plan) => new() { Maintenance = plan };
        var settings = new MaintenanceStudy { Method = study.Method, CurvePoints = study.CurvePoints };
        var progress = Progress<MaintenancePlan>(Wrap);
        return Wrap(NetworkMaintenance.Solve(Version.CompileReliability(), study.Horizon, settings, Options, progress, Cancellation));
    }

    private StudyResult SolveDistricts(DistrictStudy study)
    {
        static StudyResult Wrap(DistrictFront front) => new() { Districts = front };
        return Wrap(DistrictSolver.Solve(Version.RequireNetwork(), study, Options, Progress<DistrictFront>(Wrap), Cancellation));
    }

    private StudyResult Simulate(SimulationStudy study)
    {
        var options = new SimulationOptions
        {
            Seed = Options.Seed,
            Threads = Options.Threads,
            TimeLimitSeconds = Options.TimeLimitSeconds,
        };
        var clock = Stopwatch.StartNew();
        var progress = new Relay<SimulationProgress>(done =>
        {
            var (fraction, seconds) = ((double)done.YearsDone / done.Years, clock.Elapsed.TotalSeconds);
            Report(
                new(
                    new()
                    {
                        Fraction = fraction,
                        Iterations = done.YearsDone,
                        Seconds = seconds,
                    },
                    null
                )
            );
        });
        return Baseline is null
            ? new() { Simulation = Simulator.Run(Version.CompileReliability(), study, options, progress, Cancellation) }
            : new()
            {
                SimulationComparison = Simulator.Compare(
                    Baseline.CompileReliability(),
                    Version.CompileReliability(),
                    study,
                    options,
                    progress,
                    Cancellation
                ),
            };
    }

    private Relay<SolverProgress<TPlan>> Progress<TPlan>(Func<TPlan, StudyResult> wrap)
        where TPlan : class =>
        new(progress =>
        {
            // A plain copy, as the solver's own record holds a delegate and cannot be stored or sent.
            var figures = new SolverProgress
            {
                BestValue = progress.BestValue,
                Bound = progress.Bound,
                Fraction = progress.Fraction,
                Iterations = progress.Iterations,
                Seconds = progress.Seconds,
            };
            Report(new(figures, progress.BestPlan is { } best ? () => wrap(best()) : null));
        });

    /// <summary><see cref="System.Progress{T}"/> would post to the thread pool, where reports can overtake each other.</summary>
    private sealed class Relay<T>(Action<T> report) : IProgress<T>
    {
        public void Report(T value) => report(value);
    }
}
