using System.Text.RegularExpressions;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Outages;

/// <summary>How logs tell planned work from faults.</summary>
internal static partial class PlannedWords
{
    /// <summary>For a column of its own. Null for a text that says neither.</summary>
    public static bool? Says(string text) => ValueWords.Flag(text) ?? Within(text);

    /// <summary>For a longer text, such as a cause.</summary>
    public static bool? Within(string text) =>
        Glossary.Simplify(text) switch
        {
            var plain when Unplanned().IsMatch(plain) => false,
            var plain when Planned().IsMatch(plain) => true,
            _ => null,
        };

    [GeneratedRegex(@"\b(un|non|not|nao|no)[ _-]?(planned|scheduled|programad)|\b(forced|emergenc|acidental|accidental|forzad|imprevist)")]
    private static partial Regex Unplanned();

    [GeneratedRegex(@"\b(planned|scheduled|pre-?arranged|programad)")]
    private static partial Regex Planned();
}
