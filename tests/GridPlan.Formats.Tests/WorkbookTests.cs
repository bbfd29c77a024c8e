using ClosedXML.Excel;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests;

public class WorkbookTests
{
    [Fact]
    public void A_formula_gives_its_saved_value_and_is_refused_without_one()
    {
        Assert.Equal(6, Edit(buses => buses.Cell("B2").FormulaA1 = "2*3", calculate: true).Network.Buses[0].PKw);
        Assert.Contains(
            "B2 holds a formula that has not been calculated",
            Problem(() => Edit(buses => buses.Cell("B2").FormulaA1 = "2*3"))
        );
    }

    [Fact]
    public void An_id_that_became_a_date_is_refused() =>
        Assert.StartsWith(
            "book.xlsx[buses], row 2, id: Cell A2 holds a date",
            Problem(() => Edit(buses => buses.Cell("A2").Value = new DateTime(2031, 1, 2)))
        );

    [Fact]
    public void An_error_value_is_refused() =>
        Assert.Contains("#DIV/0!", Problem(() => Edit(buses => buses.Cell("B2").Value = XLError.DivisionByZero)));

    [Fact]
    public void A_format_changes_no_number() =>
        Assert.Equal(
            1.234,
            Edit(buses => buses.Cell("B2").SetValue(1.234).Style.NumberFormat.Format = "[Red]0.0 \"kWh\"").Network.Buses[0].PKw
        );

    [Fact]
    public void Rich_text_is_read_whole() =>
        Assert.Equal("ab", Edit(buses => buses.Cell("A2").GetRichText().AddText("b").SetBold()).Network.Buses[0].Id);

    [Fact]
    public void A_load_merged_across_rows_gets_a_warning() =>
        Assert.Contains(Edit(buses => buses.Range("B2:B3").Merge()).Report.Warnings, warning => warning.Contains("whole value"));

    [Fact]
    public void A_broken_old_workbook_is_refused_with_the_remedy() =>
        Assert.Contains("Save it as .xlsx", Problem(() => Importer.Read([new("book.xls", new byte[] { 0xD0, 0xCF, 0x11, 0xE0, 0 })])));

    [Theory]
    [InlineData(ImportKind.Network)]
    [InlineData(ImportKind.Portfolio)]
    [InlineData(ImportKind.Maintenance)]
    public void A_template_explains_every_column_and_imports_after_another_program_saves_it(ImportKind kind)
    {
        using var workbook = new XLWorkbook(new MemoryStream(Exporter.Template(kind).Content.ToArray()));
        Assert.Equal("guide", workbook.Worksheet(1).Name);
        Assert.All(workbook.Worksheets.Skip(1).SelectMany(sheet => sheet.Row(1).CellsUsed()), title => Assert.True(title.HasComment));
        var ids = workbook.Worksheet(kind == ImportKind.Portfolio ? "actions" : "levels").Column(1);
        Assert.Equal((int)XLPredefinedFormat.Number.Text, ids.Style.NumberFormat.NumberFormatId);

        var report = Save(workbook, calculate: false).Report;
        Assert.Equal(kind, report.Kind);
        Assert.Empty(report.Warnings);
    }

    private static ImportResult Edit(Action<IXLWorksheet> change, bool calculate = false)
    {
        using var workbook = new XLWorkbook();
        var buses = workbook.AddWorksheet("buses");
        buses.Cell("A1").InsertData(new[] { new object[] { "id", "p_kw" }, ["a", 1], ["z", 2] });
        workbook.AddWorksheet("lines").Cell("A1").InsertData(new[] { new[] { "id", "from", "to" } });
        change(buses);
        return Save(workbook, calculate);
    }

    private static ImportResult Save(XLWorkbook workbook, bool calculate)
    {
        using var stream = new MemoryStream();
        workbook.SaveAs(stream, validate: false, evaluateFormulae: calculate);
        return Importer.Read([new InputFile("book.xlsx", stream.ToArray())]);
    }
}
