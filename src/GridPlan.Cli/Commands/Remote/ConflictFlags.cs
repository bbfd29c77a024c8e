using System.CommandLine;
using System.Text.Json.Nodes;
using GridPlan.Cli.Client;
using GridPlan.Cli.Options;
using GridPlan.Model;
using GridPlan.Scenarios.Merging;

namespace GridPlan.Cli.Commands.Remote;

/// <summary>Settles the conflicts of a merge or rebase as the flags say, and otherwise shows them with their choices.</summary>
internal sealed class ConflictFlags
{
    private readonly Option<MergeSide?> _take = CommonOptions.OptionalChoice<MergeSide>(
        "--take",
        "Settle every conflict that the other options leave for one side."
    );

    private readonly Option<string[]> _choose = new("--choose")
    {
        Description = "Settle one conflict, as the list of conflicts words it. Repeatable.",
        HelpName = "CONFLICT=SIDE",
    };

    private readonly Option<string[]> _move = new("--move")
    {
        Description = "Settle one conflict by moving the planned item to an element of the newer network. Repeatable.",
        HelpName = "CONFLICT=ID",
    };

    private readonly Option<string> _resolutions = new("--resolutions")
    {
        Description = "GraphQL's ResolutionInput as JSON, or a file of it.",
        HelpName = "JSON",
    };

    public ConflictFlags(Command command)
    {
        foreach (var option in (Option[])[_choose, _move, _take, _resolutions])
            command.Add(option);
    }

    /// <summary>Settling some conflicts can bring others to light, so it may take several rounds.</summary>
    public async Task WriteAsync(ServerCommand call, string mutation, Reference target, Dictionary<string, object?> input)
    {
        List<object?> resolutions = [.. call.JsonListOf(_resolutions)];
        input["resolutions"] = resolutions;
        List<Answer> unused = [.. AnswersOf(call, _choose), .. AnswersOf(call, _move)];
        var tried = new HashSet<string>();
        var taken = new List<string>();
        while (true)
        {
            try
            {
                await call.WriteAsync(mutation, target, input);
                call.Terminal.Warn(taken.Concat(unused.Select(answer => $"{answer} was not needed")));
                return;
            }
            catch (ConflictsException exception)
            {
                var conflicts = exception.Conflicts.AsArray().Select(conflict => conflict!).ToList();
                var before = resolutions.Count;
                foreach (var conflict in conflicts)
                {
                    if (unused.Find(answer => answer.ValueFor(conflict) is not null) is not { } answer)
                        continue;
                    unused.Remove(answer);
                    resolutions.Add(Resolve(conflict, answer));
                }

                if (resolutions.Count > before)
                    continue;

                // An answer that fits nothing may be mistyped, and --take must not decide in its place.
                var fresh = conflicts.FindAll(conflict => tried.Add($"{NameOf(conflict)} {conflict["reason"]}"));
                if (call.Parsed.GetValue(_take) is not { } side || fresh.Count == 0 || unused.Count > 0)
                    throw Show(call, conflicts, unused);
                resolutions.AddRange(fresh.Select(conflict => ResolutionOf(conflict, side, moveTo: null)));
                taken.AddRange(fresh.Select(conflict => Taken(conflict, side)));
            }
        }
    }

    private static IEnumerable<Answer> AnswersOf(ServerCommand call, Option<string[]> option) =>
        (call.Parsed.GetValue(option) ?? []).Select(text => new Answer(option.Name, text));

    private static string NameOf(JsonNode conflict) =>
        $"{conflict.Words("elementKind")}:{conflict["elementId"]}" + (conflict["field"] is { } field ? $":{field}" : "");

    private static JsonNode? ChoiceOf(JsonNode conflict, string side) =>
        conflict.Items("choices").FirstOrDefault(choice => choice["moveTo"] is null && choice.Words("take") == side);

    private static string Taken(JsonNode conflict, MergeSide side) =>
        $"took {KebabCase.Of(side)} for {conflict["elementId"]} {conflict["field"]}".TrimEnd()
        + (ChoiceOf(conflict, KebabCase.Of(side)) is { } choice ? $" ({choice["description"]})" : "");

    private static object ResolutionOf(JsonNode conflict, MergeSide take, string? moveTo) =>
        new
        {
            elementKind = conflict["elementKind"],
            elementId = conflict["elementId"],
            field = conflict["field"],
            take,
            moveTo,
        };

    private static IEnumerable<(string Flag, string Meaning)> Offers(JsonNode conflict)
    {
        string Flag(string option, string value) => $"{option} {Answers.Quoted($"{NameOf(conflict)}={value}")}";
        foreach (var choice in conflict.Items("choices"))
        {
            var flag = choice["moveTo"] is null ? Flag("--choose", choice.Words("take")) : Flag("--move", choice.Text("moveTo"));
            yield return (flag, choice.Text("description"));
        }

        if (conflict["movesTo"] is not null)
            yield return (Flag("--move", "ID"), $"Move it to any {conflict.Words("movesTo")} of the newer network");
    }

    private static InvalidInputException Show(ServerCommand call, List<JsonNode> conflicts, List<Answer> unused)
    {
        call.Print(new { conflicts }, () =>
        {
            foreach (var conflict in conflicts)
            {
                call.Terminal.Line($"{NameOf(conflict)} ({conflict["reason"]}): {conflict["message"]}");
                var values = ((string[])["base", "ours", "theirs"]).Where(side => conflict[side] is not null).ToList();
                if (conflict["field"] is not null && values.Count > 0)
                    call.Terminal.Line($"  {string.Join(", ", values.Select(side => $"{side} {conflict[side]}"))}");
                var offers = Offers(conflict).ToList();
                foreach (var (flag, meaning) in offers)
                    call.Terminal.Line($"  {flag.PadRight(offers.Max(offer => offer.Flag.Length))}  {meaning}");
            }
        });
        return new([
            .. unused.Select(answer => new InputProblem($"{answer} fits none of these conflicts.")),
            new($"{conflicts.Count} conflict(s); nothing was saved.")
            {
                Remedy = "Repeat with a choice for each, or with --take ours or --take theirs.",
            },
        ]);
    }

    private object Resolve(JsonNode conflict, Answer answer)
    {
        var value = answer.ValueFor(conflict)!;
        if (
            answer.Option == _move.Name
            && (conflict["movesTo"] is not null || conflict.Items("choices").Any(choice => choice.Text("moveTo") == value))
        )
            return ResolutionOf(conflict, MergeSide.Ours, value);
        if (answer.Option == _choose.Name && ChoiceOf(conflict, value.ToLowerInvariant()) is not null)
            return ResolutionOf(conflict, Enum.Parse<MergeSide>(value, ignoreCase: true), moveTo: null);
        throw new InvalidInputException(
            $"{answer} is not a way to settle this: {conflict["message"]}",
            $"Give {string.Join(" or ", Offers(conflict).Select(offer => offer.Flag))}."
        );
    }

    /// <summary>Ids may hold any character, so the text is held against each conflict's name and never split.</summary>
    private sealed record Answer(string Option, string Text)
    {
        public string? ValueFor(JsonNode conflict) =>
            $"{NameOf(conflict)}=" is var start && Text.StartsWith(start, StringComparison.Ordinal) ? Text[start.Length..] : null;

        public override string ToString() => $"{Option} {Text}";
    }
}
