namespace GridPlan.Formats.Gis;

/// <summary>A type of line that segments name by its code.</summary>
internal sealed record ConductorType(double? ROhmPerKm, double? XOhmPerKm, double? AmpacityA);
