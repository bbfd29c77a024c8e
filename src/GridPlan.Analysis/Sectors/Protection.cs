using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Sectors;

/// <summary>One way that a fault can go: the sector whose device or source clears it, and whether the switches need a crew.</summary>
internal readonly record struct FaultCase(int Clearing, bool AutomationFails, double Chance);

/// <summary>Which device clears a fault, with what chance, and whether it closes again by itself.</summary>
internal sealed class Protection(Assumptions assumptions)
{
    // A run of failures less likely than this is lost in rounding, so the device that it reaches is taken to act.
    private const double NegligibleChance = 1e-16;

    private readonly double _success = assumptions.ProtectionSuccess ?? 1;
    private readonly bool _savesFuses = assumptions.FuseSaving == true;
    private readonly double _resetHours = AssumedValues.ResetHours(assumptions);

    public double AutomationSuccess { get; } = assumptions.AutomationSuccess ?? 1;

    /// <summary>Whether a fault can go more than one way.</summary>
    public bool DevicesFail { get; } = assumptions is { ProtectionSuccess: < 1 } or { AutomationSuccess: < 1 };

    /// <summary>The chance that a device clears a fault that reaches it with some chance. The last one, a source, always does.</summary>
    public double ChanceOfClearing(double reached, bool isLast) => isLast || reached < NegligibleChance ? reached : reached * _success;

    /// <summary>Lists the ways that a fault can go, the nearest clearing device first. Their chances sum to 1.</summary>
    public void ListCases(SectorTree tree, in FaultSite site, bool usesSwitches, Buffer<FaultCase> cases)
    {
        cases.Clear();
        var automation = usesSwitches ? AutomationSuccess : 1;
        var reached = 1.0;
        for (var clearing = site.Clearing; reached > 0; clearing = NextAbove(tree, clearing))
        {
            var chance = ChanceOfClearing(reached, isLast: tree.Sectors[clearing].Parent < 0);
            if (chance * automation > 0)
                cases.Add(new FaultCase(clearing, AutomationFails: false, chance * automation));
            if (chance * (1 - automation) > 0)
                cases.Add(new FaultCase(clearing, AutomationFails: true, chance * (1 - automation)));
            reached -= chance;
        }
    }

    /// <summary>The sector of the recloser that opens before a clearing sector's fuse blows, or -1.</summary>
    public int SavingRecloser(SectorTree tree, int clearing)
    {
        if (!_savesFuses || tree.Sectors[clearing].Device != Device.Fuse)
            return -1;
        while (clearing >= 0 && tree.Sectors[clearing].Device == Device.Fuse)
            clearing = NextAbove(tree, clearing);
        return clearing >= 0 && tree.Sectors[clearing].Device == Device.Recloser ? clearing : -1;
    }

    /// <summary>The sector whose device opens for a temporary fault that reaches a clearing one, and how long it stays open.</summary>
    public (int Sector, double Hours) ClearTemporary(SectorTree tree, int clearing)
    {
        var opening = SavingRecloser(tree, clearing) is >= 0 and var recloser ? recloser : clearing;
        return (opening, tree.Sectors[opening].Device == Device.Recloser ? 0 : _resetHours);
    }

    /// <summary>The clearing sector that backs one up, or -1.</summary>
    public static int NextAbove(SectorTree tree, int clearing) =>
        tree.Sectors[clearing].Parent is >= 0 and var parent ? tree.Sectors[parent].Clearing : -1;
}
