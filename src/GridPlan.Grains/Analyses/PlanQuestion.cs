using GridPlan.Grains.Questions;
using GridPlan.Scenarios.Plans;

namespace GridPlan.Grains.Analyses;

/// <summary>The items of a scenario version's plan.</summary>
/// <param name="VersionId">The version asked. Its content does not tell its pins, or what of its plan is built.</param>
[Paged(nameof(PlanItems.Items))]
internal sealed record PlanQuestion(string VersionId) : Question<PlanItems>
{
    internal override int BytesPerRow => 1_000;

    protected override async ValueTask<PlanItems> AnswerAsync(Subject subject) =>
        new(new Plan(await subject.Versions.PinnedAsync(subject.Variant.Version)).Items);

    protected override long CountRows(PlanItems answer) => answer.Items.Sum(item => (long)item.Elements.Count);
}

internal sealed record PlanItems(IReadOnlyList<PlanItem> Items);
