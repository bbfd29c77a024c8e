using System.Text;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests;

public class TableTests
{
    [Theory]
    [InlineData("id,p_kw\na,\"1,234\"")]
    [InlineData("id,p_kw\na,\"1,234\"\nb,0.5")]
    [InlineData("id;p_kw\na;1,234")]
    [InlineData("id;p_kw\na;1.234")]
    [InlineData("id;p_kw\na;1.234\nb;0,5")]
    [InlineData("id;p_kw\na;1,234\nb;0,5\nc;0.5")]
    public void An_ambiguous_number_names_its_cell_and_the_option(string buses)
    {
        var problem = Problem(() => ReadCsv(buses));
        Assert.StartsWith("buses.csv, row 2, p_kw:", problem);
        Assert.Contains("cell B2", problem);
        Assert.Contains("--decimal-separator", problem);
    }

    [Theory]
    [InlineData("id,p_kw\na,\"1,234\"", DecimalSeparator.Point, 1234)]
    [InlineData("id,p_kw\na,\"1,234\"", DecimalSeparator.Comma, 1.234)]
    [InlineData("id;p_kw\na;1.234", DecimalSeparator.Comma, 1234)]
    [InlineData("id,p_kw\na,1.234", null, 1.234)]
    [InlineData("id;p_kw\na;1,234\nb;0,5", null, 1.234)]
    [InlineData("id;p_kw\na;1.234\nb;2.500,5", null, 1234)]
    [InlineData("id;p_kw\na;1,234\nb;1,000,000", null, 1234)]
    [InlineData("id;p_kw\na;1\u202F234,5", null, 1234.5)]
    [InlineData("id;p_kw\na;0,125", null, 0.125)]
    [InlineData("id;p_kw\na;1,5E+03", null, 1500)]
    [InlineData("id;p_kw\na;R$ 1.200,50", null, 1200.5)]
    public void A_number_is_settled_by_the_option_or_by_the_others(string buses, DecimalSeparator? separator, double expected) =>
        Assert.Equal(expected, ReadCsv(buses, options: new() { DecimalSeparator = separator }).Network.Buses[0].PKw);

