namespace GridPlan.Model.Networks;

/// <summary>Tells longitude and latitude from plane coordinates, and measures in them. The earth is that of WGS 84.</summary>
internal static class Geography
{
    private const double EquatorRadiusMetres = 6_378_137;
    private const double EccentricitySquared = 0.00669437999014;

    // A few buses of a plane can lie close together by chance.
    private const int FewestWithoutLengths = 10;

    /// <summary>
    /// As <see cref="Assumptions.Geographic"/> says. Without it: if the lines are about as long as their ends are apart in degrees or,
    /// lacking lengths, if many buses lie within two degrees and far from the equator, as no plane's would.
    /// </summary>
    public static bool IsGeographic(Network network)
    {
        if (network.Assumptions.Geographic is { } stated)
            return stated;
        var placed = network.Buses.Where(bus => bus is { X: not null, Y: not null }).ToList();
        if (placed.Count < 2 || placed.Exists(bus => Math.Abs(bus.X!.Value) > 180 || Math.Abs(bus.Y!.Value) > 85))
            return false;

        var (statedKm, apartKm) = (0.0, 0.0);
        foreach (var (index, line) in network.Lines.Index())
        {
            var (from, to) = (network.Buses[network.Topology.FromBus[index]], network.Buses[network.Topology.ToBus[index]]);
            if (line.LengthKm is { } km && (to.X - from.X, to.Y - from.Y) is ({ } east, { } north))
            {
                var scale = MetresPerDegree(from.Y!.Value);
                statedKm += km;
                apartKm += double.Hypot(east * scale.East, north * scale.North) / 1000;
            }
        }

        if (statedKm > 0)
            return apartKm > statedKm / 3 && apartKm < statedKm * 2;
        var extent = Math.Max(
            placed.Max(bus => bus.X) - placed.Min(bus => bus.X) ?? 0,
            placed.Max(bus => bus.Y) - placed.Min(bus => bus.Y) ?? 0
        );
        return placed.Count >= FewestWithoutLengths && extent is > 0 and < 2 && extent < Math.Abs(placed[0].Y!.Value) / 5;
    }

    public static (double East, double North) MetresPerDegree(double latitude)
    {
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(latitude));
        var squashed = 1 - EccentricitySquared * sine * sine;
        var across = EquatorRadiusMetres / Math.Sqrt(squashed) * Math.PI / 180;
        return (across * cosine, across * (1 - EccentricitySquared) / squashed);
    }

    /// <summary>
    /// By bus, coordinates in which straight distances hold: its own, or for longitude and latitude km east and north on the plane that
    /// touches the earth at the network's middle. That shortens a distance by 0.3% at most within 500 km. Zero where a bus has none.
    /// </summary>
    public static (double[] X, double[] Y) OnPlane(Network network)
    {
        if (!IsGeographic(network))
            return ([.. network.Buses.Select(bus => bus.X ?? 0)], [.. network.Buses.Select(bus => bus.Y ?? 0)]);
        var points = network.Buses.Select(bus => bus is { X: { } x, Y: { } y } ? InSpaceKm(x, y) : default).ToList();
        var (sumX, sumY, sumZ) = (points.Sum(point => point.X), points.Sum(point => point.Y), points.Sum(point => point.Z));
        var (sinLongitude, cosLongitude) = Math.SinCos(Math.Atan2(sumY, sumX));

        // Measured from the line through the earth's centre, so that a bus without coordinates lies in the middle.
        var (sinLatitude, cosLatitude) = Math.SinCos(Math.Atan2(sumZ, double.Hypot(sumX, sumY)));
        return (
            [.. points.Select(point => cosLongitude * point.Y - sinLongitude * point.X)],
            [.. points.Select(point => cosLatitude * point.Z - sinLatitude * (cosLongitude * point.X + sinLongitude * point.Y))]
        );
    }

    private static (double X, double Y, double Z) InSpaceKm(double longitude, double latitude)
    {
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(latitude));
        var (east, greenwich) = Math.SinCos(double.DegreesToRadians(longitude));
        var radius = EquatorRadiusMetres / 1000 / Math.Sqrt(1 - EccentricitySquared * sine * sine);
        return (radius * cosine * greenwich, radius * cosine * east, radius * (1 - EccentricitySquared) * sine);
    }
}
