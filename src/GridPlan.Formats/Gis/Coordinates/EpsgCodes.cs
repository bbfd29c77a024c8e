namespace GridPlan.Formats.Gis.Coordinates;

/// <summary>The systems that are known by their code alone: longitude and latitude, Web Mercator and the UTM zones.</summary>
internal static class EpsgCodes
{
    private const string Wgs84 =
        """GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],UNIT["degree",0.0174532925199433]]""";
    private const string Sad69 = """GEOGCS["SAD69",DATUM["South_American_Datum_1969",SPHEROID["GRS 1967 Modified",6378160,298.25]]]""";

    // These datums lie within two metres of WGS 84.
    private static readonly int[] Geographic = [4326, 4979, 4674, 4170, 4269, 6318, 4617, 4258, 4283, 7844, 4167, 4148, 4686, 6365, 4490];

    private static readonly (int First, int Last, int FirstZone, bool IsSouth, string Datum)[] UtmZones =
    [
        (32601, 32660, 1, false, Wgs84),
        (32701, 32760, 1, true, Wgs84),
        (31965, 31976, 11, false, Wgs84),
        (31977, 31985, 17, true, Wgs84),
        (26901, 26923, 1, false, Wgs84),
        (25828, 25838, 28, false, Wgs84),
        (28348, 28358, 48, true, Wgs84),
        (7846, 7859, 46, true, Wgs84),
        (29168, 29172, 18, false, Sad69),
        (29187, 29195, 17, true, Sad69),
    ];

    /// <summary>The system's well-known text, or null for another code.</summary>
    public static string? TextOf(int code)
    {
        if (Geographic.Contains(code))
            return Wgs84;
        if (code == 4618)
            return Sad69;
        if (code is 3857 or 900913 or 102100)
            return $"""PROJCS["EPSG:{code}",{Wgs84},PROJECTION["Mercator_Auxiliary_Sphere"],UNIT["metre",1]]""";
        return UtmZones
            .Where(zones => code >= zones.First && code <= zones.Last)
            .Select(zones =>
                $"""
                    PROJCS["EPSG:{code}",{zones.Datum},PROJECTION["Transverse_Mercator"],UNIT["metre",1],PARAMETER["scale_factor",0.9996],
                    PARAMETER["central_meridian",{6 * (code - zones.First + zones.FirstZone) - 183}],
                    PARAMETER["false_easting",500000],PARAMETER["false_northing",{(zones.IsSouth ? 10_000_000 : 0)}]]
                    """
            )
            .FirstOrDefault();
    }
}
