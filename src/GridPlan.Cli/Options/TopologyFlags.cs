using System.CommandLine;
using GridPlan.Formats;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Cli.Options;

/// <summary>The ways on for a network with loops or loaded islands.</summary>
internal sealed class TopologyFlags
{
    private const string OpenLinesName = "--open-lines";
    private const string SoundSourcesName = "--sound-sources-only";

    private readonly Option<string> _openLines = new(OpenLinesName)
    {
        Description = "Open these lines, to break loops.",
        HelpName = "ID,ID",
    };

    private readonly Option<bool> _soundSourcesOnly = new(SoundSourcesName)
    {
        Description = "Leave out loaded islands, and each source whose circuit has a loop.",
    };

    public Option[] Options => [_openLines, _soundSourcesOnly];

    /// <summary>The flags that would get past some problems; nothing unless they are loops or islands.</summary>
    public static IEnumerable<string> Offers(IEnumerable<InputProblem> problems) =>
        problems
            .Select(problem => problem.Offer)
            .OfType<TopologyOffer>()
            .Select(offer => offer.Describe($"{OpenLinesName} {Quote(string.Join(',', offer.OpenLines))}", SoundSourcesName));

    public ImportOptions Apply(ParseResult parsed, ImportOptions options) =>
        options with
        {
            OpenLines = parsed.GetValue(_openLines)?.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            SoundSourcesOnly = parsed.GetValue(_soundSourcesOnly) ? true : null,
        };

    /// <summary>So that it can be pasted into a shell, whatever the ids hold.</summary>
    private static string Quote(string text) =>
        text.All(letter => char.IsLetterOrDigit(letter) || "-_,.".Contains(letter)) ? text : $"'{text.Replace("'", @"'\''")}'";
}
