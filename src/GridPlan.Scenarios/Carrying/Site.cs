using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Carrying;

/// <summary>The place and size of a work: elements that hang together, and on the rest of a network.</summary>
/// <param name="Anchors">The elements outside it that it names, mostly the buses at which it connects.</param>
internal sealed record Site(List<object> Elements, List<ElementKey> Anchors, double LoadKw)
{
    public IEnumerable<Bus> Buses => Elements.OfType<Bus>();

    public double GenerationKw => Elements.OfType<Generator>().Sum(generator => generator.PKw);

    public IEnumerable<string> AnchorBuses => Anchors.Where(anchor => anchor.Kind == ElementKind.Bus).Select(anchor => anchor.Id);

    public static Site Of(List<object> elements)
    {
        var own = elements.Select(ElementKey.Of).ToHashSet();
        var named = elements.SelectMany(ElementGroups.References).Select(reference => reference.Target);
        return new(elements, [.. named.Where(target => !own.Contains(target)).Distinct()], elements.OfType<Bus>().Sum(bus => bus.PKw ?? 0));
    }

    /// <summary>More load at a bus that is there.</summary>
    public static Site OfLoad(string bus, double loadKw) => new([], [new(ElementKind.Bus, bus)], loadKw);
}
