using GridPlan.Formats.Reading;
using GridPlan.Model.Portfolios;

namespace GridPlan.Formats.Schema;

internal static class PortfolioYearTable
{
    private static readonly ElementTable Table = new(PortfolioTypes.Year);

    public static TableSchema Schema { get; } = Table.Schema with { Columns = [Years.Number, .. Table.Schema.Columns] };

    public static PortfolioYear Read(Fields row) => ((NumberedYear)Table.Read(row)).WithoutNumber();

    public static object?[] Values(PortfolioYear year, int index) => [index + 1, .. Table.Values(NumberedYear.Of(year, index))];
}

internal static class ActionTable
{
    private static readonly ElementTable Table = new(PortfolioTypes.Action);

    public static TableSchema Schema { get; } = Table.Schema with { Children = RequirementTable.Schema };

    public static LossAction Read(Fields row, IReadOnlyList<PortfolioYear> years)
    {
        var action = (LossAction)Table.Read(row, Math.Min(years.Count, Portfolio.MaxYears));
        var budgets = years is [{ Budgets.Count: <= Portfolio.MaxResources } first, ..] ? first.Budgets : null;
        return action with { Costs = Respell(row, action.Costs, budgets), Requires = [.. row.Children().Select(RequirementTable.Read)] };
    }

    public static object?[] Values(LossAction action) =>
        [.. Table.Values(action), action.Requires.Select(requirement => RequirementTable.Values(action, requirement))];

    /// <summary>Two tables need not spell a resource in the same case or spacing.</summary>
    private static Dictionary<string, double> Respell(
        Fields row,
        IReadOnlyDictionary<string, double> given,
        IReadOnlyDictionary<string, double>? budgets
    )
    {
        var costs = new Dictionary<string, double>();
        foreach (var (name, cost) in given)
        {
            var resource = budgets?.ContainsKey(name) == false ? budgets.Keys.FirstOrDefault(key => IsSame(key, name)) : null;
            if (costs.TryAdd(resource ?? name, cost))
                continue;
            var column = Schema.Columns.Single(column => column.Field!.Property.Name == nameof(LossAction.Costs));
            row.Fail(column, $"Resource {Spelling.Quote(name)} has two costs.", "Keep one.");
        }

        return costs;

        bool IsSame(string budget, string cost) =>
            Spelling.Fold(budget) == Spelling.Fold(cost)
            || (row.IsTableRow && budgets!.Count == 1 && given.Count == 1 && (IsUnnamed(budget) || IsUnnamed(cost)));

        static bool IsUnnamed(string resource) => resource == "total" || Headers.ColumnNames.IsUnnamedResource(resource);
    }
}

internal static class RequirementTable
{
    public static readonly Column Dependant = new("action", ColumnType.Text, "The action that depends on another.")
    {
        Required = true,
        JsonName = null,
    };

    private static readonly Column Prerequisite =
            new("requires", ColumnType.Text, "The action that it depends on.") { Required = true, JsonName = "action" },
        Ratio = Column.Number("ratio", "Executions of that one for each of this one, by the end of every year. Empty is 1.");

    public static TableSchema Schema { get; } = new("requires", "Optional: one row for each dependency.", Dependant, Prerequisite, Ratio);

    public static ActionRequirement Read(Fields row) => new() { Action = row.Text(Prerequisite) ?? "", Ratio = row.Number(Ratio) ?? 1 };

    public static object?[] Values(LossAction action, ActionRequirement requirement) => [action.Id, requirement.Action, requirement.Ratio];
}
