using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios;

internal static class GrowthRules
{
    /// <exception cref="InvalidInputException">Names each rule that is impossible or matches no bus.</exception>
    public static Network Apply(Network network, IReadOnlyList<LoadGrowth> rules)
    {
        if (rules.Count == 0)
            return network;
        var (topology, problems) = (network.Topology, new List<InputProblem>());
        var factors = Enumerable.Repeat(1.0, network.Buses.Length).ToArray();
        foreach (var rule in rules)
        {
            var check = new ElementCheck(problems, "growth", ElementKey.Of(rule).Id);
            check.NotNegative("factor", rule.Factor);
            var matching = Matching(network, rule).ToList();
            if (matching.Count == 0)
                check.Fail(null, "It matches no bus.", "Check the class; a feeder goes by its name, or the id of its first line.");
            foreach (var bus in matching)
                factors[bus] *= rule.Factor;
        }

        InvalidInputException.ThrowIfAny(problems);
        var normalKva = new double[network.Buses.Length];
        for (var bus = 0; bus < normalKva.Length; bus++)
            normalKva[topology.Root[bus]] += AssumedValues.PeakFactor(network.Assumptions) * AssumedValues.ApparentKva(network.Buses[bus]);
        return network.With(
            buses: network
                .Buses.Select((bus, index) => Grow(bus, factors[index], normalKva[index], network.Assumptions))
                .Where((bus, index) => bus != network.Buses[index])
        );
    }

    private static IEnumerable<int> Matching(Network network, LoadGrowth rule)
    {
        var buses = Enumerable
            .Range(0, network.Buses.Length)
            .Where(bus => rule.CustomerClass is null || network.Buses[bus].CustomerClass == rule.CustomerClass);
        if (rule.Feeder is null)
            return buses;
        if (!network.Topology.IsRadial)
            return [];

        // The line that leaves a source covers all below it, so that a rule still holds once feeders get names.
        var head = network.IndexOfLine(rule.Feeder) is >= 0 and var line ? network.Topology.LeadOf(line) : (int?)null;
        var starts = Feeders.StartLines(network);
        return buses.Where(bus =>
            starts[bus] >= 0 && (network.Topology.FeederLine[bus] == head || network.Lines[starts[bus]].Feeder == rule.Feeder)
        );
    }

    private static Bus Grow(Bus bus, double factor, double normalKva, Assumptions assumptions)
    {
        // A capacity that is assumed from the load must not grow with it: the substation stays as it is.
        if (bus.Source)
            bus = bus with { CapacityKva = bus.CapacityKva ?? assumptions.SourceCapacityFactor * normalKva };
        return factor == 1 ? bus : bus with { PKw = bus.PKw * factor, QKvar = bus.QKvar * factor };
    }
}
