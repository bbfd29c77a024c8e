using GridPlan.Grains.Versions;

namespace GridPlan.Grains.Scenarios;

/// <summary>Finds common ancestors by reading branches and merges only, however many commits lie between them.</summary>
internal static class Ancestry
{
    /// <summary>The deepest version that both descend from; null for scenarios that were created apart.</summary>
    public static async Task<VersionInfo?> CommonAncestorAsync(VersionResolver versions, VersionInfo ours, VersionInfo theirs)
    {
        var (ourReach, theirReach) = (await ReachAsync(versions, ours), await ReachAsync(versions, theirs));
        var shared = new List<VersionInfo>();
        foreach (var scenarioId in ourReach.Keys.Intersect(theirReach.Keys))
            shared.Add(await versions.InfoAsync(Ids.Version(scenarioId, Math.Min(ourReach[scenarioId], theirReach[scenarioId]))));
        return shared.MaxBy(version => (version.Depth, version.CreatedAt));
    }

    /// <summary>By scenario, the latest version among the ancestors. A scenario's history is one line, so that names them all.</summary>
    private static async Task<Dictionary<string, int>> ReachAsync(VersionResolver versions, VersionInfo start)
    {
        var reach = new Dictionary<string, int>();
        var visited = new HashSet<string>();
        var pending = new Stack<VersionInfo>([start]);
        while (pending.TryPop(out var version))
        {
            var scenarioId = Ids.OwnerOf(version.Id);
            reach[scenarioId] = Math.Max(reach.GetValueOrDefault(scenarioId), Ids.NumberOf(version.Id));
            for (var number = version.LastJoin; number > 0 && visited.Add(Ids.Version(scenarioId, number));)
            {
                var join = await versions.InfoAsync(Ids.Version(scenarioId, number));
                pending.Push(await versions.InfoAsync(join.JoinedId!));
                number = join.PreviousJoin;
            }
        }

        return reach;
    }
}
