using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using GridPlan.Formats.Outages;
using GridPlan.Model;
using GridPlan.Model.Outages;

namespace GridPlan.Formats.Tests.Outages;

public class OutageLogTests
{
    private static readonly DateTime Afternoon = new(2024, 3, 25, 15, 30, 0);

    [Theory]
    [InlineData("2024-03-25 15:30")]
    [InlineData("2024-03-25T15:30:00.000Z")]
    [InlineData("2024-03-25 15:30:00-03:00")]
    [InlineData("2024-03-25 15:30:00 -0300")]
    [InlineData("2024/3/25 15:30:00 PDT")]
    [InlineData("25/03/2024 15:30:00")]
    [InlineData("3/25/2024 3:30 PM")]
    [InlineData("3/25/24 3:30:00 p. m.")]
    [InlineData("25.03.2024 15.30")]
    [InlineData("25-03-2024 15h30")]
    [InlineData("25-MAR-24 03.30.00.000000 PM")]
    [InlineData("25MAR2024:15:30:00")]
    [InlineData("Monday, March 25th, 2024 at 3:30pm")]
    [InlineData("25 de março de 2024 15:30")]
    [InlineData("20240325 1530")]
    [InlineData("20240325T153000")]
    [InlineData("202403251530")]
    [InlineData("20240325153000")]
    [InlineData("45376.6458333333")]
    [InlineData("1711380600")]
    [InlineData("1711380600000")]
    public void A_start_may_have_any_usual_spelling(string start) =>
        Assert.Equal(Afternoon, Assert.Single(Read($"start;customers\n{start};1")).Start);

    [Theory]
    [InlineData("start,end,customers", "2024-03-25 15:30,2024-03-25 17:00,1200")]
    [InlineData("Outage Start Time,Restoration Time,Customers Affected", "2024-03-25 15:30,2024-03-25 17:00,\"1,200\"")]
    [InlineData("Date,Time Off,Time On,No. of Customers", "2024-03-25,15:30,17:00,1200")]
    [InlineData("Start Date,Start Time,End Date,End Time,CI", "2024-03-25,3:30 PM,2024-03-25,5:00 PM,1200")]
    [InlineData("Data Início;Duração (h);Clientes afetados", "25/03/2024 15:30;1,5;1.200")]
    [InlineData("Fecha;Hora;Duración;Usuarios", "25/03/2024;15:30;1:30;1200")]
    [InlineData("Report of March\nstart,duration_sec,customers,Customer minutes", "2024-03-25 15:30,5400,1200,108000")]
    public void Columns_are_found_by_their_usual_titles(string header, string cells)
    {
        var row = Assert.Single(Read($"{header}\n{cells}"));

        Assert.Equal((Afternoon, 90, 1200), (row.Start, row.Minutes, row.Customers));
    }

    [Fact]
    public void Day_and_month_are_settled_by_the_column_or_by_the_option()
    {
        const string Open = "start,customers\n03/04/2024 10:00,1\n";

        Assert.Equal(4, Read(Open + "13/04/2024 10:00,1")[0].Start.Month);
        Assert.Equal(3, Read(Open + "04/13/2024 10:00,1")[0].Start.Month);
        Assert.Equal(3, Read(Open, new() { DateOrder = DateOrder.MonthFirst })[0].Start.Month);
    }

    [Theory]
    [InlineData("start,customers\n03/04/2024 10:00,1", "--date-order")]
    [InlineData("start,customers\n24-03-25 10:00,1", "--date-order")]
    [InlineData("start,customers\n13/04/2024,1\n04/13/2024,1", "row 3")]
    [InlineData("start,customers\n2024-02-30,1", "cell A2")]
    [InlineData("start,customers\n2024-02-03 25:00,1", "cell A2")]
    [InlineData("start,customers\n2024-02-03,many", "cell B2")]
    [InlineData("start,duration,customers\n2024-02-03,2,1", "does not state its unit")]
    [InlineData("start,customers,planned\n2024-02-03,1,maybe", "neither planned nor unplanned")]
    [InlineData("start,Customers out,Customers affected\n2024-02-03,1,2", "may both hold it")]
    [InlineData("start,load\n2024-02-03,1", "'load'")]
    [InlineData("start,customers\n", "no usable rows")]
    public void What_cannot_be_understood_is_refused_with_its_place(string csv, string expected) =>
        Assert.Contains(expected, Assert.Throws<InvalidInputException>(() => Read(csv)).Message);

