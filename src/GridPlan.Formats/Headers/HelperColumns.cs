using GridPlan.Formats.Schema;
using GridPlan.Model.Elements;

namespace GridPlan.Formats.Headers;

/// <summary>Columns that planners have and the model has not. Each is turned into fields of the model as its row is read.</summary>
internal static class HelperColumns
{
    public static Column ApparentLoad { get; } =
        Column.Number(
            "s_kva",
            "Load in kVA, in place of p_kw. It needs power_factor or q_kvar.",
            false,
            Unit.Kva,
            "[peak|average|max|total] [apparent] load|power|s|apparent"
        );

    public static Column PowerFactor { get; } =
        Column.Number(
            "power_factor",
            "Gives q_kvar, and with s_kva also p_kw.",
            false,
            Unit.Fraction,
            "[load] [average] power factor",
            "[load] pf",
            "cos [phi|fi]"
        );

    public static Column BusType { get; } =
        new("bus_type", ColumnType.Choice, "In place of source.") { Choices = ["load", "source"], LooseHeaderWords = ["type"] };

    public static Column State { get; } =
        new("state", ColumnType.Choice, "In place of normally_open.")
        {
            Choices = ["closed", "open"],
            HeaderWords = ["[normally] [switch|chave|line|device|operation|from] state", "open [per] closed", "no per nc", "na per nf|nc"],
            LooseHeaderWords = ["[line|section] type"],
        };

    public static Column Closed { get; } =
        new("normally_closed", ColumnType.Flag, "In place of normally_open: no for a tie.")
        {
            HeaderWords = ["[switch|chave] closed", "nc|nf"],
        };

    public static Column Device { get; } =
        new("device", ColumnType.Choice, "In place of from_device and to_device: it sits at the end nearer the source.")
        {
            Choices = [.. Enum.GetNames<Model.Networks.Device>().Select(name => name.ToLowerInvariant())],
            HeaderWords = ["[type] [switching] [per] device|protection|switch|chave", "[type] protection|switching equipment"],
            LooseHeaderWords = ["[type] equipment", "[line|section|element] type"],
        };

    public static Column[] Of(TableSchema table) =>
        table == NetworkDocument.Buses.Schema ? [ApparentLoad, PowerFactor, BusType]
        : table == NetworkDocument.Lines.Schema ? [State, Closed, Device]
        : [];

    public static bool HoldsDevices(Column column) => column.Name is "device" or "from_device" or "to_device";

    /// <summary>The model's columns that a column of a file fills.</summary>
    public static string[] Targets(Column column) =>
        column == ApparentLoad ? ["p_kw", "q_kvar"]
        : column == PowerFactor ? ["q_kvar"]
        : column == BusType ? ["source"]
        : column == State || column == Closed ? ["normally_open"]
        : column == Device ? ["from_device", "to_device"]
        : [column.Name];
}
