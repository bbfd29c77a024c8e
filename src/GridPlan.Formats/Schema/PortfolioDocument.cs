using GridPlan.Formats.Reading;
using GridPlan.Model.Portfolios;

namespace GridPlan.Formats.Schema;

/// <summary>A portfolio as a set of tables.</summary>
internal static class PortfolioDocument
{
    private static readonly ElementTable Settings = new(PortfolioTypes.Terms);

    public static DocumentSchema Schema { get; } =
        new(ImportKind.Portfolio, [ActionTable.Schema, PortfolioYearTable.Schema, Settings.Schema], [RequirementTable.Schema], Read);

    public static TableData[] Tables(Portfolio portfolio) =>
        [
            Settings.Data([PortfolioTerms.Of(portfolio)]),
            new(PortfolioYearTable.Schema, portfolio.Years.Select(PortfolioYearTable.Values)),
            new(ActionTable.Schema, portfolio.Actions.Select(ActionTable.Values)),
        ];

    private static Portfolio Read(ITableSource source, ImportLog log)
    {
        var terms = (PortfolioTerms)Settings.ReadAll(source)[0];
        var years = Years.Read(source.Rows(PortfolioYearTable.Schema), log, PortfolioYearTable.Read);
        var requirements = new ChildRows<ActionRequirement>();
        foreach (var row in source.Rows(RequirementTable.Schema))
            requirements.Add(row.Text(RequirementTable.Dependant), row.Place, RequirementTable.Read(row));

        var actions = source
            .Rows(ActionTable.Schema)
            .ReadAll("action", row => ActionTable.Read(row, years))
            .ConvertAll(action => requirements.Take(action.Id) is { } requires ? action with { Requires = requires } : action);
        requirements.ReportOrphans(RequirementTable.Dependant, log);
        return log.Build(() => new Portfolio(terms.DiscountRate, years, actions));
    }
}
