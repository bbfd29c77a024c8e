using GridPlan.Analysis.PowerFlow;
using GridPlan.Analysis.Restoration;
using GridPlan.Analysis.Sectors;

namespace GridPlan.Analysis.Reliability;

/// <summary>What a reader must know before trusting a network's indices.</summary>
internal static class ReliabilityWarnings
{
    // Few utilities anywhere report more, while a rate in percent or a time in minutes soon gives it.
    private const double MostPlausibleSaifi = 50;
    private const double MostPlausibleSaidiHours = 500;
    private const double MostPlausibleCaidiHours = 7 * 24;

    public static IEnumerable<string> Of(CompiledNetwork compiled, RestorationMode mode, OutageTotals totals)
    {
        foreach (var warning in compiled.Network.Topology.Warnings)
            yield return warning;
        if (Array.TrueForAll(compiled.Areas, area => area.FailureRate == 0))
            yield return NothingInterrupts(compiled);
        else if (compiled.Tally.RatesUnknown > 0)
            yield return $"Lines with no failure rate, length or resistance ({compiled.Tally.RatesUnknown:N0}) are taken not to fail.";

        if (compiled.Total.Customers == 0)
            yield return "No bus has customers, so SAIFI, SAIDI, CAIDI, ASAI and MAIFI mean nothing.";
        if (compiled.Total.Kw == 0)
            yield return "Every load is zero, so EENS, ECOST and APSE mean nothing.";
        foreach (var warning in Implausible(totals.ToIndices(compiled.Total, compiled.ClosedLineCount, hasCosts: false)))
            yield return warning;
        if (compiled.Costs.CurveCount > 0 && !compiled.HasCosts)
            yield return $"No ECOST, as some loads ({compiled.Areas.Sum(area => area.BusesWithoutCurve):N0}) have no damage curve.";
        if (compiled.Network.Assumptions.ProtectionSuccess < 1 && CountSelfIsolating(compiled) is > 0 and var selfIsolating)
            yield return $"Parallel lines with breakers at both ends ({selfIsolating:N0}) are taken always to clear their own faults.";
        if (mode != RestorationMode.Electrical)
            yield break;

        foreach (var warning in compiled.Grid.Warnings())
            yield return warning;
        var broken = compiled.Grid.NormalViolations.OfType<LimitViolation>().ToList();
        if (broken.Count > 0)
        {
            var where = broken.Count > 1 ? $" in the circuits of {broken.Count:N0} sources, for one" : "";
            var effect = compiled.IsLiterature
                ? "Under the literature conventions such a circuit sheds load on every fault."
                : "Its load stays supplied, but a feeder or source beyond a limit takes no transfer.";
            yield return $"The normal state already breaks a limit{where}: {broken[0].Description}. {effect}";
        }

        if (totals.UnprovenFaults > 0)
        {
            var faults = Math.Max(1, totals.UnprovenFaults);
            yield return $"For some faults ({faults:N0}) too many sectors are dead to prove the restoration best.";
        }
    }

    private static int CountSelfIsolating(CompiledNetwork compiled) =>
        compiled
            .Network.Topology.Forest.Parallels.Values.SelectMany(group => group)
            .Count(line => compiled.CanFail(line) && !compiled.Interrupts(line));

    private static string NothingInterrupts(CompiledNetwork compiled) =>
        Enumerable.Range(0, compiled.Network.Lines.Length).Any(line => compiled.CanFail(line) && compiled.FailureOf(line).Rate > 0)
            ? "Only parallel lines with breakers at both ends fail, so the indices show no interruptions."
            : "Every failure rate is zero, so the indices show no interruptions.";

    private static IEnumerable<string> Implausible(ReliabilityIndices indices)
    {
        const string CheckBoth = "Check the units of the failure rates and repair times.";
        if (indices.Saifi > MostPlausibleSaifi)
        {
            yield return $"A SAIFI of {indices.Saifi:#,0.#} interruptions a year is implausible. "
                + "Check that the failure rates are per line and year, not in percent, and that lengths are in km.";
        }

        if (indices.SaidiHours > OutageTotals.HoursPerYear)
            yield return $"SAIDI is longer than a year. {CheckBoth}";
        else if (indices.CaidiHours > MostPlausibleCaidiHours)
            yield return $"A CAIDI of {indices.CaidiHours:#,0.#} hours is implausible. Check that the repair times are in hours.";
        else if (indices.SaidiHours > MostPlausibleSaidiHours && indices.Saifi <= MostPlausibleSaifi)
            yield return $"A SAIDI of {indices.SaidiHours:#,0.#} hours a year is implausible. {CheckBoth}";
    }
}
