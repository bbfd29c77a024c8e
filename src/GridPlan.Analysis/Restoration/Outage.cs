using GridPlan.Analysis.Sectors;

namespace GridPlan.Analysis.Restoration;

/// <summary>A sector, alone or with all below it, that is added to a set of load or taken out of it again.</summary>
internal readonly record struct OutageTerm(int Area, int Sector, bool WithBelow, bool Excluded);

/// <summary>The load that is dead from <paramref name="Hours"/> until the next stage, as a run of terms.</summary>
internal readonly record struct OutageStage(double Hours, Load Dead, int FirstTerm, int EndTerm);

/// <summary>What a stage adds to the interruption of its dead load.</summary>
/// <param name="FromHours">Zero in the stage in which the interruption turns sustained, as its earlier minutes then count too.</param>
/// <param name="UntilHours">The next stage or the repair.</param>
/// <param name="Lasts">Whether it is the repair that ends the stage.</param>
internal readonly record struct Exposure(double FromHours, double UntilHours, bool Lasts)
{
    public bool TurnsSustained => FromHours == 0;

    public double Hours => UntilHours - FromHours;
}

/// <summary>
/// Who is without supply after a fault, over time, if no repair came. Stage 0 holds all that is interrupted, until the fault
/// is found; each later stage holds part of the one before, and its hours count from then. The buffers are reused.
/// </summary>
internal sealed class Outage(double momentaryHours)
{
    private Load _included,
        _excluded;

    public Buffer<OutageStage> Stages { get; } = new();

    public Buffer<OutageTerm> Terms { get; } = new();

    /// <summary>All that is interrupted, however briefly: stage 0, and what a recloser cuts off to save a fuse.</summary>
    public OutageStage Interrupted { get; private set; }

    /// <summary>Whether a search for the best restoration was cut short.</summary>
    public bool Unproven { get; set; }

    public void Clear()
    {
        Stages.Clear();
        Terms.Clear();
        Unproven = false;
    }

    public void Include(SectorTree tree, int sector, bool withBelow)
    {
        Terms.Add(new OutageTerm(tree.Area.Index, sector, withBelow, Excluded: false));
        _included += withBelow ? tree.Sectors[sector].Below : tree.Sectors[sector].Own;
    }

    /// <summary>Takes out a sector and all below it, which the stage must also include.</summary>
    public void Exclude(SectorTree tree, int sector)
    {
        Terms.Add(new OutageTerm(tree.Area.Index, sector, WithBelow: true, Excluded: true));
        _excluded += tree.Sectors[sector].Below;
    }

    /// <summary>Makes a stage of the terms given since the last one.</summary>
    public void EndStage(double hours)
    {
        Stages.Add(new OutageStage(hours, _included - _excluded, Stages.Count == 0 ? 0 : Stages[Stages.Count - 1].EndTerm, Terms.Count));
        (_included, _excluded) = (default, default);
        if (Stages.Count == 1)
            Interrupted = Stages[0];
    }

    /// <summary>After the last stage: adds a sector above the fault, and all below it, to <see cref="Interrupted"/>.</summary>
    public void InterruptBriefly(SectorForest forest, SectorTree tree, int sector)
    {
        var first = Terms.Count;
        Include(tree, sector, withBelow: true);
        for (var index = 0; index < Stages[0].EndTerm; index++)
        {
            var term = Terms[index];
            if (term.Area != tree.Area.Index || term.Sector < sector || term.Sector >= tree.Sectors[sector].End)
                Include(forest[term.Area], term.Sector, term.WithBelow);
        }

        Interrupted = new OutageStage(0, _included, first, Terms.Count);
        _included = default;
    }

    public ReadOnlySpan<OutageTerm> TermsOf(in OutageStage stage) => Terms.Span[stage.FirstTerm..stage.EndTerm];

    /// <summary>False if the stage adds nothing: the repair comes first, or the interruption is still momentary at its end.</summary>
    public bool TryExpose(int stage, in FaultGroup fault, out Exposure exposure)
    {
        var from = stage == 0 ? 0 : fault.LocationHours + Stages[stage].Hours;
        var lasts = stage + 1 == Stages.Count || Stages[stage + 1].Hours >= fault.RepairHours;
        var until = fault.LocationHours + (lasts ? fault.RepairHours : Stages[stage + 1].Hours);
        exposure = new Exposure(from > momentaryHours ? from : 0, until, lasts);
        return from < until && until > momentaryHours;
    }
}
