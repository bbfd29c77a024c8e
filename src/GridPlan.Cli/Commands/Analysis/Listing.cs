using GridPlan.Analysis.Reliability;
using GridPlan.Cli.Output;

namespace GridPlan.Cli.Commands.Analysis;

internal static class Listing
{
    private const int RowsShown = 10;

    /// <summary>A table of rows that come worst first: all of them, or only the first few.</summary>
    public static void Ranking<T>(
        this Terminal terminal,
        string title,
        bool all,
        IEnumerable<T> items,
        string[] headers,
        Func<T, string[]> row
    )
    {
        var ranked = items.ToList();
        if (ranked.Count == 0)
            return;
        var shown = all ? ranked.Count : Math.Min(RowsShown, ranked.Count);
        var rest = shown < ranked.Count ? $" ({shown} of {ranked.Count:N0}; --all lists the rest)" : "";
        terminal.Table(title + rest, headers, ranked.Take(shown).Select(row));
    }

    public static void Assumptions(this Terminal terminal, SystemReliability system) =>
        terminal.List(
            system.FailureDataAssumed ? "These results rest on assumed failure data:"
                : system.RatesCalibrated ? "These results rest on calibrated failure data:"
                : "Assumed:",
            system.Assumptions
        );
}
