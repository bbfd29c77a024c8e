using GridPlan.Model.Networks;

namespace GridPlan.Scenarios.Identity;

internal static class RouteStretches
{
    /// <summary>The part of an older line's route that a newer line shares, in the newer one's direction.</summary>
    public static string? Cut(string? route, Stretch stretch) => Join([(route, stretch)]);

    /// <summary>A newer line's route from those of its parts; null unless each has one.</summary>
    public static string? Join(IEnumerable<(string? Route, Stretch Stretch)> parts)
    {
        var joined = new List<(double X, double Y)>();
        foreach (var (route, stretch) in parts.OrderBy(part => Math.Min(part.Stretch.NewStart, part.Stretch.NewEnd)))
        {
            if (route is null || LineRoute.TryParse(route) is not { } points)
                return null;
            var part = Between(points, stretch.OldStart, stretch.OldEnd);
            if (stretch.IsReversed)
                part.Reverse();
            joined.AddRange(joined.Count > 0 && joined[^1] == part[0] ? part.Skip(1) : part);
        }

        return LineRoute.Format(joined);
    }

    private static List<(double X, double Y)> Between(List<(double X, double Y)> points, double startShare, double endShare)
    {
        var along = new double[points.Count];
        for (var i = 1; i < along.Length; i++)
            along[i] = along[i - 1] + double.Hypot(points[i].X - points[i - 1].X, points[i].Y - points[i - 1].Y);
        var start = startShare * along[^1];
        var end = endShare * along[^1];
        return [PointAt(start), .. points.Where((_, i) => along[i] > start && along[i] < end), PointAt(end)];

        (double, double) PointAt(double distance)
        {
            var next = Array.FindIndex(along, reached => reached >= distance);
            if (along[next] == distance)
                return points[next];
            var share = (distance - along[next - 1]) / (along[next] - along[next - 1]);
            return (double.Lerp(points[next - 1].X, points[next].X, share), double.Lerp(points[next - 1].Y, points[next].Y, share));
        }
    }
}
