using GridPlan.Analysis.Restoration;
using GridPlan.Analysis.Sectors;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Reliability;

/// <summary>How far an edit reaches.</summary>
internal static class ChangeReach
{
    /// <summary>By area: whether its faults can go differently in a network that <see cref="CompiledNetwork.TryDerive"/> gave.</summary>
    public static bool[] StaleAreas(CompiledNetwork before, CompiledNetwork after, int[] originOfArea, RestorationMode mode)
    {
        var changed = Array.ConvertAll(originOfArea, origin => origin < 0);
        if (mode != RestorationMode.Electrical)
            return changed;

        // The first voltage control brings the upper limit with it, everywhere.
        var limitsDiffer = HasVoltageControl(before) != HasVoltageControl(after);
        if (limitsDiffer || (after.IsLiterature && (MayShed(before) || MayShed(after))))
            return Array.ConvertAll(changed, _ => true);

        // The feeders of a source share its capacity and voltage, and a fault elsewhere can lean on them over a tie.
        var layout = after.Layout;
        var sources = after.Areas.Where(area => changed[area.Index]).Select(area => layout.Source[area.Start]).ToHashSet();
        var stale = Array.ConvertAll(after.Areas, area => sources.Contains(layout.Source[area.Start]));
        var onChangedSource = (bool[])stale.Clone();
        foreach (var end in layout.TieEnds)
            stale[layout.AreaOf[end.Position]] |= onChangedSource[layout.AreaOf[layout.TieEnds[end.Twin].Position]];
        return stale;
    }

    private static bool HasVoltageControl(CompiledNetwork compiled) => AssumedValues.HasVoltageControl(compiled.Network, compiled.Tally);

    private static bool MayShed(CompiledNetwork compiled)
    {
        try
        {
            return Array.Exists(compiled.Grid.NormalViolations, violation => violation is not null);
        }
        catch (InvalidInputException)
        {
            // The edit removed electrical data. That is for an electrical question to report, if one comes.
            return true;
        }
    }
}
