using GridPlan.Api.Files;
using GridPlan.Formats;
using GridPlan.Grains.Versions;

namespace GridPlan.Api.Versions;

internal abstract class SourceVersionNode(VersionInfo version) : VersionNode(version)
{
    /// <summary>Null unless the version came from files.</summary>
    public ImportReport? ImportReport => Version.Import;

    /// <summary>That of the import that it rests on; null for none. The head's is used by the next import that brings none.</summary>
    public async Task<ImportMapping?> GetMappingAsync(RequestSender sender) => (await sender.SendAsync(new GetLastImport(Id)))?.Mapping;
}
