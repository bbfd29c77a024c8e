using GridPlan.Model.Elements;
using GridPlan.Model.Maintenance;

namespace GridPlan.Formats.Schema;

internal static class MaintenanceSettings
{
    private static readonly Column YearCount = Column.Number(
            "years",
            "How many years to plan.",
            required: true,
            Unit.None,
            "[planning] [count] year|horizon"
        ),
        DiscountRate = Column.Number(
            "discount_rate",
            "A year; 0.08 is 8%.",
            required: false,
            Unit.Fraction,
            "[annual] discount|wacc [rate]"
        ),
        TotalCustomers = Column.Number(
            "total_customers",
            "The customers of the whole system.",
            required: true,
            Unit.None,
            "[total|count] [overall] customer"
        ),
        Beta = new("beta", ColumnType.Fraction, "In place of SAIFI limits: from 0, the least attainable SAIFI, to 1, the greatest."),
        SaifiLimits = new("saifi_limits", ColumnType.NumberSeries, "Only in JSON; tables have the years table."),
        Budgets = new("budgets", ColumnType.NumberSeries, "Only in JSON; tables have the years table.");

    public static TableSchema Schema { get; } =
        new("settings", "What holds for the whole plan.", YearCount, DiscountRate, TotalCustomers, Beta, SaifiLimits, Budgets)
        {
            IsSettings = true,
        };

    public static MaintenanceTerms Read(Fields values) =>
        new()
        {
            Years = values.Whole(YearCount, values.Number(YearCount)) ?? 0,
            DiscountRate = values.Number(DiscountRate) ?? NoDiscount(values),
            TotalCustomers = values.Number(TotalCustomers) ?? 0,
            Beta = values.Number(Beta),
            SaifiLimits = values.Numbers(SaifiLimits),
            Budgets = values.Numbers(Budgets),
        };

    public static object?[] Values(MaintenanceTerms terms) =>
        [terms.Years, terms.DiscountRate, terms.TotalCustomers, terms.Beta, terms.SaifiLimits, terms.Budgets];

    private static double NoDiscount(Fields values)
    {
        values.Log.Assumptions.Add("No discount rate is given, so costs are not discounted.");
        return 0;
    }
}

internal static class MaintenanceYearTable
{
    public static readonly Column SaifiLimit = Column.Number(
            "saifi_limit",
            "The highest SAIFI allowed in the year. Empty in every row if beta is set.",
            required: false,
            Unit.PerYear,
            "[max|limit|goal] saifi|fec"
        ),
        Budget = Column.Number(
            "budget",
            "The most that preventive work may cost in the year. Empty in every row for no budget.",
            required: false,
            Unit.Money,
            "[annual] [preventive] [maintenance] [available|limit|max] budget"
        );

    public static TableSchema Schema { get; } =
        new("years", "One row for each year; optional if beta is set.", Years.Number, SaifiLimit, Budget) { JsonName = null };

    public static IEnumerable<object?[]> Values(MaintenanceTerms terms) =>
        Enumerable.Range(0, terms.Years).Select(year => new object?[] { year + 1, terms.SaifiLimits?[year], terms.Budgets?[year] });
}

internal static class SectionTable
{
    private static readonly Column Id = Column.Text(
            "id",
            "Any text, unique among the sections.",
            required: true,
            "section id",
            "section [name]"
        ),
        CustomersInterrupted = Column.Number(
            "customers_interrupted",
            "Customers that a failure in the section interrupts.",
            required: true,
            Unit.None,
            "[count] [interrupted] customer"
        ),
        BaseFailureRate = Column.Number(
            "base_failure_rate",
            "Failures a year that no maintenance changes. Empty is 0.",
            required: false,
            Unit.PerYear,
            "[nominal] [annual] [rate] failure|lambda",
            "nominal rate"
        );

    public static TableSchema Schema { get; } =
        new(
            "sections",
            "One row for each part of the network whose failures interrupt the same customers.",
            Id,
            CustomersInterrupted,
            BaseFailureRate
        );

    public static MaintenanceSection Read(Fields row) =>
        new()
        {
            Id = row.Text(Id) ?? "",
            CustomersInterrupted = row.Number(CustomersInterrupted) ?? 0,
            BaseFailureRate = row.NumberOrZero(BaseFailureRate),
        };

