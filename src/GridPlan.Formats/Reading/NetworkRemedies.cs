using GridPlan.Model;
using GridPlan.Model.Elements;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Reading;

/// <summary>Takes the ways on that an import's options choose for a network with loops or loaded islands, and warns of each.</summary>
internal static class NetworkRemedies
{
    /// <summary>A line that is open already stays so, without a word.</summary>
    public static Network OpenLines(Network network, ImportLog log)
    {
        var ids = log.Options.OpenLines?.Distinct().ToList() ?? [];
        if (ids.Find(id => network.IndexOfLine(id) < 0) is { } unknown)
            throw new InvalidInputException($"The network has no line {Spelling.Quote(unknown)} to open.", "Check the id.");
        var closed = ids.Select(id => network.Lines[network.IndexOfLine(id)]).Where(line => !line.NormallyOpen).ToList();
        if (closed.Count == 0)
            return network;
        var opened = Spelling.List(closed.ConvertAll(line => line.Id));
        log.Warnings.Add($"Lines that the file has closed were opened, as asked ({closed.Count:N0}): {opened}.");
        return network.With(lines: closed.Select(line => line with { NormallyOpen = true }));
    }

    public static Network KeepSoundSources(Network network, ImportLog log)
    {
        var topology = network.Topology;
        if (log.Options.SoundSourcesOnly != true || topology.IsRadial)
            return network;
        var sound = TopologyOffers.SoundSources(topology).ToHashSet();
        if (sound.Count == 0)
            throw new InvalidInputException([.. topology.Problems.Select(log.Places.Locate), new("No source has a sound circuit.")]);

        var leftOut = network.Buses.Where((_, bus) => !sound.Contains(topology.Root[bus])).ToList();
        var sources = leftOut.Where(bus => bus.Source).Select(bus => bus.Id).ToList();
        var what = sources.Count == 0 ? "the islands" : $"any islands, and the circuits of {Spelling.List(sources)}";
        var customers = leftOut.Sum(bus => AssumedValues.Customers(bus, network.Assumptions));
        log.Warnings.Add(
            $"Only the sound circuits are studied, as asked: those of {sound.Count:N0} of {Counted.Of(topology.Sources.Length, "source")}. "
                + $"Left out are {what}, with the ties to them: {Counted.Of(leftOut.Count, "bus", "buses")}, "
                + $"{leftOut.Sum(bus => bus.PKw ?? 0):#,0.#} kW and {customers:N0} customers."
        );
        return Without(network, leftOut.Select(bus => bus.Id), log.Places);
    }

    /// <summary>Also without every element that names one that goes.</summary>
    private static Network Without(Network network, IEnumerable<string> buses, ElementPlaces places)
    {
        var gone = new HashSet<(Type? Record, object? Id)>(buses.Select(id => ((Type?)typeof(Bus), (object?)id)));
        var parts = network.Parts;
        foreach (var type in ElementTypes.OfNetwork.Where(type => !type.IsSingle))
        {
            var references = type.Fields.Where(field => field.Refers is not null).ToList();
            bool Dangles(object element) => references.Exists(field => gone.Contains((field.Refers, field.Get(element))));
            foreach (var element in parts[type].Where(Dangles))
                gone.Add((type.Record, type.IdOf(element)));
            var kept = parts[type].Index().Where(row => !gone.Contains((type.Record, type.IdOf(row.Item)))).ToList();
            places.Of(type.Name).Keep(kept.Select(row => row.Index));
            parts = parts.With(type, kept.Select(row => row.Item));
        }

        return new Network(parts);
    }
}
