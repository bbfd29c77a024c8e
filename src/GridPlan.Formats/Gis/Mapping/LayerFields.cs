using GridPlan.Formats.Schema;
using GridPlan.Model.Elements;

namespace GridPlan.Formats.Gis.Mapping;

/// <summary>All that layers can hold. Where the model has the same column, it goes by the same words.</summary>
internal static class LayerFields
{
    public static LayerField Id { get; } =
        new(
            Text(
                "id",
                "The feature's id. Without one it goes by its layer and row.",
                "[line|section|transformer|switch|chave|equipment|customer] id"
            ),
            "codid facilityid assetid matricula matriculas"
        )
        {
            LastResorts = ["objectid", "fid", "gid", "name", "nome", "nombre"],
        };

    public static LayerField Name { get; } = new(Text("name", "A name for people to read.", "[substation] name"));

    public static LayerField From { get; } =
        new(Text("from", "The node at one end. Without nodes, geometry joins it.", "from bus [id]", "bus 1"), "pac1 fnode nodefrom");

    public static LayerField To { get; } = new(Text("to", "The node at the other end.", "to bus [id]", "bus 2"), "pac2 tnode nodeto");

    public static LayerField Node { get; } =
        new(Text("node", "The node that it is at. Without one, its position counts.", "bus [id]"), "pacini pac1 pac bus1");

    public static LayerField Feeder { get; } = new(Text("feeder", "The feeder that the line belongs to.", "feeder [id|name]"), "ctmt");

    public static LayerField Length { get; } = new(OfLines("length_km"), "length comp comprimento longitud");

    public static LayerField Phases { get; } =
        new(
            Text("phases", "Their number, or their letters.", "[count] phase|phases|fase|fases"),
            "fascon phasedesig phasedesignation phasing"
        );

    public static LayerField Conductor { get; } =
        new(Text("conductor", "An id of the conductors table.", "cable [type|id]"), "tipcnd linecode");

    public static LayerField Resistance { get; } = new(OfLines("r_ohm")) { Telltales = ["resistance"] };

    public static LayerField Reactance { get; } = new(OfLines("x_ohm"));

    public static LayerField Ampacity { get; } = new(OfLines("ampacity_a"), "cnom normamps");

    public static LayerField FailureRate { get; } = new(OfLines("failure_rate")) { Telltales = ["failure", "lambda"] };

    public static LayerField RepairHours { get; } = new(OfLines("repair_hours")) { Telltales = ["repair"] };

    public static LayerField SwitchingHours { get; } = new(OfLines("switching_hours"));

    public static LayerField NormallyOpen { get; } =
        new(
            Flag(
                "normally_open",
                "Yes for one that is open in normal running.",
                "[normally] open|closed|tie",
                "[normally] [switch|chave|service] state"
            ),
            "pnope normalposi normalstat"
        );

    public static LayerField InService { get; } =
        new(Flag("in_service", "No leaves the feature out.", "[in] service", "[lifecycle] state"), "sitativ");

    public static LayerField Device { get; } =
        new(
            new("device", ColumnType.Choice, "A switch is automatic, and a disconnect manual.")
            {
                HeaderWords = ["[switch|chave|device|equipment] type|class", "device|equipment"],
                Choices = ["breaker", "recloser", "fuse", "switch", "disconnect"],
            },
            "tipunid subtype"
        );

    public static LayerField Remote { get; } =
        new(Flag("remote", "Yes for one under remote control.", "automatic [control|controlled]"), "tlcd telecomand telecomando");

    public static LayerField Rating { get; } =
        new(
            Number("kva", "The transformer's rating.", Unit.Kva, "[nominal|installed|transformer] power|capacity|rating|size"),
            "ratedkva kvarating kvanom potnom potkva"
        )
        {
            LastResorts = ["potencian"],
        };

    public static LayerField Use { get; } =
        new(Number("use", "Average load over rating, for one without a load. By default 0.3.", Unit.Fraction), "utilisation utilization");

    public static LayerField Load { get; } =
        new(
            Number(
                "p_kw",
                "Average active power; or energy, in a unit such as kWh/month.",
                Unit.Kw,
                "[average] [active] load|p",
                "energy|consumption|consumo"
            ),
            "kw avgkw"
        )
        {
            Telltales = ["kw", "mw"],
        };

    public static LayerField ReactiveLoad { get; } =
        new(Number("q_kvar", "Average reactive power.", Unit.Kvar, "[average] [load|power] reactive|q"), "kvar");

    public static LayerField PowerFactor { get; } =
        new(Number("power_factor", "For a load without reactive power. By default 0.92.", Unit.Fraction, "pf", "power factor"));

    public static LayerField Customers { get; } =
        new(Number("customers", "Customers supplied.", Unit.None, "[count|total|n] [connected] customer")) { Telltales = ["customer"] };

    public static LayerField CustomerClass { get; } =
        new(Text("customer_class", "Selects the damage curve.", "[customer] class", "customer type"));

    public static LayerField Transformer { get; } =
        new(Text("transformer", "The id of the transformer that supplies it.", "transformer [id]"), "unitrmt");

    public static LayerField Voltage { get; } =
        new(
            Number("kv", "The feeders' line-to-line voltage.", Unit.Kv, "[nominal|secondary|mt|mv|feeder] voltage"),
            "medvolt lowvolt seckv nomkv kvnom basekv"
        );

    public static LayerField Capacity { get; } =
        new(Number("capacity_kva", "The most that it can supply.", Unit.Kva, "[nominal|installed] capacity|rating"), "kvamed kva");

    public static LayerField SetVoltage { get; } =
        new(Number("set_pu", "The voltage that it holds, in per unit. By default 1.", Unit.Fraction), "tenope tenreg vreg pu");

    public static LayerField CapacitorRating { get; } =
        new(Number("kvar", "The capacitor's rating.", Unit.Kvar, "[nominal] [reactive] power|rating|size"), "ratedkvar totalkvar");

    public static LayerField ResistancePerKm { get; } = new(Number("r_ohm_per_km", "Resistance.", Unit.Ohm, "[1] resistance|r"));

    public static LayerField ReactancePerKm { get; } = new(Number("x_ohm_per_km", "Reactance.", Unit.Ohm, "[1] reactance|x"));

    private static Column OfLines(string name) => NetworkDocument.Lines.Schema.Columns.Single(column => column.Name == name);

    private static Column Text(string name, string note, params string[] words) => Column.Text(name, note, words: words);

    private static Column Flag(string name, string note, params string[] words) => new(name, ColumnType.Flag, note) { HeaderWords = words };

    private static Column Number(string name, string note, Unit unit, params string[] words) =>
        Column.Number(name, note, unit: unit, words: words);
}
