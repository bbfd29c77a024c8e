using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using GridPlan.Scenarios.Changes;

namespace GridPlan.Grains.Versions;

/// <summary>A version, perhaps with changes that are not saved. Two are equal if they make the same changes to the same version.</summary>
internal sealed record Variant(VersionInfo Version, IReadOnlyList<Change> Changes)
{
    // The changes have not been validated yet.
    private static readonly JsonSerializerOptions AnyNumber = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    // No setter, which would leave the hash behind.
    public IReadOnlyList<Change> Changes { get; } = Changes;

    /// <summary>Empty without changes.</summary>
    internal string ChangesHash { get; } =
        Changes.Count == 0 ? "" : Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(Changes, AnyNumber)));

    internal string OwnerId => Ids.OwnerOf(Version.Id);

    internal bool IsWhatIf => Changes.Count > 0;

    internal bool HasNetwork => Version.NetworkVersionId is not null;

    internal Variant Unchanged => Of(Version);

    public static Variant Of(VersionInfo version) => new(version, []);

    public bool Equals(Variant? other) => other is not null && Version.Id == other.Version.Id && ChangesHash == other.ChangesHash;

    public override int GetHashCode() => HashCode.Combine(Version.Id, ChangesHash);
}
