using GridPlan.Model.Networks;

namespace GridPlan.Testing.Reference;

/// <summary>Enumerates what devices do about a fault, each failure as another copy of the network.</summary>
internal static class PlainProtection
{
    /// <summary>The fault as each device above it clears it, with the chance of that.</summary>
    public static IEnumerable<(PlainFault Fault, double Chance)> Clearings(PlainFault fault)
    {
        var (success, reached) = (fault.Network.Data.Assumptions.ProtectionSuccess ?? 1, 1.0);
        for (; fault.ClearingDevice != Device.None && success < 1; fault = fault.WithoutClearingDevice())
        {
            yield return (fault, reached * success);
            reached *= 1 - success;
        }

        yield return (fault, reached);
    }

    public static IEnumerable<(PlainFault Fault, double Chance)> Switchings(PlainFault fault)
    {
        var success = fault.Network.Data.Assumptions.AutomationSuccess ?? 1;
        yield return (fault, success);
        if (success < 1)
            yield return (fault.WithoutAutomation(), 1 - success);
    }

    /// <summary>The fault as a recloser clears it, where one opens for it at all; otherwise null.</summary>
    public static PlainFault? Reclosed(PlainFault fault)
    {
        while (fault.ClearingDevice == Device.Fuse && fault.Network.Data.Assumptions.FuseSaving == true)
            fault = fault.WithoutClearingDevice();
        return fault.ClearingDevice == Device.Recloser ? fault : null;
    }
}
