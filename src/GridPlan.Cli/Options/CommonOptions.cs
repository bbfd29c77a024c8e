using System.CommandLine;
using System.CommandLine.Parsing;
using GridPlan.Model;

namespace GridPlan.Cli.Options;

internal static class CommonOptions
{
    public static Option<bool> Json { get; } = new("--json") { Description = "Print the result as JSON.", Recursive = true };

    /// <summary>An enum's members in kebab case, such as <c>tslp-random</c>.</summary>
    public static Option<T> Choice<T>(string name, string description, T fallback = default)
        where T : struct, Enum =>
        new(name)
        {
            Description = description,
            HelpName = string.Join('|', Enum.GetValues<T>().Select(KebabCase.Of)),
            DefaultValueFactory = _ => fallback,
            CustomParser = result => ParseChoice<T>(name, result) ?? fallback,
        };

    /// <summary>A choice that is null unless it is given.</summary>
    public static Option<T?> OptionalChoice<T>(string name, string description)
        where T : struct, Enum =>
        new(name)
        {
            Description = description,
            HelpName = string.Join('|', Enum.GetValues<T>().Select(KebabCase.Of)),
            CustomParser = result => ParseChoice<T>(name, result),
        };

    /// <summary>A list given with commas, or by repeating the option.</summary>
    public static Option<string[]> List(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "A,B",
            CustomParser = result =>
                [
                    .. result.Tokens.SelectMany(token =>
                        token.Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    ),
                ],
        };

    public static T? ParseChoice<T>(string name, ArgumentResult result)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(KebabCase.Of, StringComparer.OrdinalIgnoreCase);
        if (choices.TryGetValue(result.Tokens[0].Value, out var choice))
            return choice;
        result.AddError($"{name}: '{result.Tokens[0].Value}' is unknown. Use one of: {string.Join(", ", choices.Keys)}.");
        return null;
    }
}
