using System.Collections.Immutable;
using GridPlan.Model.Elements;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Sectors;

/// <summary>How a network differs from one that is compiled, where the difference is one that can be traced to areas.</summary>
internal sealed record NetworkDifference(RowChanges Buses, RowChanges Lines, IReadOnlyList<int> BusesWithOtherPlant)
{
    // Any other kind of element, one added to the catalogue later among them, outdates every area when it changes.
    // Equipment and levels enter the sectors through the lines' rates alone, which are compared.
    private static readonly Type[] Traced =
    [
        typeof(Bus),
        typeof(Line),
        typeof(Equipment),
        typeof(EquipmentLevel),
        typeof(Generator),
        typeof(Shunt),
        typeof(Regulator),
    ];

    /// <summary>Null if nothing can be taken over.</summary>
    public static NetworkDifference? Between(Network before, Network after)
    {
        if (ElementTypes.OfNetwork.Any(type => !Traced.Contains(type.Record) && Outdate(type, before.Parts[type], after.Parts[type])))
            return null;
        if (RowChanges.OfBuses(before, after) is not { } buses || RowChanges.OfLines(before, after) is not { } lines)
            return null;
        string[] withOtherPlant =
        [
            .. NotInBoth(before.Generators, after.Generators).Select(generator => generator.Bus),
            .. NotInBoth(before.Shunts, after.Shunts).Select(shunt => shunt.Bus),
            .. NotInBoth(before.Regulators, after.Regulators).Select(regulator => regulator.Bus),
        ];
        return new(buses, lines, [.. withOtherPlant.Select(after.IndexOfBus).Where(bus => bus >= 0)]);
    }

    /// <summary>
    /// By their new indexes: the changed buses, the ends that changed lines have or had, and those of the ties to islands, which
    /// become usable or unusable when an island is joined or cut off.
    /// </summary>
    public IEnumerable<int> TouchedBuses(Topology before, Topology after)
    {
        var (outgoing, incoming) = (Lines.Outgoing, Lines.Incoming);
        if (before != after && (before.HasIslands || after.HasIslands))
        {
            outgoing = outgoing.Concat(before.Ties.Where(before.IsLeftOut));
            incoming = incoming.Concat(after.Ties.Where(after.IsLeftOut));
        }

        return Buses
            .Incoming.Concat(BusesWithOtherPlant)
            .Concat(incoming.SelectMany(after.EndsOf))
            .Concat(outgoing.SelectMany(before.EndsOf).Select(Buses.Shift.NewOf).Where(bus => bus >= 0));
    }

    private static IEnumerable<T> NotInBoth<T>(ImmutableArray<T> before, ImmutableArray<T> after) =>
        before == after ? [] : before.Except(after).Concat(after.Except(before));

    private static bool Outdate(ElementType type, IReadOnlyList<object> before, IReadOnlyList<object> after) =>
        !ReferenceEquals(before, after)
        && (before.Count != after.Count || before.Zip(after, type.OutdatedBy).Any(outdated => outdated != Outdates.Nothing));
}
