using GridPlan.Grains.Questions;
using GridPlan.Grains.Versions;
using GridPlan.Scenarios.Identity;

namespace GridPlan.Grains.Analyses;

/// <summary>What became of the elements of one network version in another.</summary>
[Paged(nameof(ElementMatches.Matches))]
internal sealed record MatchesQuestion(string FromVersionId, string ToVersionId) : Question<ElementMatches>
{
    protected override async ValueTask<ElementMatches> AnswerAsync(Subject subject) =>
        new((await subject.Versions.CorrespondenceAsync(FromVersionId, ToVersionId)).Matches);
}

internal sealed record ElementMatches(IReadOnlyList<ElementMatch> Matches);
