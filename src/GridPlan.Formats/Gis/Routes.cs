using GridPlan.Formats.Gis.Layers;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Gis;

/// <summary>Between a line's route and the geometry that a map file has for it.</summary>
internal static class Routes
{
    public static Vertex? PositionOf(Bus bus) => bus is { X: { } x, Y: { } y } ? new(x, y) : null;

    /// <summary>The route, else straight from bus to bus. Null if it has neither.</summary>
    public static Vertex[]? PathOf(Network network, int line) =>
        network.Lines[line].Route is { } route ? PathOf(route)
        : EndsOf(network, line) is ({ } from, { } to) ? [from, to]
        : null;

    /// <summary>Whether reading the geometry would not give the route's very text back, so that it must be written as well.</summary>
    public static bool NeedsText(Network network, int line) =>
        network.Lines[line].Route is { } route && route != RouteOf(PathOf(route), EndsOf(network, line));

    /// <summary>A route that is given stands, unless the geometry has been edited away from it.</summary>
    public static Network WithPaths(Network network, IEnumerable<(string Line, Vertex[] Path)> paths)
    {
        var changed = new List<Line>();
        foreach (var (id, path) in paths)
        {
            if (network.IndexOfLine(id) is not (>= 0 and var index) || path.Length < 2)
                continue;
            var line = network.Lines[index];
            if (
                (line.Route is null || !PathOf(line.Route).SequenceEqual(path))
                && RouteOf(path, EndsOf(network, index)) is var route
                && route != line.Route
            )
                changed.Add(line with { Route = route });
        }

        return changed.Count == 0 ? network : network.With(lines: changed);
    }

    private static Vertex[] PathOf(string route) => [.. LineRoute.TryParse(route)!.Select(point => new Vertex(point.X, point.Y))];

    private static (Vertex? From, Vertex? To) EndsOf(Network network, int line) =>
        (PositionOf(network.Buses[network.Topology.FromBus[line]]), PositionOf(network.Buses[network.Topology.ToBus[line]]));

    /// <summary>Turned round if it was drawn from the far end. Null if it is straight from bus to bus.</summary>
    private static string? RouteOf(Vertex[] path, (Vertex? From, Vertex? To) ends)
    {
        if (ends is ({ } from, { } to) && Apart(path[^1], from) + Apart(path[0], to) < Apart(path[0], from) + Apart(path[^1], to))
            path = [.. Enumerable.Reverse(path)];
        return path is [var start, var end] && (start, end) == ends ? null : LineRoute.Format(path.Select(vertex => (vertex.X, vertex.Y)));

        static double Apart(Vertex one, Vertex other) => double.Hypot(one.X - other.X, one.Y - other.Y);
    }
}
