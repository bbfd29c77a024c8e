using GridPlan.Grains.Questions;
using GridPlan.Grains.Scenarios;
using GridPlan.Grains.Versions;
using GridPlan.Scenarios.Merging;

namespace GridPlan.Grains.Analyses;

/// <summary>What a rebase of a scenario version would run into.</summary>
/// <param name="From">The version's own pins, which its content does not tell.</param>
[Paged(nameof(RebaseConflicts.Conflicts))]
internal sealed record RebaseQuestion(Pins From, Pins Onto) : Question<RebaseConflicts>
{
    internal override int BytesPerRow => 1_000;

    protected override async ValueTask<RebaseConflicts> AnswerAsync(Subject subject) =>
        new((await ScenarioMerges.TryRebaseAsync(subject.Versions, subject.Variant.Version, Onto, Settlement.None)).Conflicts);
}

internal sealed record RebaseConflicts(IReadOnlyList<Conflict> Conflicts);
