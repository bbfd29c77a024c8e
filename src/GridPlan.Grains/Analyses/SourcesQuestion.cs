using GridPlan.Grains.Questions;

namespace GridPlan.Grains.Analyses;

internal sealed record SourcesQuestion : Question<SourceCount>
{
    protected override ValueTask<SourceCount> AnswerAsync(Subject subject) =>
        new(new SourceCount(subject.Version.RequireNetwork().Buses.Count(bus => bus.Source)));
}

internal sealed record SourceCount(int Count);
