using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Gis.Topology;
using GridPlan.Formats.Reading;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Gis.Coordinates;

/// <summary>Puts a network of any format on the earth, given the system of its x and y.</summary>
internal static class NetworkPlacement
{
    /// <param name="stated">The file's own system, which the option outranks. No study depends on it, so a wrong one only warns.</param>
    public static Network ToLongitudeAndLatitude(Network network, string? stated, Place place, ImportLog log)
    {
        log.HasUsedCrs = true;
        if ((log.Options.Crs ?? stated) is not { } crs)
            return network;
        try
        {
            return Place(network, crs, place, log);
        }
        catch (InvalidInputException refusal) when (log.Options.Crs is null)
        {
            log.Warn(place, $"{refusal.Problems[0].Message} The coordinates are kept as they are.");
            return network;
        }
    }

    private static Network Place(Network network, string crs, Place place, ImportLog log)
    {
        var system = LayerSystems.Require(crs, place, log);
        if (!system.IsOnEarth || (system.IsUnchanged && Geography.IsGeographic(network)))
            return network;
        var buses = network.Buses.Select(bus =>
            bus is { X: { } x, Y: { } y } && Convert((x, y)) is var (longitude, latitude) ? bus with { X = longitude, Y = latitude } : bus
        );
        var lines = network
            .Lines.Where(line => line.Route is not null && !system.IsUnchanged)
            .Select(line => line with { Route = LineRoute.Format(LineRoute.TryParse(line.Route!)!.Select(Convert)) });
        return network.With(buses: buses, lines: lines, assumptions: network.Assumptions with { Geographic = true });

        (double X, double Y) Convert((double X, double Y) point) =>
            system.Convert(new(point.X, point.Y)) is not { } converted
                ? throw LayerSystems.Outside(place, new Vertex(point.X, point.Y), system)
            : system.IsUnchanged ? point
            : new Ground(IsOnEarth: true).Round(converted);
    }
}
