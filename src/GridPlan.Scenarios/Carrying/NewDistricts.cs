using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Carrying;

/// <summary>Keeps a division into districts whole when buses are added.</summary>
internal static class NewDistricts
{
    public static bool IsDivided(Network? network) => network is not null && network.Buses.All(bus => bus.District is not null);

    /// <summary>The buses without a district, each with that of the nearest bus that has one; by a tie only where no line leads.</summary>
    public static List<Bus> Assign(Network network)
    {
        var lacking = network.Buses.Where(bus => bus.District is null).ToDictionary(bus => bus.Id);
        var assigned = new List<Bus>();
        if (lacking.Count == 0)
            return assigned;
        var lines = new Neighbourhood(network);

        // The side that feeds a bus comes first, so that a new pole between two districts stays with the one above.
        int Rank(Line line, string from) => line.NormallyOpen ? 2 : network.IsFedAtFrom(line.Id) == (line.From == from) ? 0 : 1;
        var frontier = new PriorityQueue<(string Bus, string District), (int Rank, int Order)>();
        var order = 0;
        foreach (var (id, line) in lacking.Keys.SelectMany(id => lines.LinesAt(id).Select(line => (id, line))))
        {
            if (network.Buses[network.IndexOfBus(line.OtherEnd(id))] is { District: { } district } neighbour)
                frontier.Enqueue((id, district), (Rank(line, neighbour.Id), order++));
        }

        while (frontier.TryDequeue(out var next, out _))
        {
            if (!lacking.Remove(next.Bus, out var bus))
                continue;
            assigned.Add(bus with { District = next.District });
            foreach (var line in lines.LinesAt(bus.Id))
                frontier.Enqueue((line.OtherEnd(bus.Id), next.District), (Rank(line, bus.Id), order++));
        }

        return assigned;
    }

    /// <param name="isNew">Leaves alone a bus whose district somebody has cleared.</param>
    public static Content Complete(Content content, Func<Bus, bool> isNew)
    {
        var draft = new Draft(content);
        foreach (var bus in Assign(content.BaseNetwork!).Where(isNew))
            draft[ElementKey.Of(bus)] = bus;
        return draft.Build();
    }
}
