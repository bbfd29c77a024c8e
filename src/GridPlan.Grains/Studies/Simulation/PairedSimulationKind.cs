using GridPlan.Analysis.Simulation;
using GridPlan.Grains.Versions;
using GridPlan.Scenarios;
using GridPlan.Solvers;

namespace GridPlan.Grains.Studies.Simulation;

internal sealed record PairedSimulationStudy
{
    public required string BaselineVersionId { get; init; }

    public required SimulationStudy Simulation { get; init; }
}

internal sealed class PairedSimulationKind : StudyKind<PairedSimulationStudy, SimulationComparison>
{
    public override string Name => "simulationComparison";

    public override string Description => "Takes this version and a baseline through the same simulated years.";

    protected override void RequireInputs(PairedSimulationStudy settings, ResolvedVersion version) =>
        version.RequireNetwork().Topology.RequireRadial();

    protected override IReadOnlyList<string> OtherVersionIds(PairedSimulationStudy settings) => [settings.BaselineVersionId];

    protected override SimulationComparison Solve(PairedSimulationStudy settings, SimulationComparison? warmStart, StudyJob job) =>
        Simulator.Compare(
            job.OtherVersions[settings.BaselineVersionId].CompileReliability(),
            job.Version.CompileReliability(),
            settings.Simulation,
            SimulationKind.OptionsOf(job),
            SimulationKind.ProgressOf(job),
            job.Cancellation
        );

    protected override SolverProgress Figures(SimulationComparison result) =>
        new() { Iterations = result.Alternative.Years, Seconds = result.Alternative.Seconds };

    protected override PlanChanges? Plan(SimulationComparison result, Content target, int? planIndex) => null;

    // A sweep varies the run's own version. The baseline stays as it is.
    protected override IEnumerable<SweepRule> Sweeps(PairedSimulationStudy settings, Content content) =>
        [SweepRule.LoadGrowth(content), SweepRule.VoltageLimit(settings.Simulation.Restoration)];

    protected override PairedSimulationStudy Translate(PairedSimulationStudy settings, IdTranslation ids) => settings;

    protected override SimulationComparison? TranslateWarmStart(SimulationComparison result, IElementIdMap ids) => null;
}
