using System.Globalization;
using GridPlan.Analysis.Reliability;
using GridPlan.Model.Networks;
using GridPlan.Testing.Reference;
using static GridPlan.Analysis.PowerFlow.PowerFlowSolver;

namespace GridPlan.Analysis.Tests;

/// <summary>Published and independently computed results, a row of an expected-values file each.</summary>
public class ValidationCaseTests
{
    [Fact]
    public void Roy_Billinton_test_system() => Assert.All(Cases("rbts.csv"), row =>
        {
            var indices = Read(row["folder"]).Indices();
            Near(Number(row["saifi"]), indices.Saifi, 1e-5);
            Near(Number(row["saidi_hours"]), indices.SaidiHours, 1e-5);
            Near(Number(row["eens_kwh"]), indices.EensKwh, 1e-5);
        });

    [Fact]
    public void Base_case_power_flows() => Assert.All(Cases("power-flow.csv"), row =>
        {
            var flow = Solve(Read(row["file"], Number(row["kv"])));
            Assert.Equal(Number(row["buses"]), flow.Buses.Count);
            Near(Number(row["losses_kw"]), flow.LossesKw.Value, 1e-4);
            Near(Number(row["min_voltage_pu"]), flow.MinVoltagePu.Value, 1e-4);
        });

    [Fact]
    public void Networks_without_switches() =>
        Assert.All(Cases("no-transfer-optima.csv").Where(row => row["switches"] == "0"), row =>
            Near(Number(row["eens_kwh"]), Read(row["file"]).Indices(NoTies).EensKwh, 1e-4)
        );

    [Theory]
    [InlineData("R3")]
    [InlineData("R4")]
    [InlineData("R5")]
    [InlineData("R7")]
    public void Greedy_placements_give_the_indices_of_the_thesis(string name)
    {
        var rows = Cases("switch-allocation.csv").FindAll(row => row["name"] == name);
        var network = Read(rows[0]["file"], Number(rows[0]["kv"])).Literature();
        var (evaluator, placed) = (new ReliabilityModel(network).CreateEvaluator(new()), new List<int>());
        foreach (var row in rows)
        {
            while (placed.Count < Number(row["switches"]))
            {
                placed.Add(Enumerable.Range(0, network.Lines.Length).Except(placed).MinBy(KwhWith));
                evaluator.SetSwitch(placed[^1], true);
            }

            Near(Number(row["greedy_connectivity_thesis"]), evaluator.Evaluate(Token).Kwh, 1e-3);
        }

        var switched = network.WithSwitches(placed.Select(line => network.Lines[line].Id));
        Near(LineByLineReference.Indices(switched, Electrical), switched.Indices(Electrical));

        double KwhWith(int line)
        {
            evaluator.SetSwitch(line, true);
            var kwh = evaluator.Evaluate(Token).Kwh;
            evaluator.SetSwitch(line, false);
            return kwh;
        }
    }

    private static List<Dictionary<string, string>> Cases(string file)
    {
        var rows = Repository.Rows(Repository.Reference($"expected/{file}"));
        Assert.NotEmpty(rows);
        return rows;
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
