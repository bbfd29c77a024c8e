using GridPlan.Model.Elements;

namespace GridPlan.Model.Networks.Types;

internal static class RegulatorType
{
    public static ElementType<Regulator> Instance { get; } = new(
        "regulator",
        "regulators",
        "Optional: one row for each step regulator or automatic tap changer.",
        [
            new(nameof(Regulator.Id), "Id", "Any text, unique among the regulators.") { IsKey = true },
            new(nameof(Regulator.Line), "Line", "The line or transformer that it is part of.")
            {
                Refers = typeof(Line),
                Outdates = Outdates.Analyses,
            },
            new(nameof(Regulator.Bus), "Bus", "The end of that line whose voltage it holds.")
            {
                Refers = typeof(Bus),
                Outdates = Outdates.Analyses,
            },
            new(nameof(Regulator.SetPu), "Set voltage", "The voltage that it holds, in per unit of the bus's kV.")
            {
                Unit = Unit.Fraction,
                Range = ValueRange.NearOne,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Regulator.MinTap), "Lowest tap", "Its lowest ratio. Empty is 0.9.")
            {
                Unit = Unit.Fraction,
                Range = ValueRange.NearOne,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Regulator.MaxTap), "Highest tap", "Its highest ratio. Empty is 1.1.")
            {
                Unit = Unit.Fraction,
                Range = ValueRange.NearOne,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Regulator.TapStep), "Tap step", "What one step adds to the ratio. Empty is 0.00625, and 0 is stepless.")
            {
                Unit = Unit.Fraction,
                Range = ValueRange.ZeroToOne,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Regulator.CompensationROhm), "Compensation resistance", "Ohms from the bus to the load centre that it holds.")
            {
                Unit = Unit.Ohm,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Regulator.CompensationXOhm), "Compensation reactance", "Ohms from the bus to the load centre that it holds.")
            {
                Unit = Unit.Ohm,
                Outdates = Outdates.Analyses,
            },
        ]
    )
    {
        Id = regulator => regulator.Id,
        Outdates = Outdates.Analyses,
    };
}
