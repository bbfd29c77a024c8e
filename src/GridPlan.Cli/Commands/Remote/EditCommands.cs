using System.CommandLine;
using System.Text.Json.Nodes;
using GridPlan.Cli.Client;
using GridPlan.Cli.Options;
using GridPlan.Cli.Output;
using GridPlan.Model;
using GridPlan.Scenarios.Merging;

namespace GridPlan.Cli.Commands.Remote;

/// <summary>The commands that add scenarios and versions on a server.</summary>
internal static class EditCommands
{
    public static Command Branch(Terminal terminal)
    {
        var (from, name) = (
            ServerCommand.ReferenceArgument("FROM"),
            new Argument<string>("NAME") { Description = "What to call the new scenario." }
        );
        var follow = new Option<bool>("--follow") { Description = "Rebase by itself whenever the network or portfolio has a new version." };
        return ServerCommand.Define(
            new("branch", "Start a scenario from a network, a portfolio or another scenario.") { from, name, follow },
            terminal,
            async call =>
            {
                var start = await call.FindAsync(from);
                var (mutation, field) =
                    start.Kind == "scenario" ? ("branchScenario", "fromVersionId") : ("createScenario", $"{start.Kind}VersionId");
                var input = new Dictionary<string, object> { ["name"] = call.Parsed.GetRequiredValue(name), [field] = start.VersionId };
                const string Fields = "scenario { id name head { id number } }";
                var payload = await call.MutateAsync(mutation, input, Fields);
                if (call.Parsed.GetValue(follow))
                    payload = await call.MutateAsync(
                        "followScenario",
                        new { scenarioId = payload.Text("scenario.id"), following = true },
                        Fields
                    );
                call.Print(new { scenario = payload["scenario"] }, () =>
                    terminal.Line($"Created scenario '{payload.Text("scenario.name")}' ({payload.Text("scenario.id")}).")
                );
            }
        );
    }

    public static Command Commit(Terminal terminal)
    {
        var (target, changes, message) = (ServerCommand.ReferenceArgument("NAME"), ChangesOption("The changes"), MessageOption());
        var switches = CommonOptions.List("--switches", "Lines to install a switch on.");
        return ServerCommand.Define(
            new("commit", "Change a scenario, a network or a portfolio.") { target, changes, switches, message },
            terminal,
            async call =>
            {
                object?[] all =
                [
                    .. call.JsonListOf(changes),
                    .. (call.Parsed.GetValue(switches) ?? []).Select(line => new { installSwitch = new { line } }),
                ];
                if (all.Length == 0)
                    throw new InvalidInputException("There is nothing to commit.", "Give --changes or --switches.");
                var lineage = (await call.FindAsync(target)).Writable("scenario", "network", "portfolio");
                var mutation = lineage.Kind switch
                {
                    "scenario" => "commitScenario",
                    "network" => "reviseNetwork",
                    _ => "revisePortfolio",
                };
                await call.WriteAsync(mutation, lineage, new() { ["changes"] = all, ["message"] = call.Parsed.GetValue(message) });
            }
        );
    }

    public static Command Rebase(Terminal terminal)
    {
        var scenario = ServerCommand.ReferenceArgument("SCENARIO");
        var onto = new Option<string>("--onto")
        {
            Description = "A network or portfolio version; the latest by default.",
            HelpName = "VERSION",
        };
        return Merging(
            new("rebase", "Carry a scenario onto another version of its network or portfolio.") { scenario, onto },
            terminal,
            "rebaseScenario",
            scenario,
            async (call, target) =>
            {
                if (call.Parsed.GetValue(onto) is { } text)
                {
                    var pin = await call.FindAsync(text);
                    return new() { [pin.Kind == "portfolio" ? "ontoPortfolioVersionId" : "ontoNetworkVersionId"] = pin.VersionId };
                }

                const string Query =
                    "query($id: ID!) { scenario(id: $id) { standing { latestNetworkVersionId latestPortfolioVersionId } } }";
                var latest = (await call.Server.QueryAsync(Query, new { id = target.Id }, call.Cancellation))!["standing"]!;
                return new()
                {
                    ["ontoNetworkVersionId"] = latest["latestNetworkVersionId"],
                    ["ontoPortfolioVersionId"] = latest["latestPortfolioVersionId"],
                };
            }
        );
    }

