using GridPlan.Analysis.Calibration;
using GridPlan.Grains.Lineages;
using GridPlan.Grains.Runs;
using GridPlan.Grains.Versions;
using GridPlan.Model;
using GridPlan.Scenarios;

namespace GridPlan.Grains.Studies.Calibration;

/// <summary>The network version that applying a calibration makes.</summary>
internal static class CalibratedVersion
{
    /// <summary>Factors hold only for the content that they were fitted on, so any other is refused.</summary>
    public static async Task<NextVersion> OfAsync(RunRecord run, VersionInfo head, VersionResolver versions)
    {
        if (run is not { Status: RunStatus.Succeeded, Result.Value: CalibrationResult result })
            throw new InvalidInputException($"Run '{run.Id}' is no finished calibration.", "Apply a calibration that has succeeded.");
        var fitted = (await versions.ResolveAsync(run.Request.ScenarioVersionId)).RequireNetwork();
        var network = (await versions.ResolveAsync(head)).RequireNetwork();
        return await Task.Run(() =>
        {
            var calibrated = Content.Of(Calibrator.Apply(fitted, result));
            var fits = result.Groups.All(group => group.Lines.All(line => network.IndexOfLine(line) >= 0));
            if (!fits || Content.Of(Calibrator.Apply(network, result)).Digest != calibrated.Digest)
            {
                throw new InvalidInputException(
                    "The calibration was made on other content than the network's head: a plan, or an earlier version.",
                    "Calibrate in a scenario without changes, on the head."
                );
            }

            var record = result.From is null ? "the buses' recorded indices" : $"the outage record, {result.From:O} to {result.To:O}";
            return new NextVersion(VersionKind.Commit, calibrated, $"Calibrate to {record}") { RunId = run.Id };
        });
    }
}
