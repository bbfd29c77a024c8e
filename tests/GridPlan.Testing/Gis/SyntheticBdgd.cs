using static GridPlan.Testing.Gis.GeodatabaseWriter;

namespace GridPlan.Testing.Gis;

/// <summary>
/// An invented utility in the layout of a BDGD. Its feeders run side by side, two to a substation. Each is a trunk of 50 m segments with
/// a transformer at every fifth node and a switch after every fiftieth, and ends in an open switch whose far side is loose.
/// </summary>
public sealed record SyntheticBdgd(int Feeders, int SegmentsPerFeeder, int CustomersPerTransformer)
{
    /// <summary>With the 8,784 hours of 2024, each customer averages 0.25 kW.</summary>
    public const double MonthlyKwh = 183;

    private const double Step = 0.0005;

    public string[] MissingTables { get; init; } = [];

    public int Transformers => Feeders * (SegmentsPerFeeder / 5);

    private IEnumerable<int> AllFeeders => Enumerable.Range(0, Feeders);

    public void Write(string folder)
    {
        var writer = new GeodatabaseWriter(folder);
        string[] link = ["COD_ID", "PAC_1", "PAC_2", "CTMT"];
        Add(
            "BASE",
            Geometry.None,
            ["DAT_FNL"],
            [
                ["31/12/2024"],
            ]
        );
        Add("CTMT", Geometry.None, ["COD_ID", "NOME", "SUB", "PAC_INI", "TEN_NOM", "TEN_OPE#"], AllFeeders.Select(FeederRow));
        Add(
            "SEGCON",
            Geometry.None,
            ["COD_ID", "R1#", "X1#", "CNOM#"],
            [
                ["4/0", 0.3, 0.4, 340.0],
            ]
        );
        Add("SSDMT", Geometry.Line, [.. link, "FAS_CON", "TIP_CND", "COMP#"], Every(1).Select(SegmentRow).Prepend(null));
        Add("UNSEMT", Geometry.Point, [.. link, "TIP_UNID", "P_N_OPE", "TLCD#"], Every(50).Select(SwitchRow).OfType<object[]>());
        Add("UNTRMT", Geometry.Point, ["COD_ID", "PAC_1", "CTMT", "POT_NOM#"], Every(5).Select(TransformerRow));
        string[] months = [.. ((string[])["ENE", "DIC", "FIC"]).SelectMany(series => Numbered(series, 12))];
        Add(
            "UCBT_tab",
            Geometry.None,
            ["COD_ID", "UNI_TR_MT", "CTMT", "CLAS_SUB", "TIP_CC", "SIT_ATIV", .. months],
            Every(5).SelectMany(CustomerRows)
        );

        // Twice the load in the last quarter of every day, so the peak is 1.6 times the mean.
        object[] day = [.. Enumerable.Range(0, 96).Select(quarter => (object)(quarter < 72 ? 1.0 : 2.0))];
        Add(
            "CRVCRG",
            Geometry.None,
            ["COD_ID", "TIP_DIA", .. Numbered("POT", 96)],
            ((string[])["DU", "SA", "DO"]).Select(object[] (type) => ["RES", type, .. day])
        );
        foreach (var empty in (string[])["UNREMT", "EQRE", "UNCRMT", "UCMT_tab", "PIP", "UGBT_tab", "UGMT_tab"])
            Add(empty, Geometry.None, [.. link, "PAC", "UNI_TR_MT", "UN_RE", "TEN_REG", "POT_NOM", "SIT_ATIV", "CLAS_SUB", "ENE#"], []);

        void Add(string name, Geometry geometry, string[] columns, IEnumerable<object[]> rows)
        {
            if (!MissingTables.Contains(name))
                writer.Add(name, geometry, columns, rows);
        }
    }

    private static IEnumerable<string> Numbered(string name, int count) =>
        Enumerable.Range(1, count).Select(number => $"{name}_{number:00}#");

    private static object[] FeederRow(int feeder) => [$"F{feeder}", $"Feeder {feeder}", $"SE{feeder / 2}", $"{feeder}.0", "49", 1.02];

    private IEnumerable<(int Feeder, int Node)> Every(int nodes) =>
        AllFeeders.SelectMany(feeder => Enumerable.Range(1, SegmentsPerFeeder / nodes).Select(count => (feeder, count * nodes)));

    /// <summary>The two feeders of a substation end at one point.</summary>
    private (double X, double Y) At(int feeder, int node) =>
        (-50 + Step * node, -20 + Step * (node == SegmentsPerFeeder ? feeder / 2 * 2 : feeder));

    private object[] SegmentRow((int Feeder, int Node) end)
    {
        var (feeder, node) = end;
        var from = $"{feeder}.{node - 1}{(node > 1 && node % 50 == 1 ? "b" : "")}";
        return
        [
            new[] { At(feeder, node - 1), At(feeder, node) },
            $"S{feeder}.{node}",
            from,
            $"{feeder}.{node}",
            $"F{feeder}",
            "ABC",
            "4/0",
            50.0,
        ];
    }

    private object[] SwitchRow((int Feeder, int Node) at)
    {
        var (feeder, node) = at;
        var isTie = node == SegmentsPerFeeder;
        object[] ends = [new[] { At(feeder, node) }, $"C{feeder}.{node}", $"{feeder}.{node}", $"{feeder}.{node}b", $"F{feeder}"];
        return isTie && feeder % 2 == 1 ? null : [.. ends, node == 50 && !isTie ? "32" : "19", isTie ? "A" : "F", isTie ? 1.0 : 0.0];
    }

    private object[] TransformerRow((int Feeder, int Node) at) =>
        [new[] { At(at.Feeder, at.Node) }, $"T{at.Feeder}.{at.Node}", $"{at.Feeder}.{at.Node}", $"F{at.Feeder}", 45.0];

    /// <summary>Each was out for 6 hours in 3 interruptions.</summary>
    private IEnumerable<object[]> CustomerRows((int Feeder, int Node) at)
    {
        object[] months = [.. new object[] { MonthlyKwh, 0.5, 0.25 }.SelectMany(value => Enumerable.Repeat(value, 12))];
        return Enumerable
            .Range(0, CustomersPerTransformer)
            .Select(
                object[] (customer) =>
                    [$"U{at.Feeder}.{at.Node}.{customer}", $"T{at.Feeder}.{at.Node}", $"F{at.Feeder}", "RE1", "RES", "AT", .. months]
            );
    }
}
