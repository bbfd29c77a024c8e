using GridPlan.Model.Elements;

namespace GridPlan.Model.Networks.Types;

internal static class BusType
{
    public static ElementType<Bus> Instance { get; } = new(
        "bus",
        "buses",
        "One row for each bus.",
        [
            new(nameof(Bus.Id), "Id", "Any text, unique among the buses.") { IsKey = true, HeaderWords = ["bus id"] },
            new(nameof(Bus.Name), "Name", "A name for people to read.") { Outdates = Outdates.Nothing },
            new(nameof(Bus.Source), "Source", "Yes for a bus that supplies the network."),
            new(nameof(Bus.Kv), "Voltage", "Line-to-line voltage in kV. Empty takes that of the bus above.")
            {
                Unit = Unit.Kv,
                Range = ValueRange.Positive,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Bus.CapacityKva), "Capacity", "The most that a source can supply, in kVA.")
            {
                Unit = Unit.Kva,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Bus.PKw), "Load", "Active load in kW, before any load growth.")
            {
                Unit = Unit.Kw,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Bus.QKvar), "Reactive load", "Reactive load in kvar, before any load growth; negative for a capacitor.")
            {
                Unit = Unit.Kvar,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Bus.Customers), "Customers", "Customers supplied here. Empty is estimated from the load.")
            {
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Bus.CustomerClass), "Customer class", "Selects the damage curve and the load growth that apply.")
            {
                Outdates = Outdates.Analyses,
            },
            new(nameof(Bus.X), "X", "Longitude or easting.") { HeaderWords = ["longitude", "lon"], Outdates = Outdates.Nothing },
            new(nameof(Bus.Y), "Y", "Latitude or northing.") { HeaderWords = ["latitude", "lat"], Outdates = Outdates.Nothing },
            new(nameof(Bus.Revenue), "Revenue", "Yearly revenue in any currency, for districting.")
            {
                Unit = Unit.Money,
                Range = ValueRange.NotNegative,
                Outdates = Outdates.Nothing,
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
        ]
    )
    {
        Id = bus => bus.Id,
        MaxCount = Network.MaxBuses,
    };
}
