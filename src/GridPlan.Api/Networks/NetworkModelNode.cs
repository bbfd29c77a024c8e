using GridPlan.Api.Schema;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Scenarios;

namespace GridPlan.Api.Networks;

/// <summary>A network as one version has it. Elements stand in the natural order of their ids.</summary>
[GraphQLName("NetworkModel")]
internal sealed class NetworkModelNode(Content content)
{
    private readonly Network _network = content.Network!;

    public int BusCount => _network.Buses.Length;

    /// <summary>Normally closed lines.</summary>
    public int LineCount => _network.Lines.Length - TieCount;

    public int TieCount => _network.Lines.Count(line => line.NormallyOpen);

    /// <summary>With load growth.</summary>
    public double LoadKw => _network.Buses.Sum(bus => bus.PKw ?? 0);

    public bool Radial => _network.Topology.IsRadial;

    /// <summary>Whether x, y and routes are longitude and latitude, as stated or as their values show.</summary>
    public bool Geographic => Geography.IsGeographic(_network);

    /// <summary>Each loop and loaded island, or the lack of any source.</summary>
    public IReadOnlyList<InputProblem> TopologyProblems => _network.Topology.Problems;

    [Sliced]
    public IReadOnlyList<Equipment> Equipment => _network.Equipment;

    public IReadOnlyList<EquipmentLevel> Levels => _network.Levels;

    [Sliced]
    public IReadOnlyList<Generator> Generators => _network.Generators;

    [Sliced]
    public IReadOnlyList<Shunt> Shunts => _network.Shunts;

    [Sliced]
    public IReadOnlyList<Regulator> Regulators => _network.Regulators;

    public double GenerationKw => _network.Generators.Sum(generator => generator.PKw);

    public Assumptions Assumptions => _network.Assumptions;

    /// <summary>The values that studies assume because the data lacks them.</summary>
    public AssumptionSummary Assumed => AssumedValues.Describe(_network);

    public IReadOnlyList<LoadGrowth> Growth => content.Growth;

    /// <param name="ids">Only these; unknown ids are left out.</param>
    /// <param name="grown">False gives the loads before growth, which are the ones that updateBus sets.</param>
    [Sliced]
    public IReadOnlyList<Bus> GetBuses(IReadOnlyList<string>? ids, bool grown = true) =>
        Pick((grown ? _network : content.BaseNetwork!).Buses, ids, _network.IndexOfBus);

    /// <summary>Lines and ties.</summary>
    /// <param name="ids">Only these; unknown ids are left out.</param>
    [Sliced]
    public IReadOnlyList<Line> GetLines(IReadOnlyList<string>? ids) => Pick(_network.Lines, ids, _network.IndexOfLine);

    private static IReadOnlyList<T> Pick<T>(IReadOnlyList<T> all, IReadOnlyList<string>? ids, Func<string, int> indexOf) =>
        ids is null ? all : [.. ids.Select(indexOf).Where(index => index >= 0).Select(index => all[index])];
}
