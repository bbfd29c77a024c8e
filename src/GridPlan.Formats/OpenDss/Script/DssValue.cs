using System.Globalization;
using System.Numerics;
using GridPlan.Formats.Reading;
using GridPlan.Model;

namespace GridPlan.Formats.OpenDss.Script;

/// <summary>A value as a script gives it. Each way to read it throws a problem that names its row.</summary>
/// <param name="Name">Null for a value that goes by its position.</param>
/// <param name="IsQuoted">Whether it stood in quotes or brackets, where a number may be arithmetic.</param>
internal readonly record struct DssValue(string? Name, string Text, bool IsQuoted, Place Place)
{
    /// <summary>Far beyond any real value, and small enough that products of several stay finite.</summary>
    private const double Largest = 1e15;

    private static readonly char[] Separators = [' ', '\t', ',', '|', '\u00a0'];

    public double Number()
    {
        var number = TryNumber(Text)
            ?? (IsQuoted ? ReversePolish.Evaluate(Text.Split(Separators, StringSplitOptions.RemoveEmptyEntries)) : null);
        return number is { } value && Math.Abs(value) <= Largest
            ? value
            : throw Refuse(
                $"{Spelling.Quote(Text)} is not a usable number.",
                "Write it with a decimal point, and arithmetic as (8 1000 /)."
            );
    }

    public double Positive() =>
        Number() is > 1 / Largest and var value ? value : throw Refuse($"{Spelling.Quote(Text)} is not above zero.", "Correct it.");

    public double NotNegative() =>
        Number() is >= 0 and var value ? value : throw Refuse($"{Spelling.Quote(Text)} is negative.", "Correct it.");

    public int Whole(int least, int most) =>
        Math.Round(Number()) is var value && value >= least && value <= most
            ? (int)value
            : throw Refuse($"{Spelling.Quote(Text)} is out of range.", $"Give a whole number from {least} to {most}.");

    public double PowerFactor() =>
        Number() is var value && Math.Abs(value) is >= 1e-6 and <= 1
            ? value
            : throw Refuse($"{Spelling.Quote(Text)} is not a power factor.", "Give one between -1 and 1, other than 0.");

    /// <summary>OpenDSS goes by the first letter.</summary>
    public bool Yes() => Initial() is 'y' or 't';

    public char Initial() => Text is [var first, ..] ? char.ToLowerInvariant(first) : ' ';

    public bool IsDelta() => Initial() == 'd' || Text.Equals("ll", StringComparison.OrdinalIgnoreCase);

    /// <summary>Metres in the unit of length that it names; null for <c>none</c>.</summary>
    public double? Metres() =>
        Text.ToLowerInvariant() switch
        {
            ['n', 'o', ..] => null,
            ['m', 'i', ..] => 1609.344,
            ['k', 'f', ..] => 304.8,
            ['k', 'm', ..] => 1000,
            "m" or ['m', 'e', ..] => 1,
            ['f', 't' or 'e' or 'o', ..] => 0.3048,
            ['i', 'n', ..] => 0.0254,
            ['c', 'm', ..] => 0.01,
            ['m', 'm', ..] => 0.001,
            _ => throw Refuse($"{Spelling.Quote(Text)} is no unit of length.", "Use none, mi, kft, km, m, ft, in, cm or mm."),
        };

    public DssValue[] Items()
    {
        if (Text.StartsWith("file", StringComparison.OrdinalIgnoreCase) && Text.Contains('='))
            throw Refuse("A list in a file of its own is not read here.", "Write its values in the brackets.");
        var words = Text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        var items = new DssValue[words.Length];
        for (var i = 0; i < words.Length; i++)
            items[i] = new(Name, words[i].Trim('"', '\''), IsQuoted: false, Place);
        return items;
    }

    public double[] Numbers() => Array.ConvertAll(Items(), item => item.Number());

    public Complex Complex() =>
        Numbers() is [var real, var imaginary] ? new(real, imaginary) : throw Refuse("An impedance is two numbers.", "Give [r, x].");

    /// <summary>From its lower triangle or from all of it, with or without bars between the rows.</summary>
    public double[,] SymmetricMatrix(int order)
    {
        var rows = Text.Split('|');
        var all = Numbers();
        var matrix = new double[order, order];
        var start = 0;
        for (var row = 0; row < order; row++)
        {
            var length =
                rows.Length > 1 ? (row < rows.Length ? (this with { Text = rows[row] }).Items().Length : 0)
                : all.Length == order * order ? order
                : row + 1;
            if (length <= row || start + row >= all.Length)
                throw Refuse($"The matrix is too small for {Counted.Of(order, "phase")}.", "Give the number of phases before the matrix.");
            for (var column = 0; column <= row; column++)
                matrix[row, column] = matrix[column, row] = all[start + column];
            start += length;
        }

        return matrix;
    }

    /// <summary>Of a matrix: the mean of its diagonal less the mean of the rest.</summary>
    public double PositiveSequence(int order)
    {
        var matrix = SymmetricMatrix(order);
        var diagonal = Enumerable.Range(0, order).Sum(i => matrix[i, i]);
        return order == 1 ? diagonal : (diagonal - (matrix.Cast<double>().Sum() - diagonal) / (order - 1)) / order;
    }

    public InvalidInputException Refuse(string message, string remedy) => new([Place.Problem(message, remedy, Name)]);

    public static double? TryNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;
}
