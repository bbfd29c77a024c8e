using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests;

/// <summary>Refusals are measured by what they allocate, which bounds their work and does not depend on the machine.</summary>
public class LimitTests
{
    private const long Megabyte = 1 << 20;
    private const string FirstSheet = "xl/worksheets/sheet1.xml";

    [Fact]
    public void An_oversized_file_is_refused_unread()
    {
        using var folder = new TemporaryFolder();
        using (var file = File.Create(folder.PathOf("big.json")))
            file.SetLength(ImportLimits.MaxBytes + 1);
        AssertRefused("the limit is 256 MiB", Megabyte, () => Importer.ReadPath(folder.PathOf("big.json")));
    }

    [Theory]
    [InlineData("a.json", "", "[", "nested more than")]
    [InlineData("a.json", """{"_class":"pandapowerNet","_object":{"bus":{"_object":" """, "[", "nested more than")]
    [InlineData("a.m", "x = ", "(", "nested more than")]
    [InlineData("a.m", "x = ", "-", "ends inside a statement")]
    [InlineData("a.m", "mpc.bus = [1 2]; x = ", "mpc.bus(", "nested more than")]
    public void Deep_nesting_is_refused(string name, string start, string opener, string expected)
    {
        var file = Input(name, start + string.Concat(Enumerable.Repeat(opener, 100_000)) + (start.StartsWith('{') ? "\"}}}" : ""));
        AssertRefused(expected, 4 * Megabyte, () => Importer.Read([file]));
    }

    [Fact]
    public void A_table_of_too_many_buses_is_refused_before_any_is_built()
    {
        InputFile[] files =
        [
            Input("buses.csv", "id\n" + string.Join('\n', Enumerable.Range(0, 1_000_001))),
            Input("lines.csv", "id,from,to\na,0,1"),
        ];
        AssertRefused("more than 1,000,000 rows", 4 * Megabyte, () => Importer.Read(files));
    }

    [Theory]
    [InlineData("a.switch", "p chaves 1 1 0\n", "v 1 0 0 0 0\n")]
    [InlineData("a.pos", ".PU 0\n.Branch\n", "1 1 2 1 1 1 1\n")]
    [InlineData("a.m", "mpc.bus = [\n", "\t1 1 0 0;\n")]
    public void A_research_file_of_too_many_buses_is_refused_unread(string name, string start, string row)
    {
        var file = Input(name, start + string.Concat(Enumerable.Repeat(row, 1_000_001)));
        AssertRefused("more than 1,000,000 rows", Megabyte, () => Importer.Read([file]));
    }

    [Fact]
    public void A_sheet_of_too_many_buses_is_refused_unread()
    {
        var rows = Enumerable.Range(0, 1_000_100).Select(row => $"<row><c><v>{row}</v></c></row>");
        var file = WithSheet($"<worksheet>{string.Concat(rows)}</worksheet>");
        AssertRefused("more than 1,000,000 rows", 2 * Megabyte, () => Importer.Read([file]));
    }

    [Fact]
    public void A_pandapower_file_of_too_many_buses_is_refused_before_its_rows_are_read()
    {
        var numbers = Enumerable.Range(0, 1_000_001).ToList();
        var table = $$"""{\"columns\":[],\"index\":[{{string.Join(',', numbers)}}],\"data\":[]}""";
        var pandapower = Input("a.json", """{"_class":"pandapowerNet","_object":{"bus":{"_object":" """ + table + "\"}}}");

        // Decoding the text is all that it costs.
        AssertRefused("more than 1,000,000 rows", 9 * pandapower.Content.Length, () => Importer.Read([pandapower]));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_unread()
    {
        var file = WithSheet(new string(' ', 20 << 20));
        AssertRefused("unpacks to", Megabyte, () => Importer.Read([file]));

        var declared = WithDeclaredSize(WithSheet("<worksheet/>"), ImportLimits.MaxUnpackedBytes + 1);
        AssertRefused("unpacks to", Megabyte, () => Importer.Read([declared]));
    }

    [Fact]
    public void A_workbook_that_understates_its_size_is_not_unpacked_past_it()
    {
        var file = WithDeclaredSize(WithSheet(new string(' ', 20 << 20)), 100);
        AssertRefused("damaged", 2 * Megabyte, () => Importer.Read([file]));
    }

    [Theory]
    [InlineData("<worksheet>", "<a>", "nested more than")]
    [InlineData("<worksheet><row><c t='inlineStr'><is><t>", "long", "letters")]
    [InlineData("<worksheet>", "          ", "over 1 MiB")]
    [InlineData("<worksheet a='", "long", "over 1 MiB")]
    [InlineData("<!DOCTYPE a [<!ENTITY b 'c'>]><worksheet>", "&b;", "damaged")]
    [InlineData("<worksheet><row r='1'><c r='XFD1'><v>1</v></c>", " ", "columns")]
    public void A_sheet_past_a_limit_is_refused(string start, string repeated, string expected)
    {
        var file = WithSheet(start + string.Concat(Enumerable.Repeat(repeated, 400_000)));
        AssertRefused(expected, 12 * Megabyte, () => Importer.Read([file]));
    }

    [Fact]
    public void Reading_stops_after_a_thousand_problems()
    {
        InputFile[] files =
        [
            Input("buses.csv", "id,p_kw\n" + string.Concat(Enumerable.Repeat("a,x\n", 500_000))),
            Input("lines.csv", "id,from,to"),
        ];
        AssertRefused("Reading stopped after 1,000 problems", 16 * Megabyte, () => Importer.Read(files));
    }

    private static void AssertRefused(string expected, long mostBytes, Func<object> read)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var problems = Problems(read);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, mostBytes);
        Assert.Contains(problems, problem => problem.Message.Contains(expected));
    }

    /// <summary>The stored workbook with another first sheet, which becomes its last part.</summary>
    private static InputFile WithSheet(string xml)
    {
        using var stream = new MemoryStream();
        stream.Write(File.ReadAllBytes(PathOf("network-v1.xlsx")));
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            archive.GetEntry(FirstSheet).Delete();
            using var entry = archive.CreateEntry(FirstSheet).Open();
            entry.Write(Encoding.UTF8.GetBytes(xml));
        }

        return new InputFile("book.xlsx", stream.ToArray());
    }

    private static InputFile WithDeclaredSize(InputFile file, long size)
    {
        const int SizeOffset = 24;
        var bytes = file.Content.ToArray();
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + SizeOffset), (uint)size);
        return file with { Content = bytes };
    }
}
