namespace GridPlan.Formats.Gis;

/// <summary>What a transformer is taken to carry where a GIS gives only its rating.</summary>
internal static class TransformerLoad
{
    /// <summary>Average load over rating.</summary>
    public const double DefaultUse = 0.3;

    public const double DefaultPowerFactor = 0.92;

    public static double ReactivePerActive(double powerFactor) => Math.Tan(Math.Acos(powerFactor));
}
