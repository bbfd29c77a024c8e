using GridPlan.Model.Elements;

namespace GridPlan.Model.Networks.Types;

internal static class AssumptionsType
{
    public static ElementType<Assumptions> Instance { get; } = new(
        "assumptions",
        "assumptions",
        "Optional: what fills the gaps in the data.",
        [
            new(
                nameof(Assumptions.FailuresPerKm),
                "Failures",
                "Failures a year per km, for a line with a length and no failure rate."
            )
            {
                Unit = Unit.PerKmYear,
                HeaderWords = ["[annual] [rate] failure|lambda"],
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Reliability,
            },
            new(
                nameof(Assumptions.FailuresPerOhm),
                "Failures",
                "Failures a year per ohm, for a line with neither a rate nor a length."
            )
            {
                Unit = Unit.PerOhmYear,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Assumptions.RepairHours), "Repair time", "Repair time of a line without its own.")
            {
                Unit = Unit.Hours,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Reliability,
                HeaderWords = ["[average] [time] [to] repair|mttr"],
            },
            new(nameof(Assumptions.SwitchingHours), "Switching time", "Switching time of fuses and disconnects on a line without its own.")
            {
                Unit = Unit.Hours,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Reliability,
                HeaderWords = ["[average] [time] switching"],
            },
            new(nameof(Assumptions.KvaPerCustomer), "Load per customer", "Load per customer, for a bus without a count of customers.")
            {
                Unit = Unit.Kva,
                Range = ValueRange.Positive,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Assumptions.AmpacityA), "Ampacity", "Current limit of a line without its own. By default there is no limit.")
            {
                Unit = Unit.Ampere,
                Range = ValueRange.Positive,
                Outdates = Outdates.Analyses,
            },
            new(
                nameof(Assumptions.SourceCapacityFactor),
                "Source capacity factor",
                "Capacity over normal load, for a source without one. By default there is no limit."
            )
            {
                Range = ValueRange.Positive,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Assumptions.MaxVoltageDropPu), "Greatest voltage drop", "The greatest drop that restoration may cause; 0.05 is 5%.")
            {
                Unit = Unit.Fraction,
                Range = ValueRange.InsideZeroAndOne,
                Outdates = Outdates.Analyses,
                HeaderWords = ["[max] voltage drop|queda|caida"],
            },
            new(nameof(Assumptions.MomentaryMinutes), "Longest momentary", "An interruption no longer than this counts in MAIFI only.")
            {
                Unit = Unit.Minutes,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Assumptions.Conventions), "Conventions", "Literature gives the numbers of the published studies.")
            {
                Outdates = Outdates.Analyses,
            },
            new(nameof(Assumptions.DamageCurves), "Damage curves", "What interruptions cost each class of customer.")
            {
                Column = null,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Assumptions.PeakFactor), "Peak factor", "Peak over average load, for power flow and restoration. By default 1.")
            {
                Range = ValueRange.Positive,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Assumptions.MaxVoltageRisePu), "Greatest voltage rise", "How far above 1 pu a voltage may be; by default 0.05.")
            {
                Unit = Unit.Fraction,
                Range = ValueRange.InsideZeroAndOne,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Assumptions.TransformerFailureRate), "Transformer failures", "For one without its own rate; by default 0.015.")
            {
                Unit = Unit.PerYear,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Assumptions.TransformerRepairHours), "Transformer repair time", "For one without its own; by default 10.")
            {
                Unit = Unit.Hours,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Assumptions.Geographic), "Longitude and latitude", "Yes if x and y are degrees. By default their values tell.")
            {
                Outdates = Outdates.Nothing,
            },
            new(nameof(Assumptions.FuseSaving), "Fuse saving", "Yes if reclosers open before the fuses below them blow; by default no.")
            {
                Outdates = Outdates.Reliability,
            },
            new(nameof(Assumptions.ResetHours), "Reset time", "Hours out after a temporary fault that no recloser clears; by default 1.")
            {
                Unit = Unit.Hours,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Assumptions.ProtectionSuccess), "Protection success", "Chance that a breaker, recloser or fuse acts; by default 1.")
            {
                Unit = Unit.Fraction,
                Range = ValueRange.ZeroToOne,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Assumptions.AutomationSuccess), "Automation success", "Chance that automatic switches act at once; by default 1.")
            {
                Unit = Unit.Fraction,
                Range = ValueRange.ZeroToOne,
                Outdates = Outdates.Reliability,
            },
        ]
    );
}
