using GridPlan.Model.Elements;

namespace GridPlan.Model.Networks.Types;

internal static class GeneratorType
{
    public static ElementType<Generator> Instance { get; } = new(
        "generator",
        "generators",
        "Optional: one row for each plant that feeds in a fixed power.",
        [
            new(nameof(Generator.Id), "Id", "Any text, unique among the generators.") { IsKey = true },
            new(nameof(Generator.Bus), "Bus", "The bus that it feeds.") { Refers = typeof(Bus), Outdates = Outdates.Analyses },
            new(nameof(Generator.PKw), "Generation", "Active power fed in, in kW.")
            {
                Unit = Unit.Kw,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Generator.QKvar), "Reactive generation", "Reactive power fed in, in kvar; negative where it is absorbed.")
            {
                Unit = Unit.Kvar,
                Outdates = Outdates.Analyses,
            },
        ]
    )
    {
        Id = generator => generator.Id,
        Outdates = Outdates.Analyses,
    };
}
