using GridPlan.Formats;
using GridPlan.Grains.Versions;

namespace GridPlan.Api.Versions;

internal abstract class SourceVersionNode(VersionInfo version) : VersionNode(version)
{
    /// <summary>Null unless the version came from files.</summary>
    public ImportReport? ImportReport => Version.Import;
}