    [Theory]
    [InlineData("2024-03-10 01:30", "2024-03-10 03:30", "2024-03-10 01:30", 60)]
    [InlineData("2024-11-03 00:30", "2024-11-03 02:30", "2024-11-03 00:30", 180)]
    [InlineData("2024-11-03 01:50", "2024-11-03 01:10", "2024-11-03 01:50", 20)]
    [InlineData("2024-07-01T03:00Z", "2024-07-01T04:00Z", "2024-06-30 20:00", 60)]
    public void A_zone_gives_the_local_day_and_the_time_that_really_passed(string start, string end, string local, double minutes)
    {
        var row = Assert.Single(Read($"start,end,customers\n{start},{end},1", new() { TimeZone = "America/Vancouver" }));

        Assert.Equal((DateTime.Parse(local, CultureInfo.InvariantCulture), minutes), (row.Start, row.Minutes));
    }

    [Fact]
    public void Rows_that_lack_a_value_are_left_out_by_name()
    {
        var csv = "start,end,customers\n2024-03-25 15:30,ongoing,1\n2024-03-25 15:30,2024-03-25 15:00,1\n2024-03-25 15:30,,\nTotal,,2";

        var (log, notes) = OutageLogReader.Read([new("log.csv", Encoding.UTF8.GetBytes(csv))]);

        Assert.Null(Assert.Single(log.Rows).Minutes);
        Assert.Equal([3, 4, 5], log.LeftOut.SelectMany(rows => rows.FirstRows));
        Assert.Equal(3, notes.Warnings.Count);
    }

    [Fact]
    public void A_mapping_names_columns_units_and_values()
    {
        ColumnMapping[] columns =
        [
            new() { Header = "Poczatek", Field = "start" },
            new()
            {
                Header = "Czas",
                Field = "minutes",
                Unit = "h",
            },
            new() { Header = "#C", Field = "customers" },
            new()
            {
                Header = "Typ",
                Field = "planned",
                Values = [new() { Text = "P", Means = "yes" }],
            },
        ];
        var table = new TableMapping
        {
            Table = "outages",
            Columns = columns,
            Constants = [new() { Field = "feeder", Value = "F1" }],
        };

        var row = Assert.Single(
            Read("Poczatek,Czas,Odbiorcy,Typ\n2024-03-25 15:30,2,7,P", new() { Table = new() { Mapping = new() { Tables = [table] } } })
        );

        Assert.Equal(
            new OutageRow
            {
                Start = Afternoon,
                Minutes = 120,
                Customers = 7,
                Planned = true,
                Feeder = "F1",
                Row = 2,
            },
            row
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_workbook_gives_its_dates_and_durations(bool countsFrom1904)
    {
        using var workbook = new XLWorkbook { Use1904DateSystem = countsFrom1904 };
        workbook.AddWorksheet("About").Cell(1, 1).Value = "Notes";
        var sheet = workbook.AddWorksheet("2024");
        sheet.Cell(1, 1).InsertData(new[] { new object[] { "Start", "Duration", "Customers" }, [0, TimeSpan.FromMinutes(90), 12] });
        sheet.Cell(2, 1).Value = Afternoon.ToOADate() - (countsFrom1904 ? 1462 : 0);
        sheet.Cell(2, 1).Style.NumberFormat.Format = "dd/mm/yyyy hh:mm";
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);

        var row = Assert.Single(OutageLogReader.Read([new("log.xlsx", bytes.ToArray())]).Log.Rows);

        Assert.Equal((Afternoon, 90, 12), (row.Start, row.Minutes, row.Customers));
    }

    [Fact]
    public void A_file_that_is_streamed_keeps_its_quotes_letters_and_row_numbers()
    {
        const int Pairs = 12_000;
        var padding = new string('x', 150);
        var pair = $"2024-03-25 15:30;1;\"Árvore; \"\"caída\"\"\n{padding}\"\r\n2024-03-25 15:30;2;3\" pole {padding}\r\n";
        var bytes = Encoding.Latin1.GetBytes("start;customers;cause\r\n" + string.Concat(Enumerable.Repeat(pair, Pairs)));

        var (log, notes) = OutageLogReader.Read([new("log.csv", bytes)]);

        Assert.True(bytes.Length > 4 << 20);
        Assert.Equal([$"Árvore; \"caída\"\n{padding}", $"3\" pole {padding}"], log.Rows.Select(row => row.Cause).Distinct());
        Assert.Equal((2 * Pairs, 1 + 3 * Pairs), (log.Rows.Count, log.Rows[^1].Row));
        Assert.Contains("windows-1252", Assert.Single(notes.Warnings));
    }

    private static IReadOnlyList<OutageRow> Read(string csv, OutageLogOptions options = null) =>
        OutageLogReader.Read([new("log.csv", Encoding.UTF8.GetBytes(csv))], options).Log.Rows;
}
