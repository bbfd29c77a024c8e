using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Testing;

/// <summary>Makes a network's next export at random, and knows which element became which. A radial network stays radial.</summary>
public static class NetworkEvolution
{
    public static EvolvedNetwork Next(Network network, int seed, EvolutionOptions? options = null)
    {
        options ??= new();
        var random = new Random(seed);
        var works = new FieldWorks(Reconnected(network, options, random), options, random);
        works.Carry();

        var busIds = NewIds([.. network.Buses.Select(bus => bus.Id)], [.. works.Buses.Select(bus => bus.Id)], options.Ids, random);
        var lineIds = NewIds(
            [.. network.Lines.Select(line => line.Id)],
            [.. works.Lines.Select(line => line.Line.Id)],
            options.Ids,
            random
        );
        var pieceIds = NewIds(
            [.. network.Equipment.Select(piece => piece.Id)],
            [.. works.Equipment.Select(piece => piece.Id)],
            options.Ids,
            random
        );
        var place = Surveyor(network, options.Coordinates, random);
        var buses = works.Buses.Select(bus => place(bus) with { Id = busIds[bus.Id] }).ToArray();
        var lines = works
            .Lines.Select(each => each.Line with { Id = lineIds[each.Line.Id], From = busIds[each.Line.From], To = busIds[each.Line.To] })
            .ToArray();
        var equipment = works.Equipment.Select(piece => piece with { Id = pieceIds[piece.Id], Line = lineIds[piece.Line] });
        random.Shuffle(buses);
        random.Shuffle(lines);
        var parts = NetworkParts.Empty.With(BusType.Instance, buses).With(LineType.Instance, lines).With(EquipmentType.Instance, equipment);
        var generators = network
            .Generators.Where(each => busIds.ContainsKey(each.Bus))
            .Select(each => each with { Bus = busIds[each.Bus] });
        var shunts = network.Shunts.Where(each => busIds.ContainsKey(each.Bus)).Select(each => each with { Bus = busIds[each.Bus] });
        parts = parts.With(GeneratorType.Instance, generators).With(ShuntType.Instance, shunts);
        return new(
            new Network(parts.With(LevelType.Instance, network.Levels).With(network.Assumptions)),
            network.Buses.Where(bus => busIds.ContainsKey(bus.Id)).ToDictionary(bus => bus.Id, bus => busIds[bus.Id]),
            works
                .Lines.SelectMany(line =>
                    line.Origins.Select(origin => (origin.OldId, Piece: origin.Piece with { NewId = lineIds[line.Line.Id] }))
                )
                .GroupBy(origin => origin.OldId, origin => origin.Piece)
                .ToDictionary(pieces => pieces.Key, IReadOnlyList<LinePiece> (pieces) => [.. pieces.OrderBy(piece => piece.OldStart)]),
            network.Equipment.Where(piece => pieceIds.ContainsKey(piece.Id)).ToDictionary(piece => piece.Id, piece => pieceIds[piece.Id])
        );
    }

    private static Network Reconnected(Network network, EvolutionOptions options, Random random)
    {
        for (var move = 0; move < options.MovedOpenPoints; move++)
        {
            if (network.Lines.Where(line => line.NormallyOpen).ToArray() is not [_, ..] ties)
                break;
            var tie = ties[random.Next(ties.Length)];
            if (Feeding(network, tie.From) is not { } opened)
                continue;
            var moved = network.With(lines: [tie with { NormallyOpen = false }, opened with { NormallyOpen = true }]);
            network =
                moved.Topology.IsRadial && !moved.Topology.ParentLine.Where((line, bus) => line < 0 && !moved.Buses[bus].Source).Any()
                    ? moved
                    : network;
        }

        for (var move = 0; move < options.MovedEnds; move++)
        {
            var bus = network.Buses[random.Next(network.Buses.Length)].Id;
            if (Feeding(network, bus) is not { } line || Feeding(network, Other(line, bus)) is not { } above)
                continue;
            var end = Other(above, Other(line, bus));
            network = network.With(lines: [line.From == bus ? line with { To = end } : line with { From = end }]);
        }

        return network;
    }

    private static Line? Feeding(Network network, string bus) =>
        network.Topology.ParentLine[network.IndexOfBus(bus)] is >= 0 and var line ? network.Lines[line] : null;

    private static string Other(Line line, string bus) => line.From == bus ? line.To : line.From;

    private static Dictionary<string, string> NewIds(string[] oldIds, string[] ids, IdChange change, Random random)
    {
        var known = oldIds.ToHashSet();
        var freed = new Queue<string>(oldIds.Except(ids));
        ids = [.. ids.OrderBy(id => !known.Contains(id))];
        var mark = random.Next(1000);
        string[] dealt = change switch
        {
            IdChange.PartlyRenumbered => [.. ids.Select((id, row) => random.Next(3) == 0 ? $"r{mark}-{row}" : id)],
            IdChange.Counted => [.. ids.Select((_, row) => $"{ids[0].TrimEnd([.. "0123456789"])}{row + 1}")],
            IdChange.Recycled => [.. ids.Select(id => !known.Contains(id) && freed.TryDequeue(out var unused) ? unused : id)],
            _ => [.. ids],
        };
        if (change == IdChange.Shuffled)
            random.Shuffle(dealt);
        return ids.Zip(dealt).ToDictionary();
    }

    private static Func<Bus, Bus> Surveyor(Network network, CoordinateChange change, Random random)
    {
        Bus End(string id) => network.Buses[network.IndexOfBus(id)];
        var spans = network.Lines.Select(line =>
            double.Hypot(End(line.From).X - End(line.To).X ?? 0, End(line.From).Y - End(line.To).Y ?? 0)
        );
        var jitter = spans.Order().ElementAtOrDefault(network.Lines.Length / 2) / 30;
        double Noise() => jitter * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        return bus =>
        {
            if (change == CoordinateChange.Kept)
                return bus;
            if (change == CoordinateChange.Absent || (change == CoordinateChange.PartlyAbsent && random.Next(2) == 0))
                return bus with { X = null, Y = null };
            var (x, y) = (bus.X + Noise(), bus.Y + Noise());
            return change == CoordinateChange.OtherSystem
                ? bus with
                {
                    X = 500_000 + 700 * x - 90 * y,
                    Y = 5_400_000 + 60 * x + 1100 * y,
                }
                : bus with
                {
                    X = x,
                    Y = y,
                };
        };
    }
}
