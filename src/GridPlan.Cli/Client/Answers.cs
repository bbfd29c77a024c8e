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

    public static ImportNotes Notes(this JsonNode node) =>
        new()
        {
            Warnings = [.. node.Items("warnings").Select(sentence => sentence.ToString())],
            Conversions = [.. node.Items("conversions").Select(sentence => sentence.ToString())],
        };
}
