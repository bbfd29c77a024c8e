using GridPlan.Grains.Questions;
using GridPlan.Scenarios;

namespace GridPlan.Grains.Analyses;

/// <summary>How a version differs from another.</summary>
[Paged(nameof(VersionDifferences.Elements))]
internal sealed record DiffQuestion(string FromVersionId) : Question<VersionDifferences>
{
    internal override int BytesPerRow => 1_000;

    protected override async ValueTask<VersionDifferences> AnswerAsync(Subject subject) =>
        new(Diff.Between((await subject.Versions.ResolveAsync(FromVersionId)).Content, subject.Version.Content));
}

internal sealed record VersionDifferences(IReadOnlyList<ElementDifference> Elements);
