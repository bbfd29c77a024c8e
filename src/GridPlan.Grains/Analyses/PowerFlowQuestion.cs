using GridPlan.Analysis.PowerFlow;
using GridPlan.Grains.Questions;

namespace GridPlan.Grains.Analyses;

[Paged(nameof(PowerFlowResult.Buses), nameof(PowerFlowResult.Lines), nameof(PowerFlowResult.Violations))]
internal sealed record PowerFlowQuestion : Question<PowerFlowResult>
{
    protected override ValueTask<PowerFlowResult> AnswerAsync(Subject subject) =>
        new(PowerFlowSolver.Solve(subject.Version.RequireNetwork()));
}
