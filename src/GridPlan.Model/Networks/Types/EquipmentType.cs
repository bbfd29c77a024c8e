using GridPlan.Model.Elements;

namespace GridPlan.Model.Networks.Types;

internal static class EquipmentType
{
    public static ElementType<Equipment> Instance { get; } = new(
        "equipment",
        "equipment",
        "Optional: one row for each piece that can be maintained.",
        [
            new(nameof(Equipment.Id), "Id", "Any text, unique among the equipment.")
            {
                IsKey = true,
                HeaderWords = ["equipment [id]"],
                LooseHeaderWords = ["name"],
            },
            new(nameof(Equipment.Line), "Line", "The line that is out when the piece fails.")
            {
                Refers = typeof(Line),
                Outdates = Outdates.Reliability,
                HeaderWords = ["line|section [id]"],
            },
            new(nameof(Equipment.Type), "Type", "Selects the piece's rows in the levels table.")
            {
                Outdates = Outdates.Reliability,
                HeaderWords = ["equipment type"],
            },
            new(nameof(Equipment.FailureRate), "Failures", "Failures a year today, on top of the line's own.")
            {
                Unit = Unit.PerYear,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Reliability,
                HeaderWords = ["[annual] [current] [rate] failure|lambda"],
            },
            new(nameof(Equipment.CorrectiveCost), "Corrective cost", "The cost of one failure.")
            {
                Unit = Unit.Money,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Nothing,
                HeaderWords = ["corrective|failure|repair [per] [maintenance] cost"],
            },
            new(nameof(Equipment.Schedule), "Schedule", "The level planned for each year.")
            {
                IsLabel = true,
                Outdates = Outdates.Reliability,
            },
        ]
    )
    {
        Id = piece => piece.Id,
        Outdates = Outdates.Reliability,
    };
}
