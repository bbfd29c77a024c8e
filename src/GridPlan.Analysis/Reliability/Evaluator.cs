using GridPlan.Analysis.Restoration;
using GridPlan.Analysis.Sectors;

namespace GridPlan.Analysis.Reliability;

/// <summary>
/// One thread's workspace for evaluating a network by sector, with extra switches that can be changed between evaluations.
/// Once its buffers have grown it does not allocate. The system's totals are the sum of those of the areas.
/// </summary>
internal sealed class Evaluator
{
    private readonly ConnectivityRestoration _connectivity;
    private readonly StagedRestoration? _electrical;
    private readonly RestorationMode _mode;

    public Evaluator(CompiledNetwork compiled, RestorationMode mode, ElectricalAlgorithm algorithm = default)
    {
        (Compiled, _mode, Forest, Outage) = (compiled, mode, new SectorForest(compiled), new Outage(compiled.MomentaryHours));
        _connectivity = new ConnectivityRestoration(compiled.Layout);
        if (mode == RestorationMode.Electrical)
            _electrical = new StagedRestoration(compiled, Forest, mode, algorithm);
    }

    public CompiledNetwork Compiled { get; }

    public SectorForest Forest { get; }

    /// <summary>The result of the latest <see cref="Plan"/>.</summary>
    public Outage Outage { get; }

    /// <summary>Adds or removes a switch as <c>WithSwitches</c> would place it. The line must have room for one.</summary>
    public void SetSwitch(int line, bool installed) => Forest.SetSwitch(line, installed);

    /// <summary>
    /// Whether a switch on a line can change the totals of every area. If not, it changes only those of
    /// <see cref="CompiledNetwork.AreasOfLine"/>.
    /// </summary>
    public bool AffectsEveryArea(int line)
    {
        var (area, otherArea) = Compiled.AreasOfLine(line);
        return _electrical is not null && _electrical.SheddingAreas.AsSpan().ContainsAny(area, otherArea);
    }

    /// <summary>Drops the remembered power flows, so that a benchmark pays for each again.</summary>
    public void ForgetPowerFlows() => _electrical?.Limits?.ForgetVerdicts();

    public OutageTotals Evaluate(CancellationToken cancellation = default)
    {
        var totals = new OutageTotals();
        for (var area = 0; area < Compiled.Areas.Length; area++)
            totals.Add(EvaluateArea(area, cancellation));
        return totals;
    }

    /// <summary>A year of the faults in one area.</summary>
    public OutageTotals EvaluateArea(int area, CancellationToken cancellation = default)
    {
        var (tree, totals) = (Forest[area], new OutageTotals());
        for (var site = 0; site < tree.Sites.Count; site++)
        {
            cancellation.ThrowIfCancellationRequested();
            AddSite(tree, site, ref totals);
        }

        return totals;
    }

    /// <summary>Adds a year of the faults at one of a tree's <see cref="SectorTree.Sites"/>.</summary>
    public void AddSite(SectorTree tree, int site, ref OutageTotals totals)
    {
        Plan(tree, site);
        for (var index = tree.Sites[site].FirstGroup; index >= 0; index = tree.Groups[index].Next)
        {
            ref readonly var group = ref tree.Groups[index];
            totals.Add(Weigh(group), group.FailureRate, group.Lines);
        }
    }

    /// <summary>Restores a fault at a site, into <see cref="Outage"/>.</summary>
    public void Plan(SectorTree tree, int site)
    {
        ref readonly var fault = ref tree.Sites[site];
        if (_electrical is null || _electrical.IsUnconstrained(tree, fault))
            _connectivity.Plan(tree, fault, closesTies: _mode == RestorationMode.Connectivity, Outage);
        else
            _electrical.Plan(tree, fault, Outage);
    }

    /// <summary>The totals of one failure of a group, which goes as last planned.</summary>
    public OutageTotals Weigh(in FaultGroup group)
    {
        var totals = new OutageTotals { UnprovenFaults = Outage.Unproven ? 1 : 0 };
        for (var stage = group.FirstStage; stage < Outage.Stages.Count; stage++)
        {
            if (!Outage.TryExpose(stage, group, out var exposure))
                continue;
            var dead = Outage.Stages[stage].Dead;
            if (exposure.TurnsSustained)
                totals.CustomerInterruptions = dead.Customers;
            if (exposure.Lasts)
                totals.WaitingKw = dead.Kw;
            totals.CustomerHours += dead.Customers * exposure.Hours;
            totals.Kwh += dead.Kw * exposure.Hours;
            for (var curve = 0; curve < Compiled.Costs.CurveCount; curve++)
                totals.Cost += DeadKw(stage, curve) * CostPerKw(curve, exposure);
        }

        totals.CustomerMomentaries = Load.Remainder(Outage.Stages[0].Dead.Customers, totals.CustomerInterruptions);
        return totals;
    }

    public double CostPerKw(int curve, in Exposure exposure) =>
        Compiled.Costs.CostPerKw(curve, exposure.UntilHours) - Compiled.Costs.CostPerKw(curve, exposure.FromHours);

    private double DeadKw(int stage, int curve)
    {
        double included = 0,
            excluded = 0;
        foreach (var term in Outage.TermsOf(stage))
            (term.Excluded ? ref excluded : ref included) += Forest[term.Area].KwOnCurve(term.Sector, term.WithBelow, curve);
        return Load.Remainder(included, excluded);
    }
}
