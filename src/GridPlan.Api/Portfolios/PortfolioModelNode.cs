using GridPlan.Api.Analyses;
using GridPlan.Api.Notes;
using GridPlan.Grains.Analyses;
using GridPlan.Grains.Versions;
using GridPlan.Model.Portfolios;
using GridPlan.Solvers.Portfolios;

namespace GridPlan.Api.Portfolios;

/// <summary>A portfolio as one version has it.</summary>
[GraphQLName("PortfolioModel")]
internal sealed class PortfolioModelNode(Variant variant, Portfolio portfolio) : IRestsOnVersions
{
    public double DiscountRate => portfolio.DiscountRate;

    public IReadOnlyList<string> Resources => portfolio.Resources;

    public IReadOnlyList<PortfolioYearNode> Years =>
        [.. portfolio.Years.Select((year, index) => new PortfolioYearNode(index + 1, year.Goal, ResourceAmount.Of(year.Budgets)))];

    public IReadOnlyList<LossAction> Actions => portfolio.Actions;

    IReadOnlyList<string> IRestsOnVersions.VersionIds => [variant.Version.Id];

    /// <summary>What the actions' planned counts earn and break; null if there are none.</summary>
    public async Task<PortfolioEvaluation?> GetPlanAsync(RequestSender sender) =>
        (await sender.AskAsync(variant, new PlannedActionsQuestion())).Evaluation;
}

[GraphQLName("PortfolioYear")]
internal sealed record PortfolioYearNode(int Year, double Goal, IReadOnlyList<ResourceAmount> Budgets);

internal sealed record ResourceAmount(string Resource, double Amount)
{
    internal static ResourceAmount[] Of(IReadOnlyDictionary<string, double> amounts) =>
        [.. amounts.OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(entry => new ResourceAmount(entry.Key, entry.Value))];
}

internal sealed class LossActionType : ObjectType<LossAction>
{
    protected override void Configure(IObjectTypeDescriptor<LossAction> descriptor) =>
        descriptor
            .Field(action => action.Costs)
            .Type<NonNullType<ListType<NonNullType<ObjectType<ResourceAmount>>>>>()
            .Resolve(context => ResourceAmount.Of(context.Parent<LossAction>().Costs));
}
