using GridPlan.Formats.GeoJson;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Writing;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Gis;

/// <summary>A table to write, with the geometry of each row.</summary>
/// <param name="ShapeOf">By the row's position: one vertex for a point. Null for a table without geometry.</param>
internal sealed record MapLayer(OutputTable Table, Func<int, Vertex[]?>? ShapeOf)
{
    public static void RequireCoordinates(Network network, string format)
    {
        if (network.Buses.All(bus => Routes.PositionOf(bus) is null) && network.Lines.All(line => line.Route is null))
            throw new InvalidInputException(
                $"{format} needs coordinates, and no bus has any.",
                "Fill in x and y, or choose another format."
            );
    }

    public static Vertex[]? OfBus(Network network, int bus) => Routes.PositionOf(network.Buses[bus]) is { } at ? [at] : null;

    /// <summary>A switch that is a line without length would not show on a map, so a result has a point for it.</summary>
    public static Vertex[]? OfLine(Network network, int line, bool isResult) =>
        Routes.PathOf(network, line) is var path && isResult && path is [var start, var end] && start == end ? [start] : path;

    /// <summary>What geometry says is not said again by a column.</summary>
    public static Bus WithoutPosition(Bus bus) => Routes.PositionOf(bus) is null ? bus : bus with { X = null, Y = null };

    public static Line WithoutRoute(Network network, int line) =>
        network.Lines[line] is { Route: not null } routed && !Routes.NeedsText(network, line)
            ? routed with
            {
                Route = null,
            }
            : network.Lines[line];

    public static IEnumerable<MapLayer> OfNetwork(Network network, bool isResult = false)
    {
        var (buses, lines) = (NetworkDocument.Buses, NetworkDocument.Lines);
        TableData[] drawn =
        [
            buses.Data(network.Buses.Select(WithoutPosition)),
            lines.Data(network.Lines.Select((_, line) => WithoutRoute(network, line))),
        ];
        var others = NetworkDocument
            .Tables(network)
            .Where(table => !isResult && table.Schema != buses.Schema && table.Schema != lines.Schema);
        var tables = ModelTables.Of([.. drawn, .. others]);
        return
        [
            new(tables[0], bus => OfBus(network, bus)),
            new(tables[1], line => OfLine(network, line, isResult)),
            .. tables.Skip(2).Where(table => table.Rows.Any()).Select(table => new MapLayer(table, null)),
        ];
    }

    /// <summary>The network, and each of the result's tables with the geometry of the buses or lines that its rows name.</summary>
    public static IEnumerable<MapLayer> OfResult(Network network, IEnumerable<OutputTable> tables) =>
        OfNetwork(network, isResult: true).Concat(tables.Select(table => Joined(table, network)));

    public static MapLayer OfRepairs(IReadOnlyList<MapRepair> repairs) =>
        new(
            new(
                "repairs",
                [new("kind"), new("element"), new("source"), new("message"), new("x"), new("y")],
                repairs.Select(repair =>
                    new object?[] { KebabCase.Of(repair.Kind), repair.Element, repair.Source, repair.Message, repair.X, repair.Y }
                )
            ),
            row => repairs[row] is { X: { } x, Y: { } y } ? [new(x, y)] : null
        );

    private static MapLayer Joined(OutputTable table, Network network)
    {
        var named = table with { Name = table.Name is "buses" or "lines" ? $"result_{table.Name}" : table.Name };
        if (ResultJoin.Find(table, network) is not { } join)
            return new(named, null);
        var ids = table.Rows.Select(row => row[join.Key] as string).ToList();
        return new(named, row => ids[row] is not { } id ? null
            : join.IsBus ? OfBus(network, network.IndexOfBus(id))
            : OfLine(network, network.IndexOfLine(id), isResult: true));
    }
}
