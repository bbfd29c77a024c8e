using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Catalogue;

/// <summary>A property of <see cref="ImportOptions"/> as a user types it.</summary>
/// <param name="Name">The flag without its leading hyphens.</param>
/// <param name="ValueName">Stands for the value in help.</param>
/// <param name="Set">Takes a value that is one of the choices, if there are any.</param>
internal sealed record FormatOption(string Name, string ValueName, string Description, Func<ImportOptions, string, ImportOptions> Set)
{
    /// <summary>Empty where any text will do.</summary>
    public IReadOnlyList<string> Choices { get; private init; } = [];

    public static FormatOption Choice<T>(string name, string description, Func<ImportOptions, T, ImportOptions> set)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(choice => Spelling.Fold(choice.ToString()), StringComparer.OrdinalIgnoreCase);
        return new(name, string.Join('|', choices.Keys), description, (options, value) => set(options, choices[value]))
        {
            Choices = [.. choices.Keys],
        };
    }
}
