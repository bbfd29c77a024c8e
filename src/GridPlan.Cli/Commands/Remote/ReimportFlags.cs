using System.CommandLine;
using System.CommandLine.Parsing;
using GridPlan.Cli.Client;
using GridPlan.Formats;
using GridPlan.Model;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Identity;

namespace GridPlan.Cli.Commands.Remote;

/// <summary>What <c>import --into</c> adds: a preview, corrections of matches, and acceptance.</summary>
internal sealed class ReimportFlags
{
    private readonly Option<bool> _preview = new("--preview")
    {
        Description = "With --into a network: show what the export would change, and save nothing.",
    };

    private readonly Option<MatchCorrection[]> _matches = new("--match")
    {
        Description = "Say what an element became: line:L7=204, or line:L7=204,205 if it was split, or line:L7= if it is gone. Repeatable.",
        HelpName = "KIND:OLD=NEW",
        CustomParser = result => [.. result.Tokens.Select(token => ParseMatch(token.Value, result)).OfType<MatchCorrection>()],
    };

    private readonly Option<string> _corrections = new("--corrections")
    {
        Description = "The same as GraphQL's MatchCorrectionInput: JSON, or a file of it.",
        HelpName = "JSON",
    };

    private readonly Option<bool> _accept = new("--accept")
    {
        Description = "Let following scenarios move onto the export even if it raises concerns.",
    };

    private readonly Option<string> _message = EditCommands.MessageOption();

    public ReimportFlags(Command command)
    {
        foreach (var option in OfNetworks.Append(_message))
            command.Add(option);
    }

    private Option[] OfNetworks => [_preview, _matches, _corrections, _accept];

    /// <summary>An import that was meant as a preview must not save anything.</summary>
    public void RequireNone(ParseResult parsed) => Refuse(parsed, [.. OfNetworks, _message], "Add --into with the network's name.");

    /// <param name="input">The files and how to read them.</param>
    public async Task SendAsync(
        ServerCommand call,
        Reference target,
        Dictionary<string, object?> input,
        IReadOnlyDictionary<string, InputFile> uploads
    )
    {
        if (target.Kind == "portfolio")
        {
            Refuse(call.Parsed, OfNetworks, "A portfolio's actions go by their ids: leave it out.");
            input["message"] = call.Parsed.GetValue(_message);
            await call.WriteAsync("reimportPortfolio", target, input, uploads);
            return;
        }

        input["corrections"] = (object?[])[.. call.JsonListOf(_corrections), .. call.Parsed.GetValue(_matches) ?? []];
        input["accept"] = call.Parsed.GetValue(_accept);
        if (call.Parsed.GetValue(_preview))
        {
            input["networkId"] = target.Id;
            var preview = await call.Server.QueryAsync(ReimportText.PreviewQuery, new { input }, call.Cancellation, uploads);
            call.Print(new { preview }, () => ReimportText.Preview(call.Terminal, target, preview!));
            return;
        }

        input["message"] = call.Parsed.GetValue(_message);
        await call.WriteAsync("reimportNetwork", target, input, uploads, ReimportText.VersionFields, version =>
            ReimportText.Saved(call.Terminal, target, version)
        );
    }

    private static void Refuse(ParseResult parsed, IEnumerable<Option> options, string remedy)
    {
        if (options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } given)
            throw new InvalidInputException($"{given.Name} is for a new version of a network.", remedy);
    }

    private static MatchCorrection? ParseMatch(string text, ArgumentResult result)
    {
        if (text.Split(':', 2) is [var name, var rest] && rest.Split('=', 2) is [{ Length: > 0 } old, var current])
        {
            foreach (
                var kind in Enum.GetValues<ElementKind>().Where(kind => KebabCase.Of(kind).Equals(name, StringComparison.OrdinalIgnoreCase))
            )
            {
                var ids = current.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
                return new()
                {
                    ElementKind = kind,
                    OldId = old,
                    NewIds = ids,
                };
            }
        }

        result.AddError($"--match: '{text}' is not KIND:OLD=NEW. Write it as bus:a=101, line:L7=204,205 or line:L7=.");
        return null;
    }
}
