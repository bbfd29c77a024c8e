using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Gis.Coordinates;

/// <summary>How far a datum lies from WGS 84. Esri's texts give only a datum's name.</summary>
internal static class Datums
{
    // Metres along x, y and z; then, where given, arc seconds about them and parts per million of scale.
    private static readonly (string[] Names, double[] Shift)[] Older =
    [
        (["provisionalsamerican1956", "provisionalsouthamericandatum1956"], [-288, 175, -376]),
        (["southamerican1969", "southamericandatum1969"], [-67.35, 3.88, -38.22]),
        (["corregoalegre"], [-206.05, 168.28, -3.82]),
        (["northamerican1927", "northamericandatum1927"], [-8, 160, 176]),
        (["european1950", "europeandatum1950"], [-87, -98, -121]),
        (["osgb1936", "ordnancesurveyofgreatbritain1936"], [446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489]),
        (["deutscheshauptdreiecksnetz"], [598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7]),
        (["amersfoort"], [565.417, 50.3319, 465.552, -0.398957, 0.343988, -1.8774, 4.0725]),
        (["ch1903"], [674.374, 15.056, 405.346]),
    ];

    /// <summary>Empty for a datum of the satellite age, which needs none. Null where it is unknown.</summary>
    public static double[]? ShiftOf(WktNode datum)
    {
        if (datum.Child("TOWGS84")?.Numbers is { Count: 3 or 7 } stated)
            return [.. stated];
        var name = Spelling.Fold(datum.Name);
        if (Array.Find(Older, older => older.Names.Any(name.Contains)).Shift is { } known)
            return known;

        // The Greek datum is the one in wide use that has a modern ellipsoid off the earth's centre.
        var isModern = datum.Child("SPHEROID")?.Numbers is [6378137, > 298.25 and < 298.26 or 0, ..];
        return isModern && !name.Contains("ggrs", StringComparison.Ordinal) && !name.Contains("greek", StringComparison.Ordinal)
            ? []
            : null;
    }
}
