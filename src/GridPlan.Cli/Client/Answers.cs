using System.Globalization;
using System.Text.Json.Nodes;
using GridPlan.Formats;

namespace GridPlan.Cli.Client;

/// <summary>Reads a server's answers by dotted paths.</summary>
internal static class Answers
{
    public static JsonNode? At(this JsonNode node, string path) =>
        path.Split('.').Aggregate((JsonNode?)node, (parent, step) => parent?[step]);

    /// <summary>Empty for null.</summary>
    public static string Text(this JsonNode node, string path) => node.At(path)?.ToString() ?? "";

    public static double? Number(this JsonNode node, string path) => node.At(path)?.GetValue<double>();

    public static IEnumerable<JsonNode> Items(this JsonNode node, string path) => node.At(path)?.AsArray().OfType<JsonNode>() ?? [];

    public static IReadOnlyList<string> Texts(this JsonNode node, string path) => [.. node.Items(path).Select(item => item.ToString())];

    public static bool Is(this JsonNode node, string path) => node.Text(path) == "true";

    /// <summary>IN_DOUBT becomes "in doubt".</summary>
    public static string Words(string constant) => constant.ToLowerInvariant().Replace('_', ' ');

    public static string Words(this JsonNode node, string path) => Words(node.Text(path));

    /// <summary>A dash for null. What rounds to zero has no sign.</summary>
    public static string Figure(this JsonNode node, string path, int decimals) =>
        node.Number(path) is { } value ? (Math.Round(value, decimals) + 0.0).ToString($"N{decimals}", CultureInfo.InvariantCulture) : "-";

    /// <summary>As one word of a command that the user can paste into a shell.</summary>
    public static string Quoted(string word) =>
        word.All(c => char.IsLetterOrDigit(c) || "-_.:=@/".Contains(c))
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    public static ImportNotes Notes(this JsonNode node) =>
        new() { Warnings = [.. node.Texts("warnings")], Conversions = [.. node.Texts("conversions")] };
}
