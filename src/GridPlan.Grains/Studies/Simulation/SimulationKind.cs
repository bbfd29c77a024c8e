using System.Diagnostics;
using GridPlan.Analysis.Simulation;
using GridPlan.Grains.Versions;
using GridPlan.Scenarios;
using GridPlan.Solvers;

namespace GridPlan.Grains.Studies.Simulation;

internal sealed class SimulationKind : StudyKind<SimulationStudy, SimulationResult>
{
    public override string Name => "simulation";

    public static SimulationOptions OptionsOf(StudyJob job) =>
        new()
        {
            Seed = job.Options.Seed,
            Threads = job.Options.Threads,
            TimeLimitSeconds = job.Options.TimeLimitSeconds,
        };

    public static IProgress<SimulationProgress> ProgressOf(StudyJob job)
    {
        var clock = Stopwatch.StartNew();
        return job.ProgressWithoutPlan<SimulationProgress>(done =>
            new()
            {
                Fraction = (double)done.YearsDone / done.Years,
                Iterations = done.YearsDone,
                Seconds = clock.Elapsed.TotalSeconds,
            }
        );
    }

    protected override void RequireInputs(SimulationStudy settings, ResolvedVersion version) =>
        version.RequireNetwork().Topology.RequireRadial();

    protected override SimulationResult Solve(SimulationStudy settings, SimulationResult? warmStart, StudyJob job) =>
        Simulator.Run(job.Version.CompileReliability(), settings, OptionsOf(job), ProgressOf(job), job.Cancellation);

    protected override SolverProgress Figures(SimulationResult result) => new() { Iterations = result.Years, Seconds = result.Seconds };

    protected override PlanChanges? Plan(SimulationResult result, Content target, int? planIndex) => null;

    protected override IEnumerable<SweepRule> Sweeps(SimulationStudy settings, Content content) =>
        [SweepRule.LoadGrowth(content), SweepRule.VoltageLimit(settings.Restoration)];

    protected override SimulationStudy Translate(SimulationStudy settings, IdTranslation ids) => settings;

    protected override SimulationResult? TranslateWarmStart(SimulationResult result, IElementIdMap ids) => null;
}
