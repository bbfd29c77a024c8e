using System.Text.Json.Nodes;
using GridPlan.Model;

namespace GridPlan.Cli.Client;

/// <param name="Kind"><c>network</c>, <c>portfolio</c> or <c>scenario</c>.</param>
/// <param name="VersionId">The version named, or else the head.</param>
internal sealed record Reference(string Kind, string Id, string Name, string HeadId, string VersionId)
{
    public Reference Of(params string[] kinds) =>
        kinds.Contains(Kind) ? this : throw new InvalidInputException($"'{Name}' is a {Kind}.", $"Name a {string.Join(" or ", kinds)}.");

    /// <summary>For a command that adds a version, which always follows the head.</summary>
    public Reference Writable(params string[] kinds) =>
        Of(kinds).VersionId != HeadId
            ? throw new InvalidInputException($"{VersionId} is not the head of '{Name}'.", "Name the head, or branch from that version.")
            : this;
}

/// <summary>Finds what people type: a name or an id, optionally followed by <c>@number</c> or <c>@tag</c>, or a version's id.</summary>
internal sealed class References(IReadOnlyList<(string Kind, JsonNode Node)> lineages)
{
    public const string Help = "A name or id, optionally with @NUMBER or @TAG for an earlier version.";

    public IReadOnlyList<(string Kind, JsonNode Node)> Lineages { get; } = lineages;

    public static async Task<References> LoadAsync(ServerConnection server, CancellationToken cancellation, string scenarioFields = "")
    {
        var lineages = new List<(string, JsonNode)>();
        foreach (var kind in (string[])["network", "portfolio", "scenario"])
        {
            var query = $$"""
                query($after: String) {
                  {{kind}}s(first: 500, after: $after, includeArchived: true) {
                    nodes { id name archived head { id number } tags { name version { id } } {{(
                    kind == "scenario" ? scenarioFields : ""
                )}} }
                    pageInfo { hasNextPage endCursor }
                  }
                }
                """;
            lineages.AddRange(
                (await server.PagesAsync(query, after => new { after }, page => page, cancellation)).Select(node => (kind, node))
            );
        }

        return new(lineages);
    }

    public Reference Find(string text)
    {
        if (Named(text) is { } whole)
            return Of(whole, whole.Node.Text("head.id"));
        foreach (var separator in "@.")
        {
            var split = text.LastIndexOf(separator);
            if (split < 0 || Named(text[..split]) is not { } owner)
                continue;
            var suffix = text[(split + 1)..];
            if (int.TryParse(suffix, out var number) && number >= 1 && number <= owner.Node.Number("head.number"))
                return Of(owner, $"{owner.Node.Text("id")}.{number}");
            if (owner.Node.Items("tags").FirstOrDefault(tag => tag.Text("name") == suffix) is { } tagged)
                return Of(owner, tagged.Text("version.id"));
            throw new InvalidInputException($"'{text[..split]}' has no version or tag '{suffix}'.", "See gridplan log.");
        }

        throw new InvalidInputException($"No network, portfolio or scenario is called '{text}'.", "See gridplan list.");
    }

    private static Reference Of((string Kind, JsonNode Node) lineage, string versionId) =>
        new(lineage.Kind, lineage.Node.Text("id"), lineage.Node.Text("name"), lineage.Node.Text("head.id"), versionId);

    private (string Kind, JsonNode Node)? Named(string text)
    {
        var matches = Lineages.Where(lineage => lineage.Node.Text("id") == text || lineage.Node.Text("name") == text).ToList();
        if (matches.Count > 1)
            matches = matches.FindAll(lineage => lineage.Node.Text("archived") == "false") is [var live] ? [live] : matches;
        return matches switch
        {
            [] => null,
            [var only] => only,
            _ => throw new InvalidInputException(
                $"Several are called '{text}'.",
                $"Use an id: {string.Join(", ", matches.Select(match => match.Node.Text("id")))}."
            ),
        };
    }
}
