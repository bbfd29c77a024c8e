using GridPlan.Model.Elements;
using GridPlan.Model.Networks;

namespace GridPlan.Scenarios.Elements;

internal static class GrowthType
{
    public static ElementType<LoadGrowth> Instance { get; } = new(
        "growth",
        "growth",
        "A scenario's factor on the load of a feeder, of a class, or of all.",
        [
            new(nameof(LoadGrowth.Feeder), "Feeder", "Its name, or the line by which it leaves its source. Empty is every feeder.")
            {
                IsKey = true,
                Refers = typeof(Line),
            },
            new(nameof(LoadGrowth.CustomerClass), "Customer class", "Empty is every class.") { IsKey = true },
            new(nameof(LoadGrowth.Factor), "Factor", "1.1 is 10% more load.")
            {
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Analyses,
            },
        ]
    )
    {
        Id = growth => ElementIds.Growth(growth.Feeder, growth.CustomerClass),
        Outdates = Outdates.Analyses,
    };
}
