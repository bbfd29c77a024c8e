using System.Globalization;
using GridPlan.Analysis.PowerFlow;

namespace GridPlan.Testing.Reference;

/// <summary>What the OpenDSS engine found for a public feeder, phase by phase.</summary>
/// <param name="PhasesPu">By three-phase bus: the voltages of its phases.</param>
public sealed record OpenDssSolution(string Feeder, double LoadKw, double LossesKw, IReadOnlyDictionary<string, double[]> PhasesPu)
{
    public static IEnumerable<string> Feeders => Rows("expected/opendss.csv").Skip(1).Select(row => row[0]);

    public string Folder => Repository.Reference($"opendss/{Feeder}");

    public static OpenDssSolution Of(string feeder)
    {
        var rows = Rows("expected/opendss.csv");
        var totals = rows[0].Zip(rows.Single(row => row[0] == feeder)).ToDictionary();
        var phases = Rows($"expected/opendss/{feeder}.csv")
            .Where(node => node[2] is "1" or "2" or "3")
            .GroupBy(node => node[1], node => Number(node[3]))
            .Where(bus => bus.Count() == 3)
            .ToDictionary(bus => bus.Key, bus => bus.ToArray(), StringComparer.OrdinalIgnoreCase);
        return new(feeder, Number(totals["nominalLoadKw"]), Number(totals["lossesKw"]), phases);
    }

    /// <summary>For each three-phase bus with supply: how far the balanced voltage is from the mean of its phases.</summary>
    public List<double> VoltageErrors(PowerFlowResult flow) =>
        [.. flow.Buses.Where(bus => PhasesPu.ContainsKey(bus.Id)).Select(bus => Math.Abs(bus.VoltagePu - PhasesPu[bus.Id].Average()))];

    private static List<string[]> Rows(string path) => [.. File.ReadLines(Repository.Reference(path)).Select(row => row.Split(','))];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
