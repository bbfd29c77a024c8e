using GridPlan.Model.Elements;

namespace GridPlan.Model.Networks.Types;

internal static class LevelType
{
    public static ElementType<EquipmentLevel> Instance { get; } = new(
        "level",
        "levels",
        "The maintenance levels of each type of equipment.",
        [
            new(nameof(EquipmentLevel.Type), "Type", "The type of equipment that can be given this level.")
            {
                IsKey = true,
                HeaderWords = ["equipment type"],
            },
            new(nameof(EquipmentLevel.Id), "Id", "Any text, unique within the type.")
            {
                IsKey = true,
                HeaderWords = ["[maintenance] level [id|name]"],
            },
            new(nameof(EquipmentLevel.Cost), "Cost", "The cost of the level for one piece in one year.")
            {
                Unit = Unit.Money,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Nothing,
                HeaderWords = ["[preventive] [maintenance|level] [unit|annual] cost"],
            },
            new(
                nameof(EquipmentLevel.Multiplier),
                "Multiplier",
                "The year's failure rate over the last year's; above 1 for doing nothing."
            )
            {
                Unit = Unit.Fraction,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Reliability,
                HeaderWords = ["[failure] [rate] multiplier|factor"],
            },
        ]
    )
    {
        Id = level => IdOf(level.Type, level.Id),
        Outdates = Outdates.Reliability,
    };

    public static string IdOf(string type, string id) => $"{ElementTypes.EscapeIdPart(type)}/{id}";
}
