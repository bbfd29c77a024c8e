using GridPlan.Model.Elements;

namespace GridPlan.Model.Networks.Types;

internal static class ShuntType
{
    public static ElementType<Shunt> Instance { get; } = new(
        "shunt",
        "shunts",
        "Optional: one row for each capacitor, reactor or iron loss. Its powers go with the square of the voltage.",
        [
            new(nameof(Shunt.Id), "Id", "Any text, unique among the shunts.") { IsKey = true },
            new(nameof(Shunt.Bus), "Bus", "The bus that it stands at.") { Refers = typeof(Bus), Outdates = Outdates.Analyses },
            new(nameof(Shunt.CapacitorKvar), "Capacitor", "Reactive power fed in at 1 pu, in kvar; negative for a reactor.")
            {
                Unit = Unit.Kvar,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Shunt.LossKw), "Loss", "Active power lost at 1 pu, in kW.")
            {
                Unit = Unit.Kw,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Analyses,
            },
        ]
    )
    {
        Id = shunt => shunt.Id,
        Outdates = Outdates.Analyses,
    };
}
