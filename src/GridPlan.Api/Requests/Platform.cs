using GridPlan.Grains.Versions;

namespace GridPlan.Api.Requests;

/// <summary>What a handler works with, always within its request's workspace.</summary>
internal sealed class Platform(IGrainFactory grains, VersionStore store)
{
    public WorkspaceGrains Grains(ApiRequest request) => new(grains, request.Caller.Workspace);

    public VersionReader Versions(ApiRequest request) => store.Reader(Grains(request));
}
