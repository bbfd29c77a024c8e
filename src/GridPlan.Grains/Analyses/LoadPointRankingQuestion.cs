using GridPlan.Analysis.Reliability;
using GridPlan.Grains.Questions;
using GridPlan.Grains.Versions;

namespace GridPlan.Grains.Analyses;

/// <summary>The load points that gain or lose most against a baseline.</summary>
[Paged(nameof(LoadPointRanking.Changes))]
internal sealed record LoadPointRankingQuestion(Variant Baseline, ReliabilitySettings Settings, LoadPointIndex By, bool Gaining, int Count)
    : Question<LoadPointRanking>
{
    protected override async ValueTask<LoadPointRanking> AnswerAsync(Subject subject)
    {
        if (!Baseline.HasNetwork || !subject.Variant.HasNetwork)
            return new([]);
        var report = new ReliabilityReportQuestion(Settings);
        var before = await subject.AskAsync(Baseline, report);
        var after = await subject.AskAsync(report);
        return new(LoadPointChange.Rank(before, after, By, Gaining, Count));
    }
}

internal sealed record LoadPointRanking(IReadOnlyList<LoadPointChange> Changes);
