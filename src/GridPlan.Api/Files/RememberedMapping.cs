using GridPlan.Formats;
using GridPlan.Grains.Lineages;
using GridPlan.Grains.Versions;

namespace GridPlan.Api.Files;

internal static class RememberedMapping
{
    /// <summary>The options for the next import into a network or portfolio: without a mapping of their own, they get its last.</summary>
    public static async Task<ImportOptions?> OrRememberedAsync(this ImportOptions? given, ISourceGrain source, VersionReader versions) =>
        given?.Mapping is null && await source.DescribeAsync() is { Head: var head }
            ? (given ?? new()) with
            {
                Mapping = (await versions.LastImportAsync(head.Id))?.Mapping,
            }
            : given;
}
