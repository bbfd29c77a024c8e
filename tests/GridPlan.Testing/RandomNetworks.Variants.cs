using GridPlan.Model.Networks;

namespace GridPlan.Testing;

public static partial class RandomNetworks
{
    /// <summary>The network with lines in parallel, times to find faults, and islands without load that hang on ties.</summary>
    public static Network Untidy(Network network, int seed)
    {
        var random = new Random(seed);
        var buses = network.Buses.ToList();
        var lines = network.Lines.Select(line => line with { LocationHours = random.Pick<double?>(null, null, 0.02, 0.5) }).ToList();
        foreach (var line in lines.Where(line => !line.NormallyOpen && random.Chance(0.3)).ToList())
        {
            for (var twin = random.Pick(1, 1, 2); twin > 0; twin--)
                lines.Add(CreateTwin(random, line) with { Id = $"{random.Pick('a', 'z')}{twin}{line.Id}" });
        }

        for (var island = random.Next(3); island > 0; island--)
        {
            Bus[] ends = [new() { Id = $"i{island}a" }, new() { Id = $"i{island}b", PKw = 0 }];
            buses.AddRange(ends);
            lines.Add(CreateLine(random, $"i{island}", ends[0], ends[1], 0.5, 1));
            foreach (var end in ends)
                lines.Add(CreateLine(random, $"t{end.Id}", end, random.Pick([.. network.Buses]), 0.9, 1) with { NormallyOpen = true });
        }

        return Shuffled(new Network(buses, lines, network.Assumptions), seed);
    }

    /// <summary>The network with set voltages, taps, charging, fewer phases, generators, shunts, regulators and a peak.</summary>
    public static Network Controlled(Network network, int seed)
    {
        var random = new Random(seed);
        var buses = network.Buses.Select(bus =>
            bus.Source ? bus with { SetPu = random.Pick<double?>(null, 1.02, 1.04) } : bus with { Kv = random.Chance(0.1) ? 9 : bus.Kv }
        );
        buses = buses.Select(bus => random.Chance(0.3) ? bus with { PExponent = random.Pick(0.8, 1, 2), QExponent = 3 } : bus);
        var lines = network.Lines.Select(line =>
            line with
            {
                Phases = random.Chance(0.15) ? random.Next(1, 4) : null,
                Tap = random.Chance(0.1) ? random.Between(0.97, 1.03) : null,
                ChargingUs = random.Chance(0.3) ? random.Between(0, 900) : null,
                Transformer = random.Chance(0.1) ? true : null,
                Feeder = random.Chance(0.1) ? random.Pick("one", "two") : null,
            }
        );
        var assumptions = network.Assumptions with
        {
            PeakFactor = random.Pick<double?>(null, 0.4, 1.3),
            MaxVoltageRisePu = random.Pick<double?>(null, null, 0.1),
        };
        List<Bus> Some(double share) => [.. network.Buses.Where(_ => random.Chance(share))];
        return network
            .With([.. buses], [.. lines], assumptions)
            .WithPlant(
                Some(0.2).Select(bus => CreateGenerator(random, bus)).ToList(),
                Some(0.2).Select(bus => CreateShunt(random, bus)).ToList(),
                network.Lines.Where(_ => random.Chance(0.2)).Select(line => CreateRegulator(random, line)).ToList()
            );
    }

    /// <summary>The network with temporary faults, and perhaps fuse saving and devices that fail. Some get one switching time.</summary>
    public static Network Fallible(Network network, int seed)
    {
        var random = new Random(seed);

        // The plain reference gives lines in parallel one switching time.
        var hasOneTime = random.Chance(0.4) || network.Topology.Forest.Parallels.Count > 0;
        var lines = network.Lines.Select(line =>
            line with
            {
                TemporaryRate = random.Chance(0.6) ? random.Between(0, 1) : null,
                SwitchingHours = hasOneTime ? null : line.SwitchingHours,
                FromDevice = line.FromDevice == Device.Breaker && random.Chance(0.5) ? Device.Recloser : line.FromDevice,
            }
        );
        var assumptions = network.Assumptions with
        {
            FuseSaving = random.Pick<bool?>(null, true, true),
            ResetHours = random.Pick<double?>(null, 0.05, 2.5),
            ProtectionSuccess = random.Pick<double?>(null, null, 0.9, 0.6, 0.6, 0),
            AutomationSuccess = random.Pick<double?>(null, null, 0.8, 0.5, 0.5, 0),
        };
        return network.With(lines: [.. lines], assumptions: assumptions);
    }

    private static Generator CreateGenerator(Random random, Bus bus) =>
        new() { Id = bus.Id, Bus = bus.Id, PKw = random.Between(0, 1500), QKvar = random.Between(-200, 200) };

    private static Shunt CreateShunt(Random random, Bus bus) =>
        new() { Id = bus.Id, Bus = bus.Id, CapacitorKvar = random.Between(-100, 600), LossKw = random.Between(0, 10) };

    private static Regulator CreateRegulator(Random random, Line line) =>
        new()
        {
            Id = line.Id,
            Line = line.Id,
            Bus = random.Pick(line.From, line.To),
            SetPu = random.Between(0.99, 1.045),
            MinTap = random.Pick<double?>(null, 0.98),
            MaxTap = random.Pick<double?>(null, 1.02),
            TapStep = random.Pick<double?>(null, 0.015, 0),
            CompensationROhm = random.Chance(0.5) ? random.Between(0, 1) : null,
            CompensationXOhm = random.Chance(0.5) ? random.Between(0, 1) : null,
        };

    private static Line CreateTwin(Random random, Line line)
    {
        var hasBreakers = random.Chance(0.25);
        Device Vary(Device device) =>
            hasBreakers ? Device.Breaker
            : random.Chance(0.6) ? device
            : random.Pick([Device.None, .. AllDevices]);
        return line with
        {
            ROhm = line.ROhm * random.Between(0.3, 3),
            XOhm = line.XOhm * random.Between(0.3, 3),
            AmpacityA = random.Chance(0.4) ? random.Between(15, 100) : null,
            FailureRate = random.Between(0.01, 0.3),
            RepairHours = random.Pick(line.RepairHours, 7, 0.06),
            LocationHours = random.Pick(line.LocationHours, 1.5),
            SwitchingHours = line.FromDevice == Device.None || line.ToDevice == Device.None ? random.Pick(0.2, 2) : line.SwitchingHours,
            FromDevice = Vary(line.FromDevice),
            ToDevice = Vary(line.ToDevice),
        };
    }
}
