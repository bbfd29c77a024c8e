using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Restoration;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Solvers.Maintenance;

namespace GridPlan.Solvers.Tests.Maintenance;

public class NetworkMaintenanceTests
{
    private static readonly EquipmentLevel[] Levels =
    [
        new()
        {
            Type = "pole",
            Id = "none",
            Cost = 0,
            Multiplier = 1.3,
        },
        new()
        {
            Type = "pole",
            Id = "trim",
            Cost = 40,
            Multiplier = 1,
        },
        new()
        {
            Type = "pole",
            Id = "renew",
            Cost = 150,
            Multiplier = 0.6,
        },
    ];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(RestorationMode.None)]
    [InlineData(RestorationMode.Connectivity)]
    [InlineData(RestorationMode.Electrical)]
    public void The_promised_SAIFI_is_what_the_reliability_analysis_gives_for_the_applied_schedule(RestorationMode mode)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var network = seed % 3 == 2 ? RandomNetworks.Fallible(RandomFeeders(seed), seed) : RandomFeeders(seed);
            var horizon = new MaintenanceHorizon
            {
                Years = 3,
                Beta = 0.3,
                DiscountRate = 0.05,
                Restoration = mode,
            };
            var plan = NetworkMaintenance.Solve(new(network), horizon, new(), new() { IterationLimit = 5 }, cancellation: Cancellation);

            var applied = new ReliabilityModel(NetworkMaintenance.Apply(network, plan));
            foreach (var (index, promised) in plan.Saifi.Index())
            {
                var analysed = applied.Indices(new() { Restoration = mode, Year = index + 1 }, Cancellation);
                Assert.Equal(analysed.Saifi, promised, 1e-12 * promised);
            }
        }
    }

    [Fact]
    public void A_schedule_already_applied_does_not_change_the_next_study()
    {
        var (network, horizon) = (RandomFeeders(1), new MaintenanceHorizon { Years = 2, Beta = 0.2 });
        var plan = NetworkMaintenance.Solve(new(network), horizon, new(), cancellation: Cancellation);
        var again = NetworkMaintenance.Solve(new(NetworkMaintenance.Apply(network, plan)), horizon, new(), cancellation: Cancellation);
        Assert.Equal(plan.Cost, again.Cost);
    }

    [Fact]
    public void A_network_without_equipment_is_refused_by_name()
    {
        var network = RandomFeeders(1);
        var bare = new Network(network.Buses, network.Lines);
        var plan = NetworkMaintenance.Solve(new(network), new() { Beta = 1 }, new(), cancellation: Cancellation);

        Assert.Contains(
            "no equipment",
            Assert.Throws<InvalidInputException>(() => NetworkMaintenance.ToProblem(new(bare), new(), Cancellation)).Message
        );
        Assert.Contains("equipment 'e0'", Assert.Throws<InvalidInputException>(() => NetworkMaintenance.Apply(bare, plan)).Message);
    }

    /// <summary>Two feeders with every kind of device, a tie, assumed data, momentary repairs, and equipment on any line.</summary>
    private static Network RandomFeeders(int seed)
    {
        const int Buses = 20;
        var random = new Random(seed);
        var buses = Enumerable
            .Range(0, Buses)
            .Select(i =>
                i < 2
                    ? new Bus
                    {
                        Id = $"b{i}",
                        Source = true,
                        Kv = 11,
                        CapacityKva = 2_200,
                    }
                    : new Bus
                    {
                        Id = $"b{i}",
                        PKw = random.Next(50, 300),
                        Customers = random.Next(4) == 0 ? null : random.Next(100),
                    }
            );
        var lines = Enumerable
            .Range(2, Buses - 2)
            .Select(i => new Line
            {
                Id = $"l{i}",
                From = $"b{i % 2 + 2 * random.Next(Math.Max(0, i / 2 - 2), i / 2)}",
                To = $"b{i}",
                ROhm = 0.3,
                XOhm = 0.2,
                FailureRate = random.Next(4) == 0 ? null : random.NextDouble() / 5,
                RepairHours = random.Next(10) == 0 ? 0.05 : 4,
                FromDevice = random.Next(2) == 0 ? Device.None : (Device)random.Next(Enum.GetValues<Device>().Length),
            })
            .ToList();
        lines.Add(
            new()
            {
                Id = "tie",
                From = "b18",
                To = "b19",
                NormallyOpen = true,
                ROhm = 0.3,
                XOhm = 0.2,
                FromDevice = Device.Switch,
            }
        );
        var equipment = Enumerable
            .Range(0, 25)
            .Select(i => new Equipment
            {
                Id = $"e{i}",
                Line = lines[random.Next(lines.Count)].Id,
                Type = "pole",
                FailureRate = random.NextDouble() / 10,
                CorrectiveCost = random.Next(1000),
            });
        return new(buses, lines, null, equipment, Levels);
    }
}
