using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Restoration;
using GridPlan.Model.Networks;
using GridPlan.Solvers.Switching;
using GridPlan.Solvers.Switching.Generation;

namespace GridPlan.Solvers.Tests.Switching;

/// <summary>Seeded studies, and the plain ways to answer them.</summary>
internal static class SwitchCases
{
    public static readonly Network Town = NetworkGenerator.Generate(
        new()
        {
            Buses = 60,
            Ties = 10,
            Kv = 11,
        }
    );

    // A ──a1── 1 ──a2── 2 ┄┄tie┄┄ B     Only a1 fails, once a year for 2 hours; bus 1 takes 10 kW and bus 2 takes 100 kW.
    public static readonly Network TwoSources = new(
        [new() { Id = "A", Source = true }, new() { Id = "B", Source = true }, new() { Id = "1", PKw = 10 }, new() { Id = "2", PKw = 100 }],
        [
            new()
            {
                Id = "a1",
                From = "A",
                To = "1",
                FailureRate = 1,
                FromDevice = Device.Breaker,
            },
            new()
            {
                Id = "a2",
                From = "1",
                To = "2",
                FailureRate = 0,
            },
            new()
            {
                Id = "tie",
                From = "2",
                To = "B",
                NormallyOpen = true,
            },
        ]
    );

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static SwitchPlan Solve(Network network, SwitchStudy study, SolverOptions options = null) =>
        SwitchSolver.Solve(network, study, options ?? new() { Threads = 1 }, null, Cancellation);

    /// <summary>Any existing devices or none, few ties or many, either convention, and some untidy or with generators.</summary>
    public static Network RandomNetwork(int seed, int maxBuses) =>
        (seed % 5) switch
        {
            2 => RandomNetworks.Untidy(TidyNetwork(seed, maxBuses), seed),
            4 => RandomNetworks.Controlled(TidyNetwork(seed, maxBuses), seed),
            _ => TidyNetwork(seed, maxBuses),
        };

    private static Network TidyNetwork(int seed, int maxBuses)
    {
        if (seed % 4 > 0)
            return RandomNetworks.Create(
                seed,
                maxBuses,
                deviceShare: (seed % 4) switch
                {
                    1 => 0,
                    2 => 0.2,
                    _ => null,
                }
            );
        var recipe = new NetworkRecipe
        {
            Buses = maxBuses - 2,
            Ties = maxBuses / 3,
            Topology = (GeneratedTopology)(seed % 3),
            Kv = 4,
            Seed = seed,
        };
        return NetworkGenerator.Generate(recipe).With(assumptions: new() { Conventions = (Conventions)(seed / 4 % 2) });
    }

    public static SwitchObjective RandomObjective(Network network, Random random)
    {
        var objective = random.Next(2) == 0 ? SwitchObjective.Eens : (SwitchObjective)random.Next(8);
        return objective == SwitchObjective.Ecost && network.Assumptions.DamageCurves.Count == 0 ? SwitchObjective.Saidi : objective;
    }

    /// <summary>Some have costs on a grid or off it, a budget with or without a count, and forced and forbidden lines.</summary>
    public static SwitchStudy RandomStudy(Network network, int seed, RestorationMode restoration)
    {
        var (random, free) = (new Random(seed), FreeLines(network));
        random.Shuffle(free);
        var study = new SwitchStudy
        {
            Count = random.Next(1, 5),
            Restoration = restoration,
            Objective = RandomObjective(network, random),
        };
        if (free.Length > 2 && random.Next(3) == 0)
            study = study with { Forced = [free[0]], Forbidden = [free[1]] };
        if (random.Next(2) == 0)
            return study;

        var onGrid = random.Next(2) == 0;
        double DrawCost() => onGrid ? random.Next(2, 5) : 1.7 + 3 * random.NextDouble();
        return study with
        {
            Count = random.Next(2) == 0 ? study.Count : null,
            Budget = 4 + random.Next(4) + (network.Topology.Forest.Parallels.Count > 0 ? 2 : 0),
            DefaultCost = 2,
            Costs = [.. free.Skip(1).Select((id, index) => new SwitchCost { Line = id, Cost = index == 2 ? 0 : DrawCost() })],
        };
    }

    public static string[] FreeLines(Network network) =>
        [
            .. network
                .Lines.Where((_, line) => network.Topology.LeadOf(line) == line && SwitchInstallation.Install(network, line) is not null)
                .Select(line => line.Id),
        ];

    /// <summary>The objective with the switches installed, negated where more is better.</summary>
    public static double Loss(Network network, SwitchStudy study, IEnumerable<string> switches)
    {
        var indices = new ReliabilityModel(network.WithSwitches(switches)).Indices(new() { Restoration = study.Restoration }, Cancellation);
        return Loss(
            study,
            study.Objective switch
            {
                SwitchObjective.Eens => indices.EensKwh,
                SwitchObjective.Saifi => indices.Saifi,
                SwitchObjective.Saidi => indices.SaidiHours,
                SwitchObjective.Caidi => indices.CaidiHours,
                SwitchObjective.Asai => indices.Asai,
                SwitchObjective.Maifi => indices.Maifi,
                SwitchObjective.Ecost => indices.Ecost.Value,
                _ => indices.Apse,
            }
        );
    }

    public static double Loss(SwitchStudy study, double value) =>
        study.Objective is SwitchObjective.Asai or SwitchObjective.Apse ? 1 - value : value;

    /// <summary>The least loss of every set of switches that the study allows.</summary>
    public static double BruteForce(Network network, SwitchStudy study)
    {
        var free = FreeLines(network).Except(study.Forced).Except(study.Forbidden).ToArray();
        double CostOf(string id) =>
            SwitchInstallation
                .Install(network, network.IndexOfLine(id))
                .Sum(line => study.Costs.FirstOrDefault(cost => cost.Line == line.Id)?.Cost ?? study.DefaultCost);

        double Best(string[] chosen, int next) =>
            chosen.Length > study.Count || chosen.Sum(CostOf) > study.Budget
                ? double.PositiveInfinity
                : Enumerable
                    .Range(next, free.Length - next)
                    .Select(index => Best([.. chosen, free[index]], index + 1))
                    .Append(Loss(network, study, chosen))
                    .Min();

        return Best([.. study.Forced], 0);
    }

    public static void AssertClose(double expected, double actual, string context, double relative = 1e-9) =>
        Assert.True(Math.Abs(expected - actual) <= relative * Math.Abs(expected) + 1e-12, $"{context}: expected {expected}, got {actual}.");
}
