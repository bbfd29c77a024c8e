using System.CommandLine;
using System.Globalization;
using GridPlan.Analysis.Outages;
using GridPlan.Cli.Options;
using GridPlan.Cli.Output;
using GridPlan.Formats;
using GridPlan.Formats.Outages;
using GridPlan.Model.Outages;

namespace GridPlan.Cli.Commands.Outages;

/// <summary>How an outage log's times are read, and which of its rows count.</summary>
internal sealed class LogFlags
{
    private readonly Option<OutageRules> _rules = CommonOptions.Choice<OutageRules>("--rules", "What is sustained, and what is left out.");
    private readonly Option<DateOnly?> _from = Day("--from", "The first local day to count.");
    private readonly Option<DateOnly?> _to = Day("--to", "The last local day to count.");
    private readonly LogTimeFlags _times;

    public LogFlags(Command command)
    {
        _times = new LogTimeFlags(command);
        foreach (var option in (Option[])[_rules, _from, _to])
            command.Add(option);
    }

    public OutageSettings Settings(ParseResult parsed) =>
        new()
        {
            Rules = parsed.GetValue(_rules),
            From = parsed.GetValue(_from),
            To = parsed.GetValue(_to),
        };

    public OutageLog Load(string path, ImportOptions table, ParseResult parsed, Terminal terminal)
    {
        var (log, notes) = OutageLogReader.ReadPath(path, _times.Read(parsed, table));
        terminal.Note(notes);
        return log;
    }

    private static Option<DateOnly?> Day(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "YYYY-MM-DD",
            CustomParser = result =>
            {
                if (
                    DateOnly.TryParseExact(
                        result.Tokens[0].Value,
                        "yyyy-M-d",
                        CultureInfo.InvariantCulture,
                        DateTimeStyles.None,
                        out var day
                    )
                )
                    return day;
                result.AddError($"{name}: '{result.Tokens[0].Value}' is not a date. Write it as 2024-12-31.");
                return null;
            },
        };
}
