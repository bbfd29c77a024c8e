using System.Diagnostics;
using System.Text;
using GridPlan.Formats;
using GridPlan.Formats.Zip;
using GridPlan.Model;

namespace GridPlan.Benchmarks.Formats;

internal sealed class RefusalSuite : IBenchmarkSuite
{
    private const int Buses = 1_000_100,
        Rounds = 3;

    public string Name => "import-limits";

    public string Summary => "Refusing a file of over a million buses in each format, against CSV.";

    public Task RunAsync(string[] args)
    {
        var timed = Formats().Select(format => (format.Name, Seconds: Refuse(format.Files))).ToList();
        Measure.Table(
            "Refusal",
            ["Format", "Seconds", "Over CSV"],
            timed.Select(string[] (format) => [format.Name, $"{format.Seconds:0.000}", $"{format.Seconds / timed[0].Seconds:0.0}"])
        );
        return Task.CompletedTask;
    }

    /// <summary>Each bus has an id, a load and its customers, or whatever else the format cannot do without.</summary>
    private static IEnumerable<(string Name, InputFile[] Files)> Formats()
    {
        yield return (
            "CSV",
            [Text("buses.csv", "id,p_kw,customers\n", bus => $"{bus},12.5,7\n"), new("lines.csv", "id,from,to"u8.ToArray())]
        );
        yield return (
            "XLSX",
            [
                Zip(
                    Text(
                        "xl/1.xml",
                        "<worksheet>",
                        bus =>
                            $"<row r='{bus}'><c r='A{bus}'><v>{bus}</v></c><c r='B{bus}'><v>12.5</v></c><c r='C{bus}'><v>7</v></c></row>",
                        "</worksheet>"
                    ),
                    new("xl/workbook.xml", "<w><sheet name='buses' id='1'/><sheet name='lines' id='1'/></w>"u8.ToArray()),
                    new("xl/_rels/workbook.xml.rels", "<r><Relationship Id='1' Target='1.xml'/></r>"u8.ToArray())
                ),
            ]
        );
        yield return (
            "ODS",
            [
                Zip(
                    Text("content.xml", "<table>", bus => $"<table-row>{Cell(bus)}{Cell(12.5)}{Cell(7)}</table-row>", "</table>"),
                    new("mimetype", "application/vnd.oasis.opendocument.spreadsheet"u8.ToArray())
                ),
            ]
        );
        yield return ("JSON", [Text("a.json", """{"buses":[""", bus => $$"""{"id":"{{bus}}","pKw":12.5,"customers":7},""", "]}")]);
        yield return ("MATPOWER", [Text("a.m", "mpc.bus = [\n", bus => $"{bus} 1 0.0125 0 0 0 1 1 0 11;\n", "];")]);
        yield return ("REDS", [Text("a.pos", ".PU 0\n.Branch\n", bus => $"{bus} {bus - 1} {bus} 0.1 0.1 12.5 0\n")]);
        yield return ("Switch instance", [Text("a.switch", "", bus => $"v {bus} 0 0.1 12.5 7\n")]);
        var index = string.Join(',', Enumerable.Range(1, Buses));
        var start =
            $$"""{"_class":"pandapowerNet","_object":{"bus":{"_object":"{\"columns\":[\"vn_kv\"],\"index\":[{{index}}],\"data\":[""";
        yield return ("pandapower", [Text("a.json", start, _ => "[11.0],", "]}\"}}}")]);

        static string Cell(double value) => $"<table-cell value-type='float' value='{value}'><p>{value}</p></table-cell>";
    }

    private static InputFile Text(string name, string start, Func<int, string> row, string end = "") =>
        new(name, Encoding.UTF8.GetBytes(start + string.Concat(Enumerable.Range(1, Buses).Select(row)) + end));

    private static InputFile Zip(params InputFile[] parts) =>
        new("book", ZipPackage.Pack(parts.Select(part => new OutputFile(part.Name, "", part.Content))));

    private static double Refuse(InputFile[] files) =>
        Enumerable.Range(0, Rounds).Select(_ => RefuseOnce(files)).Order().ElementAt(Rounds / 2);

    private static double RefuseOnce(InputFile[] files)
    {
        GC.Collect();
        var clock = Stopwatch.StartNew();
        try
        {
            Importer.Read(files);
        }
        catch (InvalidInputException refusal) when (refusal.Message.Contains("more than 1,000,000 rows", StringComparison.Ordinal))
        {
            return clock.Elapsed.TotalSeconds;
        }

        throw new InvalidOperationException("The file was not refused.");
    }
}
