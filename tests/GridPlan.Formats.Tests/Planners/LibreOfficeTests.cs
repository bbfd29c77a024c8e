using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests.Planners;

/// <summary>One synthetic workbook with merges, formats, formulas and a total, as LibreOffice saves it in each format.</summary>
public class LibreOfficeTests
{
    [Theory]
    [InlineData("xlsx", ImportFormat.Xlsx)]
    [InlineData("xls", ImportFormat.Xls)]
    [InlineData("ods", ImportFormat.Ods)]
    public void Every_format_gives_the_clean_model(string extension, ImportFormat format)
    {
        var clean = ReadCsv(
            "id,name,source,p_kw,q_kvar,customers\n007,São  João,yes,,,\nA,,,400,100,100\nB,,,250,50,100",
            "id,from,to,length_km,failure_rate,repair_hours,switching_hours\nL1,007,A,2.5,0.4,30,0.5\nL2,A,B,1.5,0.1,30,"
        );
        var read = Importer.Read([new InputFile("download", File.ReadAllBytes(PathOf($"planner.{extension}")))]);
        Assert.Equal(format, read.Report.Format);
        Assert.Equal(Content(clean), Content(read));
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("xls")]
    [InlineData("ods")]
    public void An_error_and_a_date_are_refused_by_cell(string extension) =>
        Assert.Collection(
            Problems(() => Load($"planner-errors.{extension}")),
            problem => Assert.Matches("F7 holds (an|the) error", problem.Message),
            problem => Assert.Contains("G3 holds a date", problem.Message)
        );
}
