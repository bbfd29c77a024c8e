using System.Globalization;
using GridPlan.Model.Elements;

namespace GridPlan.Model.Portfolios;

internal static class PortfolioTypes
{
    public static ElementType<LossAction> Action { get; } = new(
        "action",
        "actions",
        "One row for each action that recovers lost energy.",
        [
            new(nameof(LossAction.Id), "Id", "Any text, unique among the actions.")
            {
                IsKey = true,
                HeaderWords = ["action id", "action"],
                LooseHeaderWords = ["[action] name"],
            },
            new(nameof(LossAction.Name), "Name", "A name for people to read.")
            {
                HeaderWords = ["action name", "[action] description"],
            },
            new(nameof(LossAction.EnergyValue), "Energy value", "Money gained for each unit of energy recovered.")
            {
                Unit = Unit.MoneyPerEnergy,
                Range = ValueRange.NotNegative,
                HeaderWords = ["[recovery] energy value|price"],
                LooseHeaderWords = ["price"],
            },
            new(nameof(LossAction.Market), "Market", "The most executions over the whole plan.")
            {
                Range = ValueRange.NotNegative,
                HeaderWords = ["[total] [size] market", "[total] max execution"],
            },
            new(nameof(LossAction.YearlyMarket), "Yearly market", "The most executions in each year.")
            {
                Range = ValueRange.NotNegative,
                HeaderWords = ["[annual] [size] market", "[annual] max execution"],
            },
            new(nameof(LossAction.Costs), "Costs", "What one execution takes from each resource's budget.")
            {
                Column = "cost",
                Unit = Unit.Money,
                Range = ValueRange.NotNegative,
                HeaderWords = ["cost [unit]"],
            },
            new(nameof(LossAction.Recovery), "Recovery", "Energy that one execution recovers in its first, second, ... year.")
            {
                Unit = Unit.Energy,
                Range = ValueRange.NotNegative,
                HeaderWords = ["[energy] recovery"],
            },
            new(nameof(LossAction.Requires), "Requires", "The actions that it depends on.") { Column = null },
            new(nameof(LossAction.Fixed), "Fixed counts", "Executions that every plan must have in each year. Empty leaves a year free.")
            {
                Range = ValueRange.NotNegative,
            },
            new(nameof(LossAction.Planned), "Planned counts", "Executions in each year of the plan in hand.")
            {
                IsLabel = true,
                Range = ValueRange.NotNegative,
            },
        ]
    )
    {
        Id = action => action.Id,
        Outdates = Outdates.Nothing,
    };

    public static ElementType<NumberedYear> Year { get; } = new(
        "year",
        "years",
        "One row for each year of the plan.",
        [
            new(nameof(NumberedYear.Year), "Year", "Counted from 1.") { IsKey = true, Column = null },
            new(nameof(NumberedYear.Goal), "Goal", "The most recovered energy that earns anything in the year.")
            {
                Unit = Unit.Energy,
                Range = ValueRange.NotNegative,
                HeaderWords = ["[annual] [energy] [recovery] goal"],
            },
            new(nameof(NumberedYear.Budgets), "Budgets", "The money that each resource has in the year.")
            {
                Column = "budget",
                Unit = Unit.Money,
                Range = ValueRange.NotNegative,
                HeaderWords = ["budget [annual|available] [limit|max]"],
            },
        ]
    )
    {
        Id = year => year.Year.ToString(CultureInfo.InvariantCulture),
        Outdates = Outdates.Nothing,
    };

    public static ElementType<PortfolioTerms> Terms { get; } = new(
        "portfolio",
        "settings",
        "What holds for the whole plan.",
        [
            new(nameof(PortfolioTerms.DiscountRate), "Discount rate", "A year; 0.1 is 10%. The first year is discounted once.")
            {
                Unit = Unit.Fraction,
                Range = ValueRange.ZeroToOne,
                HeaderWords = ["[annual] discount|wacc [rate]"],
            },
        ]
    )
    {
        Outdates = Outdates.Nothing,
    };

    public static IReadOnlyList<ElementType> All { get; } = [Action, Year, Terms];
}
