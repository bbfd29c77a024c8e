using System.Globalization;

namespace GridPlan.Model.Networks;

/// <summary>Reads and writes <see cref="Line.Route"/>.</summary>
internal static class LineRoute
{
    private const string WellKnownName = "LINESTRING";

    public static string Format(IEnumerable<(double X, double Y)> points) =>
        string.Join(", ", points.Select(point => string.Create(CultureInfo.InvariantCulture, $"{point.X} {point.Y}")));

    /// <summary>Null unless the text holds two or more points. A third coordinate is ignored.</summary>
    public static List<(double X, double Y)>? TryParse(string route)
    {
        var text = route.AsSpan().Trim();
        if (text.StartsWith(WellKnownName, StringComparison.OrdinalIgnoreCase) && text is [.., ')'])
            text = text[(text.IndexOf('(') + 1)..^1];

        List<(double X, double Y)> points = [];
        Span<Range> words = stackalloc Range[4];
        foreach (var range in text.Split(','))
        {
            var point = text[range];
            if (point.Split(words, ' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) is not (2 or 3))
                return null;
            if (!TryParse(point[words[0]], out var x) || !TryParse(point[words[1]], out var y))
                return null;
            points.Add((x, y));
        }

        return points.Count >= 2 ? points : null;
    }

    private static bool TryParse(ReadOnlySpan<char> word, out double value) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        && Math.Abs(value) <= ElementCheck.LargestMagnitude;
}
