using GridPlan.Model.Elements;

namespace GridPlan.Model.Networks.Types;

internal static class BusType
{
    public static ElementType<Bus> Instance { get; } = new(
        "bus",
        "buses",
        "One row for each bus.",
        [
            new(nameof(Bus.Id), "Id", "Any text, unique among the buses.")
            {
                IsKey = true,
                HeaderWords = ["bus id", "[load] point|bus [id]"],
                LooseHeaderWords = ["id [load]", "bus name", "name", "number|no|n"],
            },
            new(nameof(Bus.Name), "Name", "A name for people to read.")
            {
                Outdates = Outdates.Nothing,
                HeaderWords = ["bus name", "[bus] description"],
            },
            new(nameof(Bus.Source), "Source", "Yes for a bus that supplies the network.")
            {
                HeaderWords = ["source [bus|point]"],
                LooseHeaderWords = ["substation|se [bus]"],
            },
            new(nameof(Bus.Kv), "Voltage", "Line-to-line voltage in kV. Empty takes that of the bus above.")
            {
                Unit = Unit.Kv,
                Range = ValueRange.Positive,
                Outdates = Outdates.Analyses,
                HeaderWords = ["[bus] [nominal] [line|ll] [level] voltage", "nominal [bus]"],
                LooseHeaderWords = ["v|u [ll]"],
            },
            new(nameof(Bus.CapacityKva), "Capacity", "The most that a source can supply, in kVA.")
            {
                Unit = Unit.Kva,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Analyses,
                HeaderWords =
                [
                    "[source|substation] [max|nominal|firm] [power] capacity|limit",
                    "source|substation rating|power [nominal|max]",
                ],
            },
            new(nameof(Bus.PKw), "Load", "Active load in kW, before any load growth.")
            {
                Unit = Unit.Kw,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Analyses,
                HeaderWords = ["[peak|average|max|total] [active] [p] load|power|p|pd|pl"],
                LooseHeaderWords = ["connected|installed [active] load|power"],
            },
            new(nameof(Bus.QKvar), "Reactive load", "Reactive load in kvar, before any load growth; negative for a capacitor.")
            {
                Unit = Unit.Kvar,
                Outdates = Outdates.Analyses,
                HeaderWords = ["[peak|average|max|total] [load|power] reactive|q|qd|ql"],
                LooseHeaderWords = ["load|power [peak|average|max|total]"],
            },
            new(nameof(Bus.Customers), "Customers", "Customers supplied here. Empty is estimated from the load.")
            {
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Reliability,
                HeaderWords = ["[total|count|n] [connected] [unit] customer", "nc|nuc"],
            },
            new(nameof(Bus.CustomerClass), "Customer class", "Selects the damage curve and the load growth that apply.")
            {
                Outdates = Outdates.Analyses,
                HeaderWords = ["[customer|load] class", "customer type"],
            },
            new(nameof(Bus.X), "X", "Longitude or easting.")
            {
                Outdates = Outdates.Nothing,
                HeaderWords = ["longitude", "[utm] [coordinate] x|easting"],
                LooseHeaderWords = ["long"],
            },
            new(nameof(Bus.Y), "Y", "Latitude or northing.")
            {
                Outdates = Outdates.Nothing,
                HeaderWords = ["latitude", "[utm] [coordinate] y|northing"],
            },
            new(nameof(Bus.Revenue), "Revenue", "Yearly revenue in any currency, for districting.")
            {
                Unit = Unit.Money,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Nothing,
                HeaderWords = ["[annual|total] revenue"],
            },
            new(nameof(Bus.District), "District", "The district that the bus belongs to.")
            {
                IsLabel = true,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Bus.SetPu), "Set voltage", "The voltage that a source holds, in per unit. Empty is 1.")
            {
                Unit = Unit.Fraction,
                Range = ValueRange.NearOne,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Bus.RecordedSaidiHours), "Recorded hours", "Hours a year without supply for a customer here, as recorded (DIC).")
            {
                Unit = Unit.Hours,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Nothing,
            },
            new(nameof(Bus.RecordedSaifi), "Recorded interruptions", "Interruptions a year for a customer here, as recorded (FIC).")
            {
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Nothing,
            },
            new(nameof(Bus.PExponent), "Load exponent", "Active load goes with voltage to this power. Empty is 0, constant power.")
            {
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Bus.QExponent), "Reactive load exponent", "Reactive load goes with voltage to this power. Empty is 0.")
            {
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Analyses,
            },
        ]
    )
    {
        Id = bus => bus.Id,
        MaxCount = Network.MaxBuses,
    };
}
