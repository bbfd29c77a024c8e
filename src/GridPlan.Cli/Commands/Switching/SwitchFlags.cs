using System.CommandLine;
using System.Text.Json;
using GridPlan.Analysis.Restoration;
using GridPlan.Cli.Options;
using GridPlan.Cli.Output;
using GridPlan.Formats;
using GridPlan.Model;
using GridPlan.Solvers.Switching;

namespace GridPlan.Cli.Commands.Switching;

/// <summary>The options that make up a <see cref="SwitchStudy"/>.</summary>
internal sealed class SwitchFlags
{
    private static readonly SwitchStudy Defaults = new();

    private readonly Option<int?> _count = new("--count")
    {
        Description = "The most switches to buy, forced ones included.",
        HelpName = "K",
    };
    private readonly Option<RestorationMode> _restoration = CommonOptions.Choice<RestorationMode>(
        "--restoration",
        "How load is re-supplied."
    );
    private readonly Option<SwitchObjective> _objective = CommonOptions.Choice<SwitchObjective>("--objective", "The index to improve.");
    private readonly Option<SwitchMethod> _method = CommonOptions.Choice<SwitchMethod>("--method", "How to search.");
    private readonly Option<bool> _curve = new("--curve") { Description = "Also find a plan for every smaller count." };
    private readonly Option<double?> _budget = new("--budget") { Description = "The most to spend.", HelpName = "AMOUNT" };
    private readonly Option<double> _defaultCost = Number(
        "--default-cost",
        "The cost of a switch that --costs leaves out.",
        Defaults.DefaultCost
    );
    private readonly Option<string> _costs = new("--costs") { Description = "A CSV table of line and cost.", HelpName = "FILE" };
    private readonly Option<string[]> _forced = CommonOptions.List("--forced", "Lines that must get a switch.");
    private readonly Option<string[]> _forbidden = CommonOptions.List("--forbidden", "Lines that must not get one.");
    private readonly Option<string> _warmStart = new("--warm-start")
    {
        Description = "An earlier JSON result to start from.",
        HelpName = "FILE",
    };

    private readonly Option<SwitchConstruction?> _start = CommonOptions.OptionalChoice<SwitchConstruction>(
        "--start",
        "What the local searches, tabu search and GRASP start from."
    );

    private readonly Option<double> _alpha = Number("--alpha", "The share of best places that semi-greedy draws from.", Defaults.Alpha);
    private readonly Option<double> _beta = Number("--beta", "The share of places that the sample methods look at.", Defaults.Beta);
    private readonly Option<int> _tabuTenure = Number(
        "--tabu-tenure",
        "Iterations for which a line that was left is tabu.",
        Defaults.TabuTenure
    );
    private readonly Option<int?> _rebuild = new("--rebuild")
    {
        Description = "Switches that path-relinking replaces each time; all by default.",
        HelpName = "N",
    };

    public SwitchFlags(Command command)
    {
        Option[] study = [_count, _restoration, _objective, _curve, _budget, _defaultCost, _costs, _forced, _forbidden, _warmStart];
        foreach (var option in (Option[])[.. study, _method, _start, _alpha, _beta, _tabuTenure, _rebuild])
            command.Add(option);
    }

    public SwitchStudy Read(ParseResult parsed, ImportOptions tables, Terminal terminal) =>
        new()
        {
            Count = parsed.GetValue(_count),
            Restoration = parsed.GetValue(_restoration),
            Objective = parsed.GetValue(_objective),
            Method = parsed.GetValue(_method),
            Curve = parsed.GetValue(_curve),
            Budget = parsed.GetValue(_budget),
            DefaultCost = parsed.GetValue(_defaultCost),
            Costs = parsed.GetValue(_costs) is { } costs ? ReadCosts(costs, tables, terminal) : [],
            Forced = parsed.GetValue(_forced) ?? [],
            Forbidden = parsed.GetValue(_forbidden) ?? [],
            WarmStart = parsed.GetValue(_warmStart) is { } earlier ? ReadSwitches(earlier) : [],
            Start = parsed.GetValue(_start),
            Alpha = parsed.GetValue(_alpha),
            Beta = parsed.GetValue(_beta),
            TabuTenure = parsed.GetValue(_tabuTenure),
            Rebuild = parsed.GetValue(_rebuild),
        };

    private static SwitchCost[] ReadCosts(string path, ImportOptions tables, Terminal terminal)
    {
        var rows = Importer.ReadLineCosts(path, tables, out var notes);
        terminal.Note(notes);
        return [.. rows.Select(row => new SwitchCost { Line = row.Key, Cost = row.Value })];
    }

    private static Option<T> Number<T>(string name, string description, T fallback) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            DefaultValueFactory = _ => fallback,
        };

    private static string[] ReadSwitches(string path)
    {
        const string Remedy = "Give the JSON result of an earlier run, or any JSON object with a list \"switches\" of line ids.";
        if (!File.Exists(path))
            throw Refusal("There is no such file.");
        try
        {
            var switches = JsonSerializer.Deserialize<EarlierResult>(File.ReadAllText(path), JsonSerializerOptions.Web)?.Switches;
            return switches is not null && !switches.Contains(null) ? switches : throw Refusal("It has no list of switches.");
        }
        catch (JsonException)
        {
            throw Refusal("It is not a result in JSON.");
        }

        InvalidInputException Refusal(string cause) => new([new InputProblem(cause, Remedy) { File = path }]);
    }

    private sealed record EarlierResult(string[]? Switches);
}
