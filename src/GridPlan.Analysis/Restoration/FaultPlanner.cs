using GridPlan.Analysis.Sectors;

namespace GridPlan.Analysis.Restoration;

/// <summary>Makes each line's plan: its fault when every device acts, when some fail, and when it is temporary. For one thread.</summary>
internal sealed class FaultPlanner(CompiledNetwork compiled, RestorationMode mode, ElectricalAlgorithm algorithm)
{
    // Bounds the memory of the plans that are kept for the other lines of their groups.
    private const int IdsKept = 4_000_000;

    private readonly FaultNarrator _narrator = new(compiled, mode, algorithm, automationFails: false);
    private readonly Dictionary<(int Area, int Group), FaultPlan> _plans = [];
    private readonly Buffer<FaultCase> _cases = new();
    private FaultNarrator? _narratorByHand;
    private long _idsKept;

    public FaultPlan Plan(int line)
    {
        var (id, failure) = (compiled.Network.Lines[line].Id, compiled.FailureOf(line));
        if (!compiled.Interrupts(line))
            return PlanSelfIsolated(id, failure);
        var tree = compiled.Areas[compiled.Layout.AreaOf[compiled.PositionOfLine(line)]].Tree;
        var key = (Area: tree.Area.Index, Group: compiled.FaultGroupOf(line));
        var group = tree.Groups[key.Group];
        if (!_plans.TryGetValue(key, out var plan))
        {
            if (_idsKept > IdsKept)
                _plans.Clear();
            plan = _narrator.Narrate(key.Area, group, tree.Sites[group.Site].Clearing);
            if (compiled.Protection.DevicesFail)
                plan = plan with { DeviceFailures = DeviceFailures(tree, group) };
            var steps = plan.Steps.Concat(plan.DeviceFailures.SelectMany(other => other.Steps));
            _idsKept = (_plans.Count == 0 ? 0 : _idsKept) + plan.Unsupplied.Count + steps.Sum(step => step.Restored.Count + 1);
            _plans.Add(key, plan);
        }

        return plan with
        {
            Line = id,
            FailureRate = failure.Rate,
            Temporary = failure.TemporaryRate > 0 ? Temporary(tree, tree.Sites[group.Site], failure.TemporaryRate) : null,
        };
    }

    private FaultPlan PlanSelfIsolated(string id, LineFailure failure) =>
        new()
        {
            Line = id,
            FailureRate = failure.Rate,
            RepairHours = failure.HoursUntilRepaired,
            ClearedBy = id,
            Open = [id],
            Exact = _narrator.Searches ? true : null,
            Temporary = failure.TemporaryRate > 0 ? new() { Rate = failure.TemporaryRate, ClearedBy = id } : null,
        };

    private TemporaryFault Temporary(SectorTree tree, in FaultSite site, double rate)
    {
        var (sector, hours) = compiled.Protection.ClearTemporary(tree, site.Clearing);
        return new TemporaryFault
        {
            Rate = rate,
            ClearedBy = LineOf(tree, sector),
            InterruptedCustomers = tree.Sectors[sector].Below.Customers,
            Hours = hours,
        };
    }

    private List<DeviceFailure> DeviceFailures(SectorTree tree, FaultGroup group)
    {
        var (site, failures) = (tree.Sites[group.Site], new List<DeviceFailure>());
        compiled.Protection.ListCases(tree, site, usesSwitches: true, _cases);
        foreach (var (clearing, automationFails, chance) in _cases.Span)
        {
            if (clearing == site.Clearing && !automationFails)
                continue;
            var narrator = automationFails ? _narratorByHand ??= new(compiled, mode, algorithm, automationFails: true) : _narrator;
            var (plan, failed) = (narrator.Narrate(tree.Area.Index, group, clearing), new List<string>());
            for (var sector = site.Clearing; sector != clearing; sector = Protection.NextAbove(tree, sector))
                failed.Add(LineOf(tree, sector)!);
            failures.Add(
                new DeviceFailure
                {
                    Chance = chance,
                    FailedProtection = failed,
                    AutomationFails = automationFails,
                    ClearedBy = plan.ClearedBy,
                    InterruptedCustomers = plan.InterruptedCustomers,
                    Steps = plan.Steps,
                    UnsuppliedCustomers = plan.UnsuppliedCustomers,
                }
            );
        }

        return failures;
    }

    private string? LineOf(SectorTree tree, int sector) =>
        compiled.Layout.Line[tree.TopOf(sector)] is >= 0 and var line ? compiled.Network.Lines[line].Id : null;
}
