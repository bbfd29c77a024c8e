using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis;

/// <summary>Refuses a study whose network lacks a column that it needs, and names the column.</summary>
internal static class RequiredData
{
    private static readonly InputProblem NoLoads = new("No bus has a load.", "Add the column p_kw to the buses.") { Field = "p_kw" };

    public static void ForIndices(Network network, AssumptionTally tally)
    {
        var problems = new List<InputProblem>();
        if (tally.RatesUnknown > 0 && !tally.HasFailureData && network.Equipment.IsEmpty)
        {
            const string Cause = "No line has a failure rate, or a length or resistance to assume one from.";
            problems.Add(new(Cause, "Add the column failure_rate, length_km or r_ohm to the lines.") { Field = "failure_rate" });
        }

        if (tally.LoadsGiven == 0)
            problems.Add(NoLoads);
        InvalidInputException.ThrowIfAny(problems);
    }

    /// <param name="network">A radial network.</param>
    /// <param name="kv">By bus, given or inherited.</param>
    public static void ForPowerFlow(Network network, double?[] kv)
    {
        var problems = new List<InputProblem>();
        RequireImpedance(network, problems, "r_ohm", "resistance", line => line.ROhm);
        RequireImpedance(network, problems, "x_ohm", "reactance", line => line.XOhm);

        var unknown = network.Topology.Sources.Where(source => kv[source] is null).ToList();
        if (unknown.Count == network.Topology.Sources.Length)
            problems.Add(new("An electrical study needs the sources' voltage.", "Add the column kv, or give --kv.") { Field = "kv" });
        else
            unknown.ForEach(bus => new ElementCheck(problems, "bus", network.Buses[bus].Id).Fail("kv", "The source needs a voltage."));

        if (network.Buses.All(bus => bus.PKw is null))
            problems.Add(NoLoads);
        InvalidInputException.ThrowIfAny(problems);
    }

    private static void RequireImpedance(Network network, List<InputProblem> problems, string field, string name, Func<Line, double?> value)
    {
        bool IsStudied(int line) => !network.Lines[line].NormallyOpen && !network.Topology.IsLeftOut(line);
        var lacking = network.Lines.Where((line, index) => value(line) is null && IsStudied(index)).ToList();
        if (lacking.Count > 1 && lacking.Count == Enumerable.Range(0, network.Lines.Length).Count(IsStudied))
        {
            var cause = $"No line has a {name}, and an electrical study needs impedances.";
            problems.Add(new(cause, $"Add the column {field} to the lines.") { Field = field });
            return;
        }

        foreach (var line in lacking)
            new ElementCheck(problems, "line", line.Id).Fail(field, $"A power flow needs the line's {name}.", "Give it, or 0 for none.");
    }
}
