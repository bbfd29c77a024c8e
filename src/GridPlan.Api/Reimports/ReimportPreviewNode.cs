using GridPlan.Api.Schema;
using GridPlan.Formats;
using GridPlan.Grains.Networks;
using HotChocolate.Types.Relay;

namespace GridPlan.Api.Reimports;

[ExtendObjectType(OperationTypeNames.Query)]
internal static class ReimportQueries
{
    /// <summary>What reimportNetwork would do with the same input. Nothing is saved.</summary>
    public static Task<ReimportPreviewNode?> PreviewReimportAsync(PreviewReimportInput input, RequestSender sender) =>
        sender.FindAsync(input, preview => preview);
}

[GraphQLName("ReimportPreview")]
internal sealed class ReimportPreviewNode(ExportPreview preview, ImportReport report)
{
    /// <summary>The version that the export was held against, to be given as expectedVersionId.</summary>
    [ID]
    public string HeadVersionId => preview.HeadVersionId;

    /// <summary>Of reading the files.</summary>
    public ImportReport Report => report;

    public CorrespondenceNode Correspondence => new(preview.Matches);

    /// <summary>Each table and column that the export lacks and that would be kept.</summary>
    public IReadOnlyList<string> Kept => preview.Kept;

    /// <summary>How it is like another network, or what it loses of this one. Followers wait unless it is accepted.</summary>
    public IReadOnlyList<string> Concerns => preview.Concerns;

    public PartMovement System => preview.System;

    [Sliced]
    public IReadOnlyList<PartMovement> Feeders => preview.Feeders;

    /// <summary>Each scenario on the network that is not archived.</summary>
    public IReadOnlyList<ScenarioOutlook> Scenarios => preview.Scenarios;
}
