using GridPlan.Grains.Lineages;
using GridPlan.Grains.Versions;

namespace GridPlan.Grains.Networks;

/// <summary>The concerns that keep a follower from moving on until a person accepts the export, reverts it, or rebases by hand.</summary>
internal static class ExportWaits
{
    public static async Task<List<string>> ConcernsAsync(VersionResolver versions, WorkspaceGrains grains, Pins from, Pins to) =>
        from.NetworkVersionId is { } pinned && to.NetworkVersionId is { } latest && pinned != latest
        && await grains.Network(Ids.OwnerOf(pinned)).DescribeAsync() is { } network
            ? await ConcernsAsync(versions, network.Header, pinned, latest)
            : [];

    public static async Task<List<string>> ConcernsAsync(VersionResolver versions, LineageHeader network, string fromId, string toId) =>
        [
            .. (await versions.PathAsync(fromId, toId)).Made
                .Where(version => AwaitsPerson(version, network))
                .SelectMany(version => version.Review!.Concerns.Select(concern => $"Version {Ids.NumberOf(version.Id)}: {concern}")),
        ];

    /// <summary>Whether followers wait at this version on their way to the head. After a revert past it, none does.</summary>
    public static async Task<bool> HoldsBackAsync(VersionResolver versions, LineageState network, VersionInfo version) =>
        AwaitsPerson(version, network.Header)
        && (await versions.PathAsync(version.ParentId!, network.Head.Id)).Made.Exists(passed => passed.Id == version.Id);

    private static bool AwaitsPerson(VersionInfo version, LineageHeader network) =>
        version.Review is { Accepted: false, Concerns.Count: > 0 } && Ids.NumberOf(version.Id) > (network.AcceptedThrough ?? 0);
}
