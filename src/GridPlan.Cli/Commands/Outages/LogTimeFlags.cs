using System.CommandLine;
using GridPlan.Cli.Options;
using GridPlan.Formats;
using GridPlan.Formats.Outages;

namespace GridPlan.Cli.Commands.Outages;

/// <summary>How an outage log's times are read.</summary>
internal sealed class LogTimeFlags
{
    private readonly Option<DateOrder?> _order = CommonOptions.OptionalChoice<DateOrder>("--date-order", "Settles dates such as 03/04/24.");
    private readonly Option<string> _zone = new("--time-zone")
    {
        Description = "The utility's zone, such as America/Vancouver.",
        HelpName = "ZONE",
    };

    public LogTimeFlags(Command command)
    {
        command.Add(_zone);
        command.Add(_order);
    }

    public OutageLogOptions Read(ParseResult parsed, ImportOptions table) =>
        new() { Table = table, TimeZone = parsed.GetValue(_zone), DateOrder = parsed.GetValue(_order) };
}