    public static Command Merge(Terminal terminal)
    {
        var (scenario, from) = (ServerCommand.ReferenceArgument("SCENARIO"), ServerCommand.ReferenceArgument("FROM"));
        return Merging(
            new("merge", "Bring another scenario's changes into a scenario.") { scenario, from },
            terminal,
            "mergeScenario",
            scenario,
            async (call, _) => new() { ["fromVersionId"] = (await call.FindAsync(from)).VersionId }
        );
    }

    private static Option<string> MessageOption() => new("--message", "-m") { Description = "Why." };

    private static Option<string> ChangesOption(string what) =>
        new("--changes") { Description = $"{what}: GraphQL's ChangeInput as JSON, or a file of it.", HelpName = "JSON" };

    private static Command Merging(
        Command command,
        Terminal terminal,
        string mutation,
        Argument<string> scenario,
        Func<ServerCommand, Reference, Task<Dictionary<string, object?>>> describe
    )
    {
        var take = CommonOptions.OptionalChoice<MergeSide>("--take", "Settle every conflict that --resolutions leaves for one side.");
        var resolutions = new Option<string>("--resolutions")
        {
            Description = "GraphQL's ResolutionInput as JSON, or a file of it.",
            HelpName = "JSON",
        };
        var (changes, message) = (ChangesOption("Changes to make before validation"), MessageOption());
        foreach (var option in (Option[])[take, resolutions, changes, message])
            command.Add(option);
        return ServerCommand.Define(command, terminal, async call =>
        {
            var target = (await call.FindAsync(scenario)).Writable("scenario");
            var (input, chosen, settled) = (
                await describe(call, target),
                new List<object?>(call.JsonListOf(resolutions)),
                new HashSet<string>()
            );
            (input["resolutions"], input["changes"], input["message"]) = (chosen, call.JsonListOf(changes), call.Parsed.GetValue(message));
            while (true)
            {
                try
                {
                    await call.WriteAsync(mutation, target, input);
                    return;
                }
                catch (ConflictsException exception)
                {
                    // Settling the fields can uncover a loop or an island, so it may take several rounds.
                    var conflicts = exception.Conflicts.AsArray().Select(conflict => conflict!).ToList();
                    var fresh = conflicts.FindAll(conflict => settled.Add(conflict.ToJsonString()));
                    if (call.Parsed.GetValue(take) is not { } side || fresh.Count == 0)
                        throw Show(call, conflicts);
                    chosen.AddRange(
                        fresh.Select(c => new
                        {
                            elementKind = c["elementKind"],
                            elementId = c["elementId"],
                            field = c["field"],
                            take = side,
                        })
                    );
                    terminal.Warn(fresh.Select(c => $"took {KebabCase.Of(side)} for {c["elementId"]} {c["field"]}".TrimEnd()));
                }
            }
        });
    }

    private static InvalidInputException Show(ServerCommand call, List<JsonNode> conflicts)
    {
        string[] columns = ["elementKind", "elementId", "field", "base", "ours", "theirs", "reason"];
        call.Print(new { conflicts }, () =>
            call.Terminal.Table(
                "Conflicts",
                ["Kind", "Id", "Field", "Base", "Ours", "Theirs", "Reason"],
                conflicts.Select(conflict => columns.Select(conflict.Text).ToList()),
                columns.Length
            )
        );
        return new InvalidInputException(
            $"{conflicts.Count} conflict(s); nothing was saved.",
            "Repeat with --resolutions, or with --take ours or --take theirs."
        );
    }
}
