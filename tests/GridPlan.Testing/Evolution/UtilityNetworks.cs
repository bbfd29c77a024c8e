using GridPlan.Model.Networks;

namespace GridPlan.Testing;

/// <summary>
/// Synthetic radial networks that are as hard to tell apart as real ones: lengths to 10 m, four conductors, standard loads, and many
/// poles with no load. They have coordinates in km, ties, devices and equipment.
/// </summary>
public static class UtilityNetworks
{
    private static readonly (double ROhmPerKm, double XOhmPerKm, double AmpacityA)[] Conductors =
    [
        (0.21, 0.1, 260),
        (0.32, 0.35, 200),
        (0.64, 0.38, 140),
        (1.09, 0.4, 100),
    ];

    private static readonly double[] LoadsKw = [10, 15, 25, 25, 50, 50, 75, 100, 160];

    /// <param name="busCount">Null draws it from 30 to 300.</param>
    /// <param name="named">Whether loaded buses have names of their own.</param>
    public static Network Create(int seed, int? busCount = null, bool named = false)
    {
        var random = new Random(seed);
        var count = busCount ?? random.Next(30, 301);
        var sources = 1 + random.Next(1 + count / 100);
        var buses = new List<Bus>();
        var lines = new List<Line>();
        for (var source = 0; source < sources; source++)
            buses.Add(
                new()
                {
                    Id = $"{source + 1}",
                    Source = true,
                    Kv = 11,
                    PKw = 0,
                    QKvar = 0,
                    Customers = 0,
                    X = 4 * source,
                    Y = 0,
                }
            );

        for (var run = 0; buses.Count < count; run++)
        {
            var isTrunk = run < 2 * sources;
            var from = buses[isTrunk ? run % sources : random.Next(sources, buses.Count)];
            var conductor = isTrunk ? random.Next(2) : 2 + random.Next(2);
            var spans = Math.Min(count - buses.Count, isTrunk ? random.Next(4, 6 + count / sources / 6) : random.Next(1, 6));
            var heading = random.NextDouble() * Math.Tau;
            for (var span = 0; span < spans; span++)
            {
                heading += random.NextDouble() - 0.5;
                var lengthKm = 0.04 * Math.Pow(12, random.NextDouble());
                var bus = Pole($"{buses.Count + 1}", from, heading, lengthKm);
                if (span == spans - 1 || random.NextDouble() < 0.3)
                    bus = Loaded(bus, random, named);
                var device =
                    span > 0 ? (random.Next(12) == 0 ? Device.Disconnect : Device.None)
                    : isTrunk ? Device.Breaker
                    : random.Next(2) == 0 ? Device.Fuse
                    : Device.None;
                lines.Add(Between($"L{lines.Count + 1}", from, bus, conductor) with { FromDevice = device });
                buses.Add(from = bus);
            }
        }

        AddTies(buses, lines, random);
        var equipment = lines
            .Where(line => !line.NormallyOpen && random.Next(6) == 0)
            .Select((line, place) => Piece($"E{place + 1}", line, random));
        EquipmentLevel[] levels =
        [
            new()
            {
                Type = "transformer",
                Id = "none",
                Cost = 0,
                Multiplier = 1.1,
            },
            new()
            {
                Type = "insulator",
                Id = "none",
                Cost = 0,
                Multiplier = 1.05,
            },
        ];
        return new(buses, lines, equipment: [.. equipment], levels: levels);
    }

    private static Bus Pole(string id, Bus from, double heading, double lengthKm) =>
        new()
        {
            Id = id,
            PKw = 0,
            QKvar = 0,
            Customers = 0,
            X = Math.Round(from.X.Value + lengthKm * Math.Cos(heading), 4),
            Y = Math.Round(from.Y.Value + lengthKm * Math.Sin(heading), 4),
        };

    private static Bus Loaded(Bus bus, Random random, bool named)
    {
        var loadKw = LoadsKw[random.Next(LoadsKw.Length)];
        return bus with
        {
            Name = named ? $"Kiosk {random.Next(100_000)}" : null,
            PKw = loadKw,
            QKvar = Math.Round(0.33 * loadKw, 1),
            Customers = Math.Ceiling(loadKw * (0.1 + 0.3 * random.NextDouble())),
        };
    }

    private static double DistanceKm(Bus from, Bus to) => double.Hypot(from.X.Value - to.X.Value, from.Y.Value - to.Y.Value);

    private static Line Between(string id, Bus from, Bus to, int conductor)
    {
        var lengthKm = Math.Max(0.01, Math.Round(DistanceKm(from, to), 2));
        return new()
        {
            Id = id,
            From = from.Id,
            To = to.Id,
            LengthKm = lengthKm,
            ROhm = Math.Round(lengthKm * Conductors[conductor].ROhmPerKm, 4),
            XOhm = Math.Round(lengthKm * Conductors[conductor].XOhmPerKm, 4),
            AmpacityA = Conductors[conductor].AmpacityA,
            FailureRate = Math.Round(0.1 * lengthKm, 4),
            RepairHours = 4,
        };
    }

    private static void AddTies(List<Bus> buses, List<Line> lines, Random random)
    {
        for (var tie = 0; tie < buses.Count / 30; tie++)
        {
            var from = buses[random.Next(buses.Count)];
            var neighbours = lines
                .Where(line => line.From == from.Id || line.To == from.Id)
                .SelectMany(line => new[] { line.From, line.To })
                .ToHashSet();
            var to = random.GetItems(buses.ToArray(), 12).Where(bus => !neighbours.Contains(bus.Id)).MinBy(bus => DistanceKm(from, bus));
            if (to is not null)
                lines.Add(Between($"L{lines.Count + 1}", from, to, 1) with { NormallyOpen = true, FromDevice = Device.Disconnect });
        }
    }

    private static Equipment Piece(string id, Line line, Random random) =>
        new()
        {
            Id = id,
            Line = line.Id,
            Type = random.Next(3) == 0 ? "insulator" : "transformer",
            FailureRate = 0.01 * random.Next(1, 6),
            CorrectiveCost = 1000 * random.Next(2, 9),
        };
}
