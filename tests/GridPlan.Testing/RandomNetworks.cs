using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Testing;

/// <summary>Small synthetic radial networks for property tests. A seed always gives the same network.</summary>
public static partial class RandomNetworks
{
    private static readonly Device[] AllDevices =
    [
        Device.Switch,
        Device.Switch,
        Device.Switch,
        Device.Disconnect,
        Device.Disconnect,
        Device.Fuse,
        Device.Recloser,
        Device.Breaker,
    ];

    /// <summary>
    /// One to three sources with ties, every kind of device at either end, lines that point either way, mixed switching and repair
    /// times, and electrical limits that bind often. Some have capacitors, transformers, damage curves or a broken normal state.
    /// </summary>
    /// <param name="seed">Picks the network.</param>
    /// <param name="maxBuses">At least 5.</param>
    /// <param name="conventions">Null picks either.</param>
    /// <param name="deviceShare">The chance of a device on a line; 0 leaves closed lines and ties bare. Null picks one.</param>
    public static Network Create(int seed, int maxBuses = 24, Conventions? conventions = null, double? deviceShare = null)
    {
        var random = new Random(seed);
        var (count, sources) = (random.Next(5, maxBuses + 1), random.Next(1, 4));
        var (share, hasCapacitors, hasBreakers) = (deviceShare ?? random.Pick(0.2, 0.5, 0.9), random.Chance(0.2), random.Chance(0.5));
        var buses = Enumerable.Range(0, count).Select(index => CreateBus(random, index, index < sources, hasCapacitors)).ToList();

        var (lines, maxOhm) = (new List<Line>(), random.Pick(5.0, 30, 90) / count);
        for (var index = sources; index < count; index++)
        {
            var parent = index < 2 * sources ? index - sources : random.Next(random.Chance(0.7) ? Math.Max(0, index - 4) : 0, index);
            var line = CreateLine(random, $"l{index}", buses[parent], buses[index], share, maxOhm);
            lines.Add(parent < sources && hasBreakers && share > 0 ? line with { FromDevice = Device.Breaker } : line);
        }

        for (var tie = random.Next(0, 3 + count / 6); tie > 0; tie--)
        {
            var from = random.Next(count);
            var to = (from + random.Next(1, count)) % count;
            lines.Add(CreateLine(random, $"t{tie}", buses[from], buses[to], share > 0 ? 0.85 : 0, maxOhm) with { NormallyOpen = true });
        }

        var assumptions = CreateAssumptions(random);
        return Shuffled(new Network(buses, lines, assumptions with { Conventions = conventions ?? assumptions.Conventions }), seed);
    }

    /// <summary>The same network with its rows in another order, and about half its lines turned round with their devices.</summary>
    public static Network Shuffled(Network network, int seed)
    {
        var random = new Random(seed);
        var buses = network.Buses.ToArray();
        var lines = network
            .Lines.Select(line =>
                random.Chance(0.5) && line.Tap is null
                    ? line with
                    {
                        From = line.To,
                        To = line.From,
                        FromDevice = line.ToDevice,
                        ToDevice = line.FromDevice,
                    }
                    : line
            )
            .ToArray();
        random.Shuffle(buses);
        random.Shuffle(lines);
        return new Network(network.Parts.With(BusType.Instance, buses).With(LineType.Instance, lines));
    }

    private static Bus CreateBus(Random random, int index, bool isSource, bool hasCapacitors)
    {
        var kw = random.Chance(isSource ? 0.8 : 0.15) && index != 4 ? 0 : random.Between(20, 400);
        return new Bus
        {
            Id = $"b{index}",
            Source = isSource,
            Kv =
                isSource ? 11
                : random.Chance(0.03) ? 10
                : null,
            PKw = kw,
            QKvar = hasCapacitors && random.Chance(0.2) ? -random.Between(100, 900) : kw * random.Between(0, 0.6),
            Customers = random.Chance(0.2) ? null : Math.Ceiling(kw * random.Between(0.1, 1)),
            CustomerClass = random.Pick("home", "shop", null),
            District = random.Pick("north", "south"),
        };
    }

    private static Line CreateLine(Random random, string id, Bus from, Bus to, double deviceShare, double maxOhm) =>
        new()
        {
            Id = id,
            From = from.Id,
            To = to.Id,
            ROhm = random.Between(0.05, 1) * maxOhm,
            XOhm = random.Between(0, 1) * maxOhm,
            AmpacityA = random.Chance(0.2) ? random.Between(30, 200) : null,
            FailureRate =
                random.Chance(0.1) ? 0
                : random.Chance(0.2) ? null
                : random.Between(0.01, 0.3),
            RepairHours = random.Pick<double?>(null, null, 4, 4, 4, 10, 1, 0.75, 0.06),
            SwitchingHours = random.Pick<double?>(null, null, 0.05, 0.5, 3),
            FromDevice = random.Chance(deviceShare) ? random.Pick(AllDevices) : Device.None,
            ToDevice = random.Chance(deviceShare / 4) ? random.Pick(AllDevices) : Device.None,
        };

    private static Assumptions CreateAssumptions(Random random) =>
        new()
        {
            Conventions = random.Pick(Conventions.Default, Conventions.Literature),
            SourceCapacityFactor = random.Pick<double?>(null, null, 2, 2, 1.3, 1.3, 0.9),
            MomentaryMinutes = random.Pick(5.0, 5, 5, 0, 45),
            DamageCurves = random.Chance(0.5)
                ? []
                :
                [
                    new() { CustomerClass = "shop", Points = [new(0.3, 3), new(1, 8), new(4, 31)] },
                    new() { Points = [new(1, 0.5), new(8, 16)] },
                ],
        };

    private static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    private static double Between(this Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());

    private static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
