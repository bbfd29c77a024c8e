using GridPlan.Grains.Documents;

namespace GridPlan.Grains.Versions;

/// <summary>A silo's storage and cache, from which each workspace gets its own view.</summary>
internal sealed class VersionStore(IDocumentStore store, VersionCache cache)
{
    public WorkspaceDocuments Documents(string workspace) => new(store, workspace);

    /// <summary>For grains and solvers.</summary>
    public VersionResolver Resolver(string workspace) => new(Documents(workspace), cache);

    /// <summary>For everyone else.</summary>
    public VersionReader Reader(WorkspaceGrains grains) => new(Resolver(grains.Workspace), grains);
}
