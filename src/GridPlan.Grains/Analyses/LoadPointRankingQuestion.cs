using GridPlan.Analysis.Reliability;
using GridPlan.Grains.Questions;
using GridPlan.Grains.Versions;

namespace GridPlan.Grains.Analyses;

/// <summary>The load points that gain or lose most against a baseline.</summary>
/// <param name="NetworkVersionId">That of the version asked, whose ids its content does not explain.</param>
[Paged(nameof(LoadPointRanking.Changes))]
internal sealed record LoadPointRankingQuestion(
    Variant Baseline,
    string? NetworkVersionId,
    ReliabilitySettings Settings,
    LoadPointIndex By,
    bool Gaining,
    int Count
) : Question<LoadPointRanking>
{
    protected override async ValueTask<LoadPointRanking> AnswerAsync(Subject subject)
    {
        if (!Baseline.HasNetwork || !subject.Variant.HasNetwork)
            return new([]);
        var report = new ReliabilityReportQuestion(Settings);
        var before = await subject.AskAsync(Baseline, report);
        var after = await subject.AskAsync(report);
        var ids = await subject.Versions.IdMapAsync(Baseline, subject.Variant);
        var baseline = before
            .LoadPoints.SelectMany(point => ids.Buses(point.Id).Select(id => KeyValuePair.Create(id, point)))
            .ToDictionary();
        return new(LoadPointChange.Rank(baseline, after, By, Gaining, Count));
    }
}

internal sealed record LoadPointRanking(IReadOnlyList<LoadPointChange> Changes);
