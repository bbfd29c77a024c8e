using GridPlan.Grains.Questions;
using GridPlan.Solvers.Portfolios;

namespace GridPlan.Grains.Analyses;

/// <summary>What a portfolio's planned counts earn and break.</summary>
internal sealed record PlannedActionsQuestion : Question<PlannedActions>
{
    protected override ValueTask<PlannedActions> AnswerAsync(Subject subject) => new(new PlannedActions(subject.Version.EvaluatePlan()));

    protected override long CountRows(PlannedActions answer) =>
        answer.Evaluation is { } plan ? plan.Violations.Count + plan.Years.Sum(year => 1 + year.Budgets.Count) : 0;
}

/// <param name="Evaluation">Null without a portfolio or without planned counts.</param>
internal sealed record PlannedActions(PortfolioEvaluation? Evaluation);
