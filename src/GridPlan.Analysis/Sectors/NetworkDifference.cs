using GridPlan.Model.Elements;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Sectors;

/// <summary>How a network differs from one that is compiled, where the difference is one that can be traced to areas.</summary>
internal sealed record NetworkDifference(RowChanges Buses, RowChanges Lines)
{
    // Any other kind of element, one added to the catalogue later among them, outdates every area when it changes.
    // Equipment and levels enter the sectors through the lines' rates alone, which are compared.
    private static readonly Type[] Traced = [typeof(Bus), typeof(Line), typeof(Equipment), typeof(EquipmentLevel)];

    /// <summary>Null if nothing can be taken over.</summary>
    public static NetworkDifference? Between(Network before, Network after)
    {
        if (ElementTypes.OfNetwork.Any(type => !Traced.Contains(type.Record) && Outdate(type, before.Parts[type], after.Parts[type])))
            return null;
        return RowChanges.OfBuses(before, after) is { } buses && RowChanges.OfLines(before, after) is { } lines ? new(buses, lines) : null;
    }

    /// <summary>By their new indexes: the changed buses, and those at which a changed line ends or ended.</summary>
    public IEnumerable<int> TouchedBuses(Topology before, Topology after) =>
        Buses
            .Incoming.Concat(Lines.Incoming.SelectMany(after.EndsOf))
            .Concat(Lines.Outgoing.SelectMany(before.EndsOf).Select(Buses.Shift.NewOf).Where(bus => bus >= 0));

    private static bool Outdate(ElementType type, IReadOnlyList<object> before, IReadOnlyList<object> after) =>
        !ReferenceEquals(before, after)
        && (before.Count != after.Count || before.Zip(after, type.OutdatedBy).Any(outdated => outdated != Outdates.Nothing));
}
