using System.Globalization;
using GridPlan.Formats.Catalogue;

namespace GridPlan.Formats.Tables;

/// <summary>
/// A number as someone typed it or a spreadsheet showed it, read both ways: with a decimal point and with a decimal comma.
/// </summary>
/// <param name="WithPoint">Its value if the point is the decimal separator; null if it cannot be.</param>
/// <param name="WithComma">Its value if the comma is.</param>
/// <param name="HasPoint">Whether the text holds a point.</param>
/// <param name="HasComma">Whether the text holds a comma.</param>
internal readonly record struct NumberText(double? WithPoint, double? WithComma, bool HasPoint, bool HasComma)
{
    private const int Longest = 100;
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    public static FormatOption SeparatorOption { get; } =
        FormatOption.Choice<DecimalSeparator>(
            "decimal-separator",
            "Settles numbers such as 1,234 in tables.",
            (options, value) => options with { DecimalSeparator = value }
        );

    public bool IsNumber => WithPoint is not null || WithComma is not null;

    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    public static NumberText Parse(ReadOnlySpan<char> text)
    {
        var (hasPoint, hasComma) = (text.Contains('.'), text.Contains(','));
        var withPoint = Parse(text, '.', ',');
        return new(withPoint, hasPoint || hasComma ? Parse(text, ',', '.') : withPoint, hasPoint, hasComma);
    }

    private static double? Parse(ReadOnlySpan<char> text, char separator, char grouping)
    {
        if (text.Length > Longest)
            return null;
        Span<char> plain = stackalloc char[text.Length];
        var (length, digits, groups, inWholePart) = (0, 0, 0, true);
        foreach (var letter in text)
        {
            if (letter == grouping || letter is ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019')
            {
                // Groups are threes, after a first one that is no longer and does not start with zero.
                var fits = groups == 0 ? digits is >= 1 and <= 3 && plain[length - digits] != '0' : digits == 3;
                if (!inWholePart || !fits)
                    return null;
                (digits, groups) = (0, groups + 1);
                continue;
            }

            if (inWholePart && char.IsAsciiDigit(letter))
                digits++;
            else if (length > 0 || letter == separator)
                inWholePart = false;
            plain[length++] =
                letter == separator ? '.'
                : letter == '\u2212' ? '-'
                : letter;
        }

        if (groups > 0 && (digits != 3 || plain[..length].ContainsAny('e', 'E')))
            return null;
        return double.TryParse(plain[..length], Plain, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;
    }
}

/// <summary>What the numbers that have only one reading tell about those that have two.</summary>
[Flags]
internal enum NumberHabits
{
    None = 0,
    DecimalPoint = 1,
    DecimalComma = 2,
    GroupingPoint = 4,
    GroupingComma = 8,
}
