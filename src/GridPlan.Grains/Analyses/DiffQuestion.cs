using GridPlan.Grains.Questions;
using GridPlan.Grains.Versions;
using GridPlan.Scenarios;

namespace GridPlan.Grains.Analyses;

/// <summary>How a version differs from another.</summary>
/// <param name="NetworkVersionId">That of the version asked, whose ids its content does not explain.</param>
[Paged(nameof(VersionDifferences.Elements))]
internal sealed record DiffQuestion(string FromVersionId, string? NetworkVersionId) : Question<VersionDifferences>
{
    internal override int BytesPerRow => 1_000;

    protected override async ValueTask<VersionDifferences> AnswerAsync(Subject subject)
    {
        var from = await subject.Versions.InfoAsync(FromVersionId);
        var correspondence = await subject.Versions.CorrespondenceAsync(from.NetworkVersionId, NetworkVersionId);
        return new(Diff.Between((await subject.Versions.ResolveAsync(from)).Content, subject.Version.Content, correspondence));
    }
}

internal sealed record VersionDifferences(IReadOnlyList<ElementDifference> Elements);