    [Theory]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("1e999")]
    [InlineData("12 km")]
    [InlineData("12 apples")]
    [InlineData("1 2")]
    [InlineData("1.2.3")]
    [InlineData("5%")]
    [InlineData("?")]
    public void What_is_not_a_number_is_refused(string text) =>
        Assert.Contains("is not a number", Problem(() => ReadCsv($"id;p_kw\na;{text}")));

    [Fact]
    public void A_rate_may_be_a_percentage() =>
        Assert.Equal(0.125, Edited("portfolio", "settings", "0.125", "12.5%").Portfolio.DiscountRate);

    [Fact]
    public void Cell_errors_and_impossible_values_come_in_one_pass_with_their_rows()
    {
        var problems = Problems(() =>
            ReadCsv("Title\n\nid,source,p_kw\na,maybe,1\nb,no,-5\nb,no,x", "id,from,to,from_device\nl1,a,z,braker\nl2,a,,")
        );
        Assert.Equal(
            [
                ("buses.csv", 4, "source"),
                ("buses.csv", 5, "p_kw"),
                ("buses.csv", 6, "p_kw"),
                ("buses.csv", 6, "id"),
                ("lines.csv", 2, "from_device"),
                ("lines.csv", 2, "to"),
                ("lines.csv", 3, "to"),
            ],
            problems.Select(problem => (problem.File, problem.Row.Value, problem.Field))
        );
        Assert.Equal("Did you mean 'breaker'?", problems[4].Remedy);
    }

    [Fact]
    public void Loops_and_islands_import_as_warnings_with_their_rows()
    {
        var result = ReadCsv("id,source,p_kw\ns,1,0\na,0,0\nlone,0,5\nb,0,0", "id,from,to\nl1,s,a\nl2,a,b\nl3,b,s");
        Assert.False(result.Report.Network.Radial);
        Assert.Contains(result.Report.Warnings, warning =>
            warning.StartsWith("lines.csv, row ", StringComparison.Ordinal) && warning.Contains("loop")
        );
        Assert.Contains(result.Report.Warnings, warning => warning.StartsWith("buses.csv, row 4, bus 'lone'", StringComparison.Ordinal));
    }

    [Fact]
    public void An_id_that_lost_its_zeros_gets_a_suggestion() =>
        Assert.Contains("Did you mean '007'?", Problem(() => ReadCsv("id\n007\nb", "id,from,to\nl,7,b")));

    [Fact]
    public void An_unquoted_decimal_comma_does_not_shift_the_row_in_silence() =>
        Assert.Contains("3 fields and the header 2", Problem(() => ReadCsv("id,p_kw\na,1,5")));

    [Fact]
    public void An_inch_mark_is_text_and_an_open_quote_is_refused()
    {
        Assert.Equal(
            ["5\" pipe", "two\nrows, \"quoted\""],
            ReadCsv("id,name\na,5\" pipe\nb,\"two\nrows, \"\"quoted\"\"\"").Network.Buses.Select(bus => bus.Name)
        );
        Assert.StartsWith("buses.csv, row 3: A quote opens", Problem(() => ReadCsv("id,name\na,x\nb,\"open\nc,y")));
    }

    [Fact]
    public void A_column_that_is_not_read_is_named_with_a_suggestion() =>
        Assert.Contains(ReadCsv("id,custmers\na,").Report.Warnings, warning =>
            warning.Contains("'custmers' was not read. Did you mean 'customers'")
        );

    [Theory]
    [InlineData("id,p_kw,P (kW)\na,1,2", "appears twice")]
    [InlineData("kv,p_kw\n11,1", "id: The column is missing")]
    [InlineData("a,1\nb,2", "has no header")]
    public void A_broken_header_is_refused(string buses, string expected) => Assert.Contains(expected, Problem(() => ReadCsv(buses)));

    [Fact]
    public void A_row_of_totals_is_left_out_only_if_it_adds_up_and_no_line_ends_there()
    {
        var summed = ReadCsv("id,p_kw\na,10\nb,5.5\nTotal,15.5");
        Assert.Equal(15.5, summed.Report.Network.LoadKw);
        Assert.Contains("buses.csv, row 4: The row holds totals and was not read.", summed.Report.Warnings);
        Assert.Contains("does not add up", Problem(() => ReadCsv("id,p_kw\na,10\nb,5.5\nTotal,3")));
        Assert.Equal(31, ReadCsv("id,p_kw\na,10\nb,5.5\nTotal,15.5", "id,from,to\nl,a,Total").Report.Network.LoadKw);
    }

    [Fact]
    public void A_guessed_code_page_is_shown_and_the_option_settles_it()
    {
        InputFile[] files =
        [
            new("buses.csv", CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes("id,name\na,Тверь")),
            Input("lines.csv", "id,from,to"),
        ];
        Assert.Contains(Importer.Read(files).Report.Warnings, warning => warning.Contains("row 2") && warning.Contains("--encoding"));
        Assert.Equal("Тверь", Importer.Read(files, new() { Encoding = "windows-1251" }).Network.Buses[0].Name);
        Assert.Contains("not valid utf-8", Problem(() => Importer.Read(files, new() { Encoding = "utf8" })));
        Assert.Contains("is unknown", Problem(() => Importer.Read(files, new() { Encoding = "runes" })));
    }

    [Fact]
    public void Tables_are_found_under_longer_names_but_a_stray_one_is_not_taken()
    {
        InputFile[] files = [Input("North - Buses (2).csv", "id\na"), Input("North - Lines.csv", "id,from,to")];
        Assert.Single(Importer.Read(files).Network.Buses);

        var result = Importer.Read([
            Input("buses.csv", "id\na"),
            files[1],
            Input("old equipment.csv", "id,line\ne,l"),
            Input("open actions.csv", "x"),
        ]);
        Assert.Empty(result.Network.Equipment);
        Assert.Contains(result.Report.Warnings, warning => warning.StartsWith("old equipment.csv", StringComparison.Ordinal));
        Assert.Contains("lines table is missing", Problem(() => Read("buses.csv", "id\na")));
    }

    [Theory]
    [InlineData("portfolio", "years", "2032", "2033", "years.csv, row 3, year: Year 2033 follows year 2031.")]
    [InlineData("portfolio", "requires", "1,01", "9,01", "requires.csv, row 2, action: Unknown action '9'.")]
    [InlineData("portfolio", "actions", "1.4,60", "1.4,60.5", "actions.csv, row 2, market: 60.5 is not")]
    [InlineData("portfolio", "actions", "recovery_2", "recovery_3", "actions.csv, row 1, recovery_2: The column is missing.")]
    [InlineData("portfolio", "actions", "1.5,6,", "1.5,,", "actions.csv, row 2, recovery_1: The value is missing")]
    [InlineData("portfolio", "settings", "0.125", "12", "settings.csv, row 2, discountRate: 12 is not between 0 and 1.")]
    [InlineData("maintenance", "settings", "discount_rate", "discont_rate", "Did you mean 'discount_rate'?")]
    [InlineData("maintenance", "years", "0.085", "", "years.csv, row 3, saifi_limit: The value is missing")]
    [InlineData("maintenance", "equipment", "007,01", "007,02", "equipment.csv, row 2, equipment '007', section: Unknown section")]
    [InlineData("maintenance", "levels", ",7,01", ",8,01", "levels.csv, row 5, equipment: Unknown equipment '8'.")]
    [InlineData("network", "assumptions", "400", "-1", "assumptions.csv, row 3, ampacity_a: -1 is not positive.")]
    public void A_mistake_in_any_table_is_named_once_with_its_place(
        string kind,
        string table,
        string old,
        string replacement,
        string expected
    ) => Assert.Contains(expected, Problem(() => Edited(kind, table, old, replacement)));

    [Fact]
    public void Years_take_their_order_from_their_column() =>
        Assert.Equal([1400, 900.5], Edited("portfolio", "years", "2031", "2033").Portfolio.Years.Select(year => year.Goal));

    [Fact]
    public void The_report_names_each_value_assumed()
    {
        var network = Load("network").Report;
        Assert.Contains(network.Assumptions, sentence => sentence.Contains("0.08 failures a year per km"));
        Assert.Equal(1200 + Math.Sqrt(2500 * 2500 + 300 * 300) / 2.5, network.Network.Customers, 1e-6);
        Assert.Equal(
            ["corrective_cost is taken as 0 in 1 row without one."],
            Edited("maintenance", "equipment", "2000", "").Report.Assumptions
        );
    }

    [Fact]
    public void The_voltage_option_moves_the_sources_level_and_leaves_the_others() =>
        Assert.Equal([11, null, 0.4], Load("network", new() { Kv = 11 }).Network.Buses.Select(bus => bus.Kv));
}