    public static object?[] Values(MaintenanceSection section) => [section.Id, section.CustomersInterrupted, section.BaseFailureRate];
}

internal static class PieceTable
{
    private static readonly Column Id = Column.Text(
            "id",
            "Any text, unique among the equipment.",
            required: true,
            "equipment id",
            "equipment [name]"
        ),
        Section = Column.Text("section", "The section that is out when the piece fails.", required: true, "section [id]"),
        Type = Column.Text(
            "type",
            "Selects the piece's rows in the levels table, unless it has rows of its own there.",
            required: false,
            "equipment type"
        ),
        FailureRate = Column.Number(
            "failure_rate",
            "Failures a year today.",
            required: true,
            Unit.PerYear,
            "[annual] [current|from] [rate] failure|lambda"
        ),
        CorrectiveCost = Column.Number(
            "corrective_cost",
            "The cost of one failure. Empty is 0.",
            required: false,
            Unit.Money,
            "corrective|failure|repair [per] [maintenance] cost"
        );

    public static TableSchema Schema { get; } =
        new("equipment", "One row for each piece that can be maintained.", Id, Section, Type, FailureRate, CorrectiveCost)
        {
            Children = MaintenanceLevelTable.Schema,
        };

    public static MaintenancePiece Read(Fields row) =>
        new()
        {
            Id = row.Text(Id) ?? "",
            Section = row.Text(Section) ?? "",
            Type = row.Text(Type),
            FailureRate = row.Number(FailureRate) ?? 0,
            CorrectiveCost = row.NumberOrZero(CorrectiveCost),
            Levels = row.Children().Select(MaintenanceLevelTable.Read).ToList() is [_, ..] levels ? levels : null,
        };

    public static object?[] Values(MaintenancePiece piece) =>
        [
            piece.Id,
            piece.Section,
            piece.Type,
            piece.FailureRate,
            piece.CorrectiveCost,
            piece.Levels?.Select(level => MaintenanceLevelTable.Values(null, piece.Id, level)),
        ];
}

/// <summary>Only in JSON: among tables, a type is no more than its rows of levels.</summary>
internal static class TypeTable
{
    private static readonly Column Id = Column.Text("id", "The type's name.", required: true);

    public static TableSchema Schema { get; } =
        new("types", "The levels that equipment of one type shares.", Id) { Children = MaintenanceLevelTable.Schema, IsJsonOnly = true };

    public static MaintenanceType Read(Fields row) =>
        new() { Id = row.Text(Id) ?? "", Levels = [.. row.Children().Select(MaintenanceLevelTable.Read)] };

    public static object?[] Values(MaintenanceType type) =>
        [type.Id, type.Levels.Select(level => MaintenanceLevelTable.Values(type.Id, null, level))];
}

internal static class MaintenanceLevelTable
{
    public static readonly Column Type =
            new("type", ColumnType.Text, "The type of equipment that can be given this level.")
            {
                JsonName = null,
                HeaderWords = ["equipment type"],
            },
        Equipment =
            new("equipment", ColumnType.Text, "In place of a type: the one piece that can.")
            {
                JsonName = null,
                HeaderWords = ["equipment id"],
            };

    private static readonly Column Id = Column.Text(
            "id",
            "Any text, unique within the type or piece.",
            required: true,
            "[maintenance] level [id|name]",
            "[maintenance] action"
        ),
        Cost = Column.Number(
            "cost",
            "The cost of the level for one piece in one year.",
            required: true,
            Unit.Money,
            "[preventive] [maintenance|level] [unit|annual] cost"
        ),
        Multiplier = Column.Number(
            "multiplier",
            "The year's failure rate over the last year's; above 1 for doing nothing.",
            required: true,
            Unit.Fraction,
            "[failure] [rate] multiplier|factor"
        );

    public static TableSchema Schema { get; } =
        new("levels", "What can be done to a piece in a year. Doing nothing is a level too.", Type, Equipment, Id, Cost, Multiplier);

    public static MaintenanceLevel Read(Fields row) =>
        new()
        {
            Id = row.Text(Id) ?? "?",
            Cost = row.Number(Cost) ?? 0,
            Multiplier = row.Number(Multiplier) ?? 1,
        };

    public static object?[] Values(string? type, string? piece, MaintenanceLevel level) =>
        [type, piece, level.Id, level.Cost, level.Multiplier];
}
