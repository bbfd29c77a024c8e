using GridPlan.Analysis.Calibration;
using GridPlan.Grains.Versions;
using GridPlan.Model;
using GridPlan.Scenarios;
using GridPlan.Solvers;

namespace GridPlan.Grains.Studies.Calibration;

internal sealed class CalibrationKind : StudyKind<CalibrationStudy, CalibrationResult>
{
    public override string Name => "calibration";

    public override string Description =>
        "Fits the network to its outage record as that stands at the start, or without one to its buses' recorded indices.";

    public override bool ReadsOutages => true;

    protected override void RequireInputs(CalibrationStudy settings, ResolvedVersion version) =>
        version.RequireNetwork().Topology.RequireRadial();

    protected override CalibrationResult Solve(CalibrationStudy settings, CalibrationResult? warmStart, StudyJob job)
    {
        var result = Calibrator.Fit(job.Version.RequireNetwork(), job.Outages?.ToLog(), settings, job.Cancellation);
        return result with { Warnings = [.. job.Outages?.Warnings ?? [], .. result.Warnings] };
    }

    protected override SolverProgress Figures(CalibrationResult result) => new();

    protected override PlanChanges Plan(CalibrationResult result, Content target, int? planIndex) =>
        throw new InvalidInputException(
            "A calibration describes the network, and has no plan to apply to a scenario.",
            "Apply it to the network, with applyCalibration."
        );

    protected override IEnumerable<SweepRule> Sweeps(CalibrationStudy settings, Content content) => [];

    protected override CalibrationStudy Translate(CalibrationStudy settings, IdTranslation ids) => settings;

    protected override CalibrationResult? TranslateWarmStart(CalibrationResult result, IElementIdMap ids) => null;
}
