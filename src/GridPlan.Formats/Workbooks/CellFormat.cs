using System.Globalization;
using System.Text;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Tables;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Workbooks;

/// <summary>What a number format of Excel says about its number.</summary>
/// <param name="Digits">The width to which a format such as <c>0000</c> fills a number with zeros.</param>
/// <param name="Shown">The unit of the saved number, where the format shows one.</param>
internal readonly record struct CellFormat(bool IsDate = false, int Digits = 0, Measure? Shown = null)
{
    public static CellFormat BuiltIn(int id) =>
        id switch
        {
            9 or 10 => new(Shown: Measure.ShownAsPercent),
            (>= 18 and <= 21) or (>= 45 and <= 47) => new(Shown: Measure.ShownAsClock),
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) => new(IsDate: true),
            _ => default,
        };

    /// <summary>Goes by the part for positive numbers.</summary>
    public static CellFormat Parse(string code)
    {
        if (code.Length is > 1 and < 32 && code.All(letter => letter == '0'))
            return new(Digits: code.Length);
        var literal = new StringBuilder();
        var pattern = new StringBuilder();
        for (var i = 0; i < code.Length && code[i] != ';'; i++)
        {
            if (code[i] is '"' or '[')
            {
                var end = code.IndexOf(code[i] == '"' ? '"' : ']', i + 1) is var found and >= 0 ? found : code.Length;
                var inside = code[(i + 1)..end];
                if (code[i] == '"')
                    literal.Append(inside);
                else if (inside.StartsWith('$'))
                    literal.Append(' ').Append(inside[1..].Split('-')[0]).Append(' ');
                else if (inside.ToLowerInvariant() is "h" or "hh" or "m" or "mm" or "s" or "ss")
                    pattern.Append('h');
                i = end;
            }
            else if (code[i] is '\\' or '_' or '*')
            {
                if (++i < code.Length && code[i - 1] == '\\')
                    literal.Append(code[i]);
            }
            else if (code[i] is '$' or '€' or '£' or '/' or ' ' or 'Ω')
            {
                literal.Append(code[i]);
            }
            else
            {
                literal.Append(code[i] is '0' or '#' ? " " : "");
                pattern.Append(char.ToLowerInvariant(code[i]));
            }
        }

        return FromParts(pattern.ToString(), literal.ToString());
    }

    /// <summary>The unit of a number that is shown with this text, divided by the scale.</summary>
    public static Measure? UnitShown(string text, double scale)
    {
        text = text.Trim(' ', '-', '+', '(', ')', '\u00A0');
        if (
            !text.Any(letter => char.IsLetter(letter) || letter == '%' || char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol)
        )
            return null;
        if (QuantityText.UnitOf(text) is not { } unit)
            return Measure.Unknown(text);
        return scale == 1 ? unit : unit with { Text = $"x {1 / scale:G3} {unit.Text}", Size = Rounding.Tidy(unit.Size / scale) };
    }

    public Cell ToCell(double number)
    {
        if (IsDate)
            return Cell.Dated(number is > 0 and < 2_000_000 ? DateTime.FromOADate(number) : default);

        // As an id, 1.1 must not be the 1.1000000000000001 that is stored, nor 007 the 7 behind its format.
        var text = number.ToString(CultureInfo.InvariantCulture);
        return ToCell(text, isWhole: number >= 0 && double.IsInteger(number));
    }

    public Cell ToCell(string digits, bool isWhole) =>
        new((isWhole ? digits.PadLeft(Digits, '0') : digits).AsMemory(), CellKind.Number, Shown);

    private static CellFormat FromParts(string pattern, string literal)
    {
        if (pattern.AsSpan().ContainsAny("dmyhs"))
            return pattern.AsSpan().ContainsAny("dy") || !pattern.AsSpan().ContainsAny("hs")
                ? new(IsDate: true)
                : new(Shown: Measure.ShownAsClock);
        if (pattern.Contains('%'))
            return new(Shown: Measure.ShownAsPercent);

        // Each comma after the last digit shows the number a thousand times smaller.
        return new(Shown: UnitShown(literal, Math.Pow(1000, pattern.Length - pattern.TrimEnd(',').Length)));
    }
}
