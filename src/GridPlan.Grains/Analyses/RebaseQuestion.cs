using GridPlan.Grains.Questions;
using GridPlan.Grains.Scenarios;
using GridPlan.Grains.Versions;
using GridPlan.Scenarios.Merging;

namespace GridPlan.Grains.Analyses;

/// <summary>What a rebase of a scenario version would run into.</summary>
/// <param name="VersionId">The version asked. Its content does not tell its pins, or what of its plan is built.</param>
[Paged(nameof(RebaseConflicts.Conflicts))]
internal sealed record RebaseQuestion(string VersionId, Pins Onto) : Question<RebaseConflicts>
{
    internal override int BytesPerRow => 1_000;

    protected override async ValueTask<RebaseConflicts> AnswerAsync(Subject subject) =>
        new((await ScenarioMerges.TryRebaseAsync(subject.Versions, subject.Variant.Version, Onto, Settlement.None)).Conflicts);
}

internal sealed record RebaseConflicts(IReadOnlyList<Conflict> Conflicts);
