using System.CommandLine;
using System.Globalization;
using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Simulation;
using GridPlan.Cli.Options;
using GridPlan.Model;

namespace GridPlan.Cli.Commands.Analysis;

/// <summary>The options that make a <see cref="SimulationStudy"/>.</summary>
internal sealed class SimulationFlags
{
    private static readonly SimulationStudy Defaults = new();

    private readonly Option<int> _years = new("--years") { Description = "Years to simulate.", DefaultValueFactory = _ => Defaults.Years };
    private readonly Option<RepairDistribution> _repair = CommonOptions.Choice<RepairDistribution>("--repair", "How repair times vary.");

    private readonly Option<double> _variation = new("--repair-variation")
    {
        Description = "Standard deviation over mean of lognormal repairs.",
        DefaultValueFactory = _ => Defaults.RepairVariation,
    };

    private readonly Option<bool> _uncertainRates = new("--uncertain-rates")
    {
        Description = "Also draw the calibrated failure rates from their uncertainty, and give the range of the long-run means.",
    };

    private readonly Option<string[]> _limits = ByIndex("--limit", "A regulator's yearly limit on saifi, saidi-hours or eens-kwh.");
    private readonly Option<string[]> _perUnit = ByIndex("--penalty", "The penalty for each unit above an index's limit.");
    private readonly Option<string[]> _fixed = ByIndex("--fixed-penalty", "The penalty for any year above an index's limit.");

    public SimulationFlags(Command command)
    {
        foreach (var option in (Option[])[_years, _repair, _variation, _uncertainRates, _limits, _perUnit, _fixed])
            command.Add(option);
    }

    public SimulationStudy Read(ParseResult parsed, ReliabilitySettings settings)
    {
        var (limits, perUnit, fixedPenalties) = (Values(parsed, _limits), Values(parsed, _perUnit), Values(parsed, _fixed));
        if (perUnit.Keys.Concat(fixedPenalties.Keys).Except(limits.Keys).Select(KebabCase.Of).FirstOrDefault() is { } unlimited)
            throw new InvalidInputException($"There is a penalty on {unlimited} but no limit.", $"Add --limit {unlimited}=N.");

        return new SimulationStudy
        {
            Years = parsed.GetValue(_years),
            Restoration = settings.Restoration,
            Algorithm = settings.Algorithm,
            MaintenanceYear = settings.Year,
            Repair = parsed.GetValue(_repair),
            RepairVariation = parsed.GetValue(_variation),
            UncertainRates = parsed.GetValue(_uncertainRates) ? true : null,
            Limits =
            [
                .. limits.Select(limit => new RegulatoryLimit
                {
                    Index = limit.Key,
                    Limit = limit.Value,
                    PenaltyPerUnit = perUnit.GetValueOrDefault(limit.Key),
                    FixedPenalty = fixedPenalties.GetValueOrDefault(limit.Key),
                }),
            ],
        };
    }

    private static Option<string[]> ByIndex(string name, string description) =>
        new(name) { Description = description, HelpName = "INDEX=N" };

    private static Dictionary<SimulatedIndex, double> Values(ParseResult parsed, Option<string[]> option)
    {
        var indices = Enum.GetValues<SimulatedIndex>().ToDictionary(KebabCase.Of, StringComparer.OrdinalIgnoreCase);
        var values = new Dictionary<SimulatedIndex, double>();
        foreach (var text in parsed.GetValue(option) ?? [])
        {
            if (
                text.Split('=') is not [var name, var number]
                || !indices.TryGetValue(name, out var index)
                || !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            )
            {
                var remedy = $"Write INDEX=N, where INDEX is one of: {string.Join(", ", indices.Keys)}.";
                throw new InvalidInputException($"{option.Name}: '{text}' cannot be read.", remedy);
            }

            if (!values.TryAdd(index, value))
                throw new InvalidInputException($"{option.Name} is given twice for {name}.", "Keep one.");
        }

        return values;
    }
}
