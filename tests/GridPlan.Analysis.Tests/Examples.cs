using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Restoration;
using GridPlan.Formats;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Tests;

internal static class Examples
{
    public static readonly ReliabilitySettings Electrical = new() { Restoration = RestorationMode.Electrical };

    public static readonly ReliabilitySettings NoTies = new() { Restoration = RestorationMode.None };

    public static readonly ReliabilitySettings[] AllSettings =
    [
        new(),
        NoTies,
        Electrical,
        Electrical with
        {
            Algorithm = ElectricalAlgorithm.Stepwise,
        },
        Electrical with
        {
            Algorithm = ElectricalAlgorithm.Best,
        },
    ];

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>
    /// The example of docs/methods/reliability.md.
    /// <code>
    /// west [breaker]--L1-- a [switch]--L2-- b [disconnect]--L3-- c
    ///                      | [fuse] L4                           : T [disconnect]
    ///                      d              east [breaker]--L5---- e
    /// </code>
    /// </summary>
    public static Network TwoFeeders { get; } = Importer.ReadPath(Repository.PathOf("scenarios/two-feeders")).RequireNetwork();

    public static Network Read(string reference, double? kv = null) =>
        Importer.ReadPath(Repository.Reference(reference), new ImportOptions { Kv = kv }).RequireNetwork();

    public static Network Literature(this Network network) =>
        network.With(assumptions: network.Assumptions with { Conventions = Conventions.Literature });

    public static Network WithLine(this Network network, string id, Func<Line, Line> change) =>
        network.With(lines: [change(network.Lines[network.IndexOfLine(id)])]);

    public static Network WithBus(this Network network, string id, Func<Bus, Bus> change) =>
        network.With(buses: [change(network.Buses[network.IndexOfBus(id)])]);

    public static SystemReliability Indices(this Network network, ReliabilitySettings settings = null) =>
        new ReliabilityModel(network).Indices(settings, Token);

    /// <summary>Runs a check on seeded random networks, some untidy or with voltage control, and names a seed that fails.</summary>
    public static void ForRandomNetworks(int count, Action<Network, int> check, int maxBuses = 24, Conventions? conventions = null)
    {
        for (var seed = 0; seed < count; seed++)
        {
            try
            {
                var network = RandomNetworks.Create(seed, maxBuses, conventions);
                var variant = (seed / 5 % 4) switch
                {
                    1 => RandomNetworks.Untidy(network, seed),
                    2 => RandomNetworks.Controlled(network, seed),
                    _ => network,
                };
                check(variant, seed);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Failed on the network of seed {seed}.", failure);
            }
        }
    }

    public static void Near(double expected, double actual, double tolerance = 1e-9) =>
        Assert.Equal(expected, actual, tolerance * Math.Abs(expected) + 1e-12);

    public static void Near(ReliabilityIndices expected, ReliabilityIndices actual)
    {
        Assert.Equal(expected.Ecost is null, actual.Ecost is null);
        foreach (var index in typeof(ReliabilityIndices).GetProperties())
            Near((double?)index.GetValue(expected) ?? 0, (double?)index.GetValue(actual) ?? 0);
    }
}
