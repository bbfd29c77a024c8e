namespace GridPlan.Formats;

/// <summary>An exported file, in memory.</summary>
/// <param name="Name">With its extension and without a folder.</param>
/// <param name="MediaType">For an HTTP response.</param>
/// <param name="Content">The bytes to save.</param>
public sealed record OutputFile(string Name, string MediaType, ReadOnlyMemory<byte> Content);

public enum ExportFormat
{
    Xlsx,

    /// <summary>One file for each table.</summary>
    Csv,
    Json,

    /// <summary>For a network with coordinates, or a result on one.</summary>
    Geojson,

    /// <summary>A GeoPackage, for a network with coordinates or a result on one.</summary>
    Gpkg,

    /// <summary>For a network: one balanced three-phase script.</summary>
    Opendss,
}
