using GridPlan.Formats;
using GridPlan.Grains.Questions;
using GridPlan.Grains.Versions;
using GridPlan.Scenarios.Changes;
using Orleans.Concurrency;

namespace GridPlan.Grains.Lineages;

/// <summary>A named line of versions: a network, a portfolio or a scenario.</summary>
internal interface ILineageGrain : IGrainWithStringKey
{
    /// <summary>Null if it does not exist.</summary>
    [AlwaysInterleave]
    Task<LineageState?> DescribeAsync();

    /// <summary>Answers questions about its own versions, from their compiled forms. Ask through a <see cref="VersionReader"/>.</summary>
    [AlwaysInterleave]
    [ResponseTimeout("00:05:00")]
    Task<Reply[]> AnswerAsync(Inquiry[] inquiries);

    Task<VersionInfo> CommitAsync(WriteRequest write, Change[] changes);

    /// <summary>Adds a version with the content and pins of an earlier one.</summary>
    Task<VersionInfo> RevertAsync(WriteRequest write, string toVersionId);

    Task<LineageState> RenameAsync(string name);

    Task<LineageState> SetArchivedAsync(bool archived);

    /// <summary>Points a tag at one of its versions or, with null, removes it.</summary>
    Task<LineageState> SetTagAsync(string name, string? versionId);
}

/// <summary>A lineage that scenarios pin: a network or a portfolio.</summary>
internal interface ISourceGrain : ILineageGrain
{
    [ResponseTimeout("00:05:00")]
    Task<LineageState> CreateAsync(string name, string author, ContentDocument content, ImportReport? report);

    /// <summary>Adds a version that holds what differs between the head and a fresh export.</summary>
    [ResponseTimeout("00:05:00")]
    Task<VersionInfo> ReimportAsync(WriteRequest write, FreshExport export);

    Task SetFollowerAsync(string scenarioId, bool follows);
}
