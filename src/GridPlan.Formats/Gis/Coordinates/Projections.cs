using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace GridPlan.Formats.Gis.Coordinates;

/// <summary>
/// The one place that uses ProjNET. Its own reading of well-known text lacks Esri's names and some units, so it is given each system
/// in metres and degrees from Greenwich, without a false origin.
/// </summary>
internal static class Projections
{
    private const double Degree = Math.PI / 180;

    private static readonly CoordinateSystemFactory Systems = new();
    private static readonly CoordinateTransformationFactory Transformations = new();
    private static readonly AxisInfo East = new("East", AxisOrientationEnum.East);
    private static readonly AxisInfo North = new("North", AxisOrientationEnum.North);

    public static bool IsInGreenwichDegrees(WktNode geographic) => DegreesPerUnit(geographic) == 1 && PrimeMeridianOf(geographic) == 0;

    /// <summary>Null for a projection that is unknown, or whose parameters make no sense.</summary>
    public static Func<Vertex, Vertex>? ToWgs84(WktNode? projected, WktNode geographic, double[] shift)
    {
        if (geographic.Find("SPHEROID")?.Numbers is not [> 6e6 and < 7e6 and var radius, (0 or > 100) and var inverseFlattening, ..])
            return null;
        try
        {
            var isSpherical = projected is not null && IsWebMercator(projected);
            var globe = Globe(radius, isSpherical ? 0 : inverseFlattening, []);
            var degrees = DegreesPerUnit(geographic);
            var unproject = projected is null ? vertex => new(vertex.X * degrees, vertex.Y * degrees) : Inverse(projected, globe, degrees);
            if (unproject is null)
                return null;
            var meridian = PrimeMeridianOf(geographic);
            var toWgs84 = shift.All(step => step == 0)
                ? null
                : Between(Globe(radius, inverseFlattening, shift), GeographicCoordinateSystem.WGS84);
            return vertex =>
            {
                var local = unproject(vertex);
                local = local with { X = local.X + meridian };
                return toWgs84?.Invoke(local) ?? local;
            };
        }
        catch (Exception exception)
            when (exception is ArgumentException or NotSupportedException or System.Reflection.TargetInvocationException)
        {
            return null;
        }
    }

    private static Func<Vertex, Vertex>? Inverse(WktNode projected, GeographicCoordinateSystem globe, double degrees)
    {
        var latitude = degrees * projected.Parameter("latitudeoforigin", "latitudeofcenter") ?? 0;
        var longitude = degrees * projected.Parameter("centralmeridian", "longitudeofcenter", "longitudeoforigin") ?? 0;
        var parallel = degrees * projected.Parameter("standardparallel1");
        var method = Spelling.Fold(projected.Child("PROJECTION")?.Name) switch
        {
            "transversemercator" or "gausskruger" => "transverse_mercator",
            "lambertconformalconic" or "lambertconformalconic1sp" or "lambertconformalconic2sp" => "lambert_conformal_conic_2sp",
            "albers" or "albersconicequalarea" => "albers",
            "obliquestereographic" or "doublestereographic" => "oblique_stereographic",
            "polyconic" => "polyconic",
            "cassini" or "cassinisoldner" => "cassini_soldner",
            "lambertazimuthalequalarea" => "lambert_azimuthal_equal_area",
            _ when IsWebMercator(projected) => "mercator_1sp",
            _ => null,
        };
        if (method is null || projected.Child("UNIT")?.Numbers is not [> 0 and var metres, ..])
            return null;

        List<ProjectionParameter> parameters =
        [
            new("latitude_of_origin", latitude),
            new("latitude_of_center", latitude),
            new("central_meridian", longitude),
            new("longitude_of_center", longitude),
            new("standard_parallel_1", parallel ?? latitude),
            new("standard_parallel_2", degrees * projected.Parameter("standardparallel2") ?? parallel ?? latitude),
            new("scale_factor", 1),
            new("false_easting", 0),
            new("false_northing", 0),
        ];
        var projection = Systems.CreateProjection(method, method, parameters);
        var inverse = Between(Systems.CreateProjectedCoordinateSystem("plane", globe, projection, LinearUnit.Metre, East, North), globe);
        var origin = new Vertex(projected.Parameter("falseeasting") ?? 0, projected.Parameter("falsenorthing") ?? 0);
        var scale = metres / (projected.Parameter("scalefactor") ?? 1);
        return vertex => inverse(new((vertex.X - origin.X) * scale, (vertex.Y - origin.Y) * scale));
    }

    /// <summary>It takes the earth for a sphere, though its text names an ellipsoid.</summary>
    private static bool IsWebMercator(WktNode projected) =>
        Spelling.Fold(projected.Child("PROJECTION")?.Name) is "mercatorauxiliarysphere" or "popularvisualisationpseudomercator"
        || Spelling.Fold(projected.Name).EndsWith("pseudomercator", StringComparison.Ordinal);

    private static double DegreesPerUnit(WktNode geographic) =>
        geographic.Child("UNIT")?.Numbers is [var radians, ..] ? Math.Round(radians / Degree, 9) : 1;

    private static double PrimeMeridianOf(WktNode geographic) => geographic.Child("PRIMEM")?.Numbers is [var degrees, ..] ? degrees : 0;

    private static GeographicCoordinateSystem Globe(double radius, double inverseFlattening, double[] shift)
    {
        var ellipsoid =
            inverseFlattening == 0
                ? Systems.CreateEllipsoid("sphere", radius, radius, LinearUnit.Metre)
                : Systems.CreateFlattenedSphere("ellipsoid", radius, inverseFlattening, LinearUnit.Metre);
        double[] all = [.. shift, .. new double[7 - shift.Length]];
        var toWgs84 = new Wgs84ConversionInfo(all[0], all[1], all[2], all[3], all[4], all[5], all[6]);
        var datum = Systems.CreateHorizontalDatum("datum", DatumType.HD_Geocentric, ellipsoid, toWgs84);
        return Systems.CreateGeographicCoordinateSystem("globe", AngularUnit.Degrees, datum, PrimeMeridian.Greenwich, East, North);
    }

    private static Func<Vertex, Vertex> Between(ProjNet.CoordinateSystems.CoordinateSystem from, GeographicCoordinateSystem to)
    {
        var transform = Transformations.CreateFromCoordinateSystems(from, to).MathTransform;
        return vertex =>
        {
            var (x, y) = transform.Transform(vertex.X, vertex.Y);
            return new(x, y);
        };
    }
}
