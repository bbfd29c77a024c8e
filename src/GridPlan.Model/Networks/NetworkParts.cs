using System.Collections.Immutable;
using System.Runtime.InteropServices;
using GridPlan.Model.Elements;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Model.Networks;

/// <summary>
/// A list of elements for each of a network's types, not yet validated. Code that makes one network from another goes through this,
/// so that it cannot lose a kind of element that it does not know of.
/// </summary>
internal sealed class NetworkParts
{
    private readonly object[][] _lists;

    private NetworkParts(object[][] lists) => _lists = lists;

    /// <summary>No elements, and the default assumptions.</summary>
    public static NetworkParts Empty { get; } =
        new([.. ElementTypes.OfNetwork.Select(type => type.ToArray(type.IsSingle ? [type.Blank()] : []))]);

    /// <summary>The same instance as long as nothing of that type is changed.</summary>
    public IReadOnlyList<object> this[ElementType type] => _lists[SlotOf(type.Record)];

    /// <summary>The position of a record's type in <see cref="ElementTypes.OfNetwork"/>.</summary>
    public static int SlotOf(Type record)
    {
        for (var slot = 0; slot < ElementTypes.OfNetwork.Count; slot++)
        {
            if (ElementTypes.OfNetwork[slot].Record == record)
                return slot;
        }

        throw new ArgumentException($"{record} is no element of a network.", nameof(record));
    }

    public ImmutableArray<T> Of<T>()
        where T : class => ImmutableCollectionsMarshal.AsImmutableArray((T[])_lists[SlotOf(typeof(T))]);

    public NetworkParts With(ElementType type, IEnumerable<object> elements) => WithOwn(type, type.ToArray(elements));

    /// <param name="elements">From <see cref="ElementType.ToArray"/>, and never written again.</param>
    public NetworkParts WithOwn(ElementType type, object[] elements)
    {
        object[][] lists = [.. _lists];
        lists[SlotOf(type.Record)] = elements;
        return new(lists);
    }

    public NetworkParts With(Assumptions assumptions) => With(AssumptionsType.Instance, [assumptions]);

    /// <summary>Replaces every list.</summary>
    public NetworkParts Select(Func<ElementType, IReadOnlyList<object>, IEnumerable<object>> elementsOf) =>
        new([.. ElementTypes.OfNetwork.Select(type => type.ToArray(elementsOf(type, this[type])))]);

    /// <summary>With each list in the natural order of its ids.</summary>
    public NetworkParts Sorted() => Select((type, elements) => elements.OrderBy(type.IdOf, NaturalOrder.Comparer));
}
