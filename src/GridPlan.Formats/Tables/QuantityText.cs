using System.Globalization;
using System.Text.RegularExpressions;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Tables;

/// <summary>A number typed with its unit: <c>2.5 km</c>, <c>R$ 1.200</c>, <c>12%</c>, or a duration such as <c>1:30</c>.</summary>
internal static partial class QuantityText
{
    /// <summary>Parts the text at its first and last digit. A unit may stand on both sides, as in <c>$1.2k</c>.</summary>
    public static ReadOnlySpan<char> Split(ReadOnlySpan<char> text, out string unit)
    {
        unit = "";
        if (text.IsEmpty || (char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[^1]) && !text.Contains('/')))
            return text;
        var start = text.IndexOfAnyInRange('0', '9');
        if (start < 0)
            return text;
        var end = start;
        while (end < text.Length && (char.IsAsciiDigit(text[end]) || IsInsideNumber(text[end..])))
            end++;
        while (start > 0 && text[start - 1] is '.' or ',' or '-' or '+' or '\u2212')
            start--;
        if (end == text.Length - 1 && text[end] is '.' or ',')
            end++;

        // Only a currency stands in front, or L1 would be a number.
        var before = text[..start].Trim().ToString();
        if (before != "" && UnitOf(before) is not { Of: Dimension.Money })
            return text;
        unit = $"{before} {text[end..].Trim()}".Trim();
        return text[start..end];
    }

    public static Measure? UnitOf(string unit) =>
        Measure.Parse(unit)
        ?? (
            unit is [var sign] && char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol
                ? new(unit, Dimension.Money) { Currency = unit }
                : null
        );

    public static NumberText NumberOf(ReadOnlySpan<char> text) => NumberText.Parse(Split(text, out _));

    public static bool IsQuantity(ReadOnlySpan<char> text) =>
        text.ContainsAnyInRange('0', '9')
        && (
            (NumberText.Parse(Split(text, out var unit)).IsNumber && (unit == "" || (unit[0] != '/' && UnitOf(unit) is not null)))
            || Hours(text) is not null
        );

    /// <summary>For <c>1:30</c>, <c>01:30:00</c> and <c>1h30</c>.</summary>
    public static double? Hours(ReadOnlySpan<char> text)
    {
        if (!Clock().IsMatch(text))
            return null;
        var groups = Clock().Match(text.ToString()).Groups;
        return Part("h") + Part("m") / 60 + Part("s") / 3600;

        double Part(string name) => groups[name].Success ? double.Parse(groups[name].Value, CultureInfo.InvariantCulture) : 0;
    }

    private static bool IsInsideNumber(ReadOnlySpan<char> rest) =>
        rest
            is [
                    '.'
                    or ','
                    or ' '
                    or '\u00A0'
                    or '\u202F'
                    or '\u2009'
                    or '\''
                    or '\u2019'
                    or 'e'
                    or 'E'
                    or '+'
                    or '-',
                    >= '0'
                    and <= '9',
                    ..,
                ]
                or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..];

    [GeneratedRegex("^(?<h>[0-9]{1,5})(:(?<m>[0-5][0-9])(:(?<s>[0-5][0-9]))?| ?h ?(?<m>[0-5]?[0-9]) ?(m|min)?)$")]
    private static partial Regex Clock();
}
