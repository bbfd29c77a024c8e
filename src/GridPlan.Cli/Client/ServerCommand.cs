using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using GridPlan.Cli.Options;
using GridPlan.Cli.Output;
using GridPlan.Cli.Server;
using GridPlan.Formats;
using GridPlan.Model;

namespace GridPlan.Cli.Client;

/// <summary>One invocation of a command that works against a running server.</summary>
internal sealed class ServerCommand(ParseResult parsed, Terminal terminal, ServerConnection server, CancellationToken cancellation)
{
    public const string BrokenLimitFields = "newlyBrokenLimits { kind element value limit description }";

    private const int MostLimitsListed = 5;

    private References? _references;

    public ParseResult Parsed { get; } = parsed;

    public Terminal Terminal { get; } = terminal;

    public ServerConnection Server { get; } = server;

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>Adds the options that name the server. A credential comes from the environment, where other users cannot read it.</summary>
    public static Command Define(Command command, Terminal terminal, Func<ServerCommand, Task> run)
    {
        var address = new Option<string>("--server")
        {
            Description = $"The server; GRIDPLAN_SERVER, or else {ServerOptions.DefaultUrl}.",
            HelpName = "URL",
        };
        var workspace = new Option<string>("--workspace")
        {
            Description = "The workspace; GRIDPLAN_WORKSPACE, or else the server's choice.",
            HelpName = "NAME",
        };
        command.Add(address);
        command.Add(workspace);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var url = parsed.GetValue(address) ?? Setting("GRIDPLAN_SERVER") ?? ServerOptions.DefaultUrl;
                if (!Uri.TryCreate(url.TrimEnd('/') + "/", UriKind.Absolute, out var uri) || uri.Scheme is not ("http" or "https"))
                    throw new InvalidInputException(
                        $"--server: '{url}' is not an http or https address.",
                        $"Give one such as {ServerOptions.DefaultUrl}."
                    );
                using var server = new ServerConnection(
                    uri,
                    parsed.GetValue(workspace) ?? Setting("GRIDPLAN_WORKSPACE"),
                    Setting("GRIDPLAN_API_KEY")
                );
                await run(new ServerCommand(parsed, terminal, server, cancellation));
            }
        );
        return command;
    }

    public static Argument<string> ReferenceArgument(string name) => new(name) { Description = References.Help };

    public async Task<Reference> FindAsync(string text) => (_references ??= await References.LoadAsync(Server, Cancellation)).Find(text);

    public Task<Reference> FindAsync(Argument<string> argument) => FindAsync(Parsed.GetRequiredValue(argument));

    public Task<JsonNode> MutateAsync(string mutation, object input, string fields) =>
        Server.MutateAsync(mutation, input, fields, Cancellation);

    /// <summary>Adds a version after the target's head, and says so.</summary>
    /// <param name="moreFields">Of the version, for <paramref name="printMore"/> and for JSON.</param>
    public async Task WriteAsync(
        string mutation,
        Reference target,
        Dictionary<string, object?> input,
        IReadOnlyDictionary<string, InputFile>? uploads = null,
        string moreFields = "",
        Action<JsonNode>? printMore = null
    )
    {
        input[$"{target.Kind}Id"] = target.Id;
        input["expectedVersionId"] = target.HeadId;
        var fields = $"version {{ id number message changes {{ totalCount }} {BrokenLimitFields} {moreFields} }}";
        var version = (await Server.MutateAsync(mutation, input, fields, Cancellation, uploads))["version"]!;
        Print(new { version }, () =>
        {
            var changed = $"{version.Text("changes.totalCount")} element(s) changed";
            Terminal.Line($"{target.Name}@{version["number"]}: {version["message"]} ({changed}; {version["id"]})");
            printMore?.Invoke(version);
        });
        WarnOfBrokenLimits(version);
    }

    /// <param name="version">With <see cref="BrokenLimitFields"/>.</param>
    public void WarnOfBrokenLimits(JsonNode version)
    {
        var broken = version.Items("newlyBrokenLimits").Select(limit => limit.Text("description")).ToList();
        if (broken.Count == 0)
            return;
        var rest = broken.Count > MostLimitsListed ? $"; and {broken.Count - MostLimitsListed:N0} more" : "";
        var listed = string.Join("; ", broken.Take(MostLimitsListed));
        Terminal.Warn([$"Version {version["number"]} newly breaks {broken.Count:N0} electrical limit(s): {listed}{rest}."]);
    }

    public void Print(object json, Action readable)
    {
        if (Parsed.GetValue(CommonOptions.Json))
            Terminal.Json(json);
        else
            readable();
    }

    /// <summary>An option that holds JSON, or the path of a file that does.</summary>
    public JsonNode? JsonOf(Option<string> option)
    {
        if (Parsed.GetValue(option) is not { } text)
            return null;
        try
        {
            return JsonNode.Parse(
                text.TrimStart() is ['[' or '{', ..] ? text : File.ReadAllText(text),
                documentOptions: new() { AllowDuplicateProperties = false }
            );
        }
        catch (JsonException exception)
        {
            throw new InvalidInputException($"{option.Name}: {exception.Message}", "Give JSON, or the path of a JSON file.");
        }
    }

    /// <summary>The same for a list, of which a single item may stand alone.</summary>
    public JsonNode?[] JsonListOf(Option<string> option) =>
        JsonOf(option) switch
        {
            null => [],
            JsonArray items => [.. items],
            var item => [item],
        };

    private static string? Setting(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
