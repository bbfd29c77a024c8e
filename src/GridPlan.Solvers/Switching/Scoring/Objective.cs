using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Sectors;

namespace GridPlan.Solvers.Switching.Scoring;

/// <summary>
/// A study's index as a value that is zero or more and that the search lowers: the sum behind the index, or CAIDI itself.
/// </summary>
internal sealed class Objective(SwitchObjective index, CompiledNetwork compiled)
{
    /// <summary>Whether the value is a sum over faults.</summary>
    public bool AddsUp => index != SwitchObjective.Caidi;

    /// <summary>Whether a load that comes back sooner never makes the value worse, on which every bound rests.</summary>
    public bool RewardsSpeed => index is not (SwitchObjective.Caidi or SwitchObjective.Maifi);

    /// <summary>The number of classes of load that an interruption harms differently.</summary>
    public int LoadClasses => index == SwitchObjective.Ecost ? compiled.Costs.CurveCount : 1;

    public double LoadOf(in Segment segment, int loadClass) =>
        index switch
        {
            SwitchObjective.Eens or SwitchObjective.Apse => segment.Load.Kw,
            SwitchObjective.Ecost => segment.Curve == loadClass ? segment.Load.Kw : 0,
            _ => segment.Load.Customers,
        };

    /// <summary>
    /// What the faults of some lines add for each unit of load that they leave without supply for so long after they are found, or until
    /// the repair.
    /// </summary>
    public double Harm(ReadOnlySpan<LineFailure> failures, int loadClass, double hoursAfterFound)
    {
        var harm = 0.0;
        foreach (ref readonly var failure in failures)
        {
            var hours = failure.LocationHours + Math.Min(hoursAfterFound, failure.RepairHours);
            if (hours <= compiled.MomentaryHours)
                continue;
            harm += index switch
            {
                SwitchObjective.Saifi => failure.Rate,
                SwitchObjective.Apse => hoursAfterFound >= failure.RepairHours ? 1 : 0,
                SwitchObjective.Ecost => failure.Rate * compiled.Costs.CostPerKw(loadClass, hours),
                _ => failure.Rate * hours,
            };
        }

        return harm;
    }

    public double ValueOf(in OutageTotals totals) =>
        index switch
        {
            SwitchObjective.Eens => totals.Kwh,
            SwitchObjective.Saifi => totals.CustomerInterruptions,
            SwitchObjective.Saidi or SwitchObjective.Asai => totals.CustomerHours,
            SwitchObjective.Caidi => OutageTotals.Share(totals.CustomerHours, totals.CustomerInterruptions),
            SwitchObjective.Maifi => totals.CustomerMomentaries,
            SwitchObjective.Ecost => totals.Cost,
            _ => totals.WaitingKw,
        };

    /// <summary>The index that a value stands for.</summary>
    public double IndexOf(double value)
    {
        value = Math.Max(0, value);
        var totals = new OutageTotals
        {
            Kwh = value,
            CustomerInterruptions = AddsUp ? value : 1,
            CustomerHours = value,
            CustomerMomentaries = value,
            Cost = value,
            WaitingKw = value,
        };
        return IndexOf(totals.ToIndices(compiled.Total, compiled.ClosedLineCount, hasCosts: true));
    }

    public double IndexOf(ReliabilityIndices indices) =>
        index switch
        {
            SwitchObjective.Eens => indices.EensKwh,
            SwitchObjective.Saifi => indices.Saifi,
            SwitchObjective.Saidi => indices.SaidiHours,
            SwitchObjective.Caidi => indices.CaidiHours,
            SwitchObjective.Asai => indices.Asai,
            SwitchObjective.Maifi => indices.Maifi,
            SwitchObjective.Ecost => indices.Ecost.GetValueOrDefault(),
            _ => indices.Apse,
        };
}
