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
    private readonly Protection _protection;
    private readonly Buffer<FaultCase> _cases = new();

    // For the faults whose automatic switches are operated by hand.
    private readonly SectorForest? _forestByHand;
    private readonly StagedRestoration? _electricalByHand;

    public Evaluator(CompiledNetwork compiled, RestorationMode mode, ElectricalAlgorithm algorithm = default)
    {
        (Compiled, _mode, Forest, Outage) = (compiled, mode, new SectorForest(compiled), new Outage(compiled.MomentaryHours));
        _connectivity = new ConnectivityRestoration(compiled.Layout);
        if (mode == RestorationMode.Electrical)
            _electrical = new StagedRestoration(compiled, Forest, mode, algorithm);
        _protection = compiled.Protection;
        if (_protection.AutomationSuccess == 1)
            return;
        _forestByHand = new SectorForest(compiled, automationFails: true);
        if (mode == RestorationMode.Electrical)
            _electricalByHand = new StagedRestoration(compiled, _forestByHand, mode, algorithm);
    }

    public CompiledNetwork Compiled { get; }

    public SectorForest Forest { get; }

    /// <summary>The result of the latest <see cref="Plan"/> or <see cref="PlanTemporary"/>.</summary>
    public Outage Outage { get; }

    /// <summary>Adds or removes a switch as <c>WithSwitches</c> would place it. The line must have room for one.</summary>
    public void SetSwitch(int line, bool installed)
    {
        Forest.SetSwitch(line, installed);
        _forestByHand?.SetSwitch(line, installed);
    }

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
        ref readonly var fault = ref tree.Sites[site];
        if (_protection.DevicesFail)
        {
            foreach (var way in CasesOf(tree, site, isTemporary: false))
                AddCase(tree, fault, way, ref totals);
        }
        else
        {
            AddCase(tree, fault, new FaultCase(fault.Clearing, AutomationFails: false, Chance: 1), ref totals);
        }

        if (fault.TemporaryRate > 0)
            AddTemporary(tree, site, ref totals);
    }

    /// <summary>Adds a year of the temporary faults at a site.</summary>
    public void AddTemporary(SectorTree tree, int site, ref OutageTotals totals)
    {
        foreach (var way in CasesOf(tree, site, isTemporary: true))
        {
            var group = PlanTemporary(tree, site, way);
            totals.Add(Weigh(group), group.FailureRate * way.Chance, group.Lines);
        }
    }

    /// <summary>The ways that a fault at a site can go. They last until the next call.</summary>
    public ReadOnlySpan<FaultCase> CasesOf(SectorTree tree, int site, bool isTemporary)
    {
        _protection.ListCases(tree, tree.Sites[site], usesSwitches: !isTemporary, _cases);
        return _cases.Span;
    }

    /// <summary>Restores a fault at a site of a tree of <see cref="Forest"/>, into <see cref="Outage"/>.</summary>
    public void Plan(SectorTree tree, in FaultSite site, in FaultCase way)
    {
        var fault = site with { Clearing = way.Clearing };
        var electrical = way.AutomationFails ? _electricalByHand : _electrical;
        if (way.AutomationFails)
            tree = _forestByHand![tree.Area.Index];
        if (electrical is null || electrical.IsUnconstrained(tree, fault))
            _connectivity.Plan(tree, fault, closesTies: _mode == RestorationMode.Connectivity, Outage);
        else
            electrical.Plan(tree, fault, Outage);
        if (_protection.SavingRecloser(tree, way.Clearing) is >= 0 and var recloser)
            Outage.InterruptBriefly(Forest, tree, recloser);
    }

    /// <summary>Puts a temporary fault into <see cref="Outage"/>, and returns the site's temporary faults as a group to weigh.</summary>
    public FaultGroup PlanTemporary(SectorTree tree, int site, in FaultCase way)
    {
        var (sector, hours) = _protection.ClearTemporary(tree, way.Clearing);
        Outage.Clear();
        Outage.Include(tree, sector, withBelow: true);
        Outage.EndStage(0);

        // Everybody waits for the reset as for a fault to be found. With no repair to wait for, the group has no lines in APSE.
        return new FaultGroup { Site = site, LocationHours = hours, FailureRate = tree.Sites[site].TemporaryRate, Next = -1 };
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

        totals.CustomerMomentaries = Load.Remainder(Outage.Interrupted.Dead.Customers, totals.CustomerInterruptions);
        return totals;
    }

    public double CostPerKw(int curve, in Exposure exposure) =>
        Compiled.Costs.CostPerKw(curve, exposure.UntilHours) - Compiled.Costs.CostPerKw(curve, exposure.FromHours);

    private void AddCase(SectorTree tree, in FaultSite site, in FaultCase way, ref OutageTotals totals)
    {
        Plan(tree, site, way);
        for (var index = site.FirstGroup; index >= 0; index = tree.Groups[index].Next)
        {
            ref readonly var group = ref tree.Groups[index];
            totals.Add(Weigh(group), group.FailureRate * way.Chance, group.Lines * way.Chance);
        }
    }

    private double DeadKw(int stage, int curve)
    {
        double included = 0,
            excluded = 0;
        foreach (var term in Outage.TermsOf(Outage.Stages[stage]))
            (term.Excluded ? ref excluded : ref included) += Forest[term.Area].KwOnCurve(term.Sector, term.WithBelow, curve);
        return Load.Remainder(included, excluded);
    }
}
