using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Restoration;
using GridPlan.Analysis.Sectors;
using GridPlan.Grains.Questions;

namespace GridPlan.Grains.Analyses;

internal sealed record ReliabilityQuestion(ReliabilitySettings Settings) : Question<SystemReliability>
{
    /// <summary>With the version itself evaluated, its what-ifs evaluate only the feeders that they change.</summary>
    internal override bool BuildsOnVersion => true;

    protected override ValueTask<SystemReliability> AnswerAsync(Subject subject) =>
        new(subject.Version.CompileReliability().Indices(Settings, subject.Deadline));
}

[Paged(nameof(ReliabilityReport.Feeders), nameof(ReliabilityReport.LoadPoints), nameof(ReliabilityReport.Lines))]
internal sealed record ReliabilityReportQuestion(ReliabilitySettings Settings) : Question<ReliabilityReport>
{
    protected override ValueTask<ReliabilityReport> AnswerAsync(Subject subject) =>
        new(subject.Version.CompileReliability().Report(Settings, subject.Deadline));
}

[Paged(nameof(FaultPlan.Unsupplied))]
internal sealed record FaultQuestion(string Line, ReliabilitySettings Settings) : Question<FaultPlan>
{
    protected override ValueTask<FaultPlan> AnswerAsync(Subject subject) => new(subject.Version.CompileReliability().Fault(Line, Settings));

    protected override long CountRows(FaultPlan answer) =>
        answer.Unsupplied.Count
        + answer.Steps.Concat(answer.DeviceFailures.SelectMany(failure => failure.Steps)).Sum(step => step.Restored.Count);
}

[Paged(nameof(SectorMap.OfBus), nameof(SectorMap.OfLine))]
internal sealed record SectorsQuestion : Question<SectorMap>
{
    internal override int BytesPerRow => sizeof(int);

    protected override ValueTask<SectorMap> AnswerAsync(Subject subject) => new(subject.Version.CompileReliability().Sectors);
}
