using GridPlan.Api.Access;
using GridPlan.Api.Files;
using GridPlan.Api.Limits;
using GridPlan.Grains;
using GridPlan.Storage;

namespace GridPlan.Cli.Server;

internal sealed record ServerOptions
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    /// <summary>Separated by semicolons. Port 0 takes a free one.</summary>
    public string Urls { get; init; } = DefaultUrl;

    /// <summary>For https addresses: a certificate, its chain and its key, as PEM text or the path of a PEM file.</summary>
    public string? HttpsCertificate { get; init; }

    public bool Demo { get; init; }

    public StorageOptions Storage { get; init; } = new();

    public PlatformOptions Platform { get; init; } = new();

    public AccessOptions Access { get; init; } = new();

    public RequestLimits Limits { get; init; } = new();

    public MapTiles? MapTiles { get; init; }

    public ObservationOptions Observation { get; init; } = new();

    /// <summary>Leaves out the secrets that a record would print.</summary>
    public override string ToString() => Urls;
}
