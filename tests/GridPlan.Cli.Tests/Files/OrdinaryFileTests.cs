using System.Globalization;
using System.Text.Json.Nodes;

namespace GridPlan.Cli.Tests.Files;

public class OrdinaryFileTests
{
    private static readonly string Folder = Repository.PathOf("tests/GridPlan.Cli.Tests/Fixtures/cases");

    // For these the table allows a refusal or a warning, and we hold ourselves to the right numbers.
    private static readonly string[] WithoutNumbers = ["kv-in-volts.xlsx", "uncalculated-formula.xlsx"];

    public static TheoryData<string, string, string, string> Cases =>
        [
            .. File.ReadLines(Path.Combine(Folder, "expected.csv"))
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(row => (row[0], row[1], row[2], row[3])),
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task A_file_gives_the_right_numbers_or_names_the_cause(string file, string command, string values, string otherwise)
    {
        var words = command.Split(' ');
        var run = await CliRun.Of([words[0], Path.Combine(Folder, file), .. words[1..], "--json"]);
        if (GivesValues(run, values))
            return;

        var mayDoWithout = otherwise != "" && (WithoutNumbers.Contains(file) || !file.EndsWith(".xlsx", StringComparison.Ordinal));
        Assert.True(mayDoWithout, $"Expected {values}. Exit {run.ExitCode}: {run.Error} {run.Out}");
        var (kind, word) = (otherwise.Split(':')[0], otherwise.Split(':')[1]);
        if (run.ExitCode == 0 && kind == "warning")
        {
            Assert.Contains(JsonNode.Parse(run.Out)["warnings"].AsArray(), warning => ((string)warning).Contains(word));
            return;
        }

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(word, run.Error.Replace(file, ""));
    }

    [Fact]
    public async Task A_saved_mapping_settles_a_column_that_stops_the_study()
    {
        using var folder = new TemporaryFolder();
        Directory.CreateDirectory(folder.PathOf("net"));
        File.WriteAllText(folder.PathOf("net/buses.csv"), "id,source,p_kw,customers\nS,yes,,\nA,no,100,10");
        File.WriteAllText(folder.PathOf("net/lines.csv"), "id,from,to,Length\nL,S,A,2000");
        var (network, map) = (folder.PathOf("net"), folder.PathOf("map.json"));

        var refused = await CliRun.Of("reliability", network);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("Column 'Length' was not read", refused.Error);

        Assert.Contains("to be settled", (await CliRun.Of("map", network, "--output", map)).Out);
        Assert.Equal(2, (await CliRun.Of("reliability", network, "--map", map)).ExitCode);

        File.WriteAllText(map, File.ReadAllText(map).Replace("\"Length\"", "\"Length\", \"unit\": \"m\""));
        var result = await CliRun.Json("reliability", network, "--map", map);
        Assert.Equal(2 * 0.065, (double)result["saifi"], 1e-9);
        Assert.Contains(result["conversions"].AsArray(), sentence => ((string)sentence).Contains("multiplied by 0.001"));

        Assert.Contains("no such mapping", (await CliRun.Of("reliability", network, "--map", folder.PathOf("lost.json"))).Error);
    }

    [Fact]
    public async Task A_portfolio_takes_back_the_plan_that_it_exported()
    {
        using var folder = new TemporaryFolder();
        var (portfolio, plan) = (Path.Combine(Folder, "portfolio-capex.xlsx"), folder.PathOf("plan.json"));
        var solved = await CliRun.Json("portfolio", portfolio, "--output", plan);
        Assert.Equal((double)solved["npv"], (double)(await CliRun.Json("portfolio", portfolio, "--plan", plan))["npv"], 1e-6);
    }

    private static bool GivesValues(CliRun run, string values) =>
        values != ""
        && values
            .Split(' ')
            .Select(pair => (Name: pair.Split('=')[0], Value: double.Parse(pair.Split('=')[1], CultureInfo.InvariantCulture)))
            .All(expected =>
                expected.Name == "exit"
                    ? run.ExitCode == expected.Value
                    : run.ExitCode == 0 && Math.Abs((double)JsonNode.Parse(run.Out)[expected.Name] / expected.Value - 1) <= 1e-3
            );
}
