using GridPlan.Model.Networks;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests.Planners;

/// <summary>Tables are written with a bar between cells and a semicolon and space between rows.</summary>
public class HeaderTests
{
    private const string Buses = "id|source|kv|p_kw|customers; S|yes|11; A|||100|10; B|||300|30";
    private const string Lines = "id|from|to|failure_rate; L1|S|A|0.1; L2|A|B|0.2";

    internal static ImportResult Read(string buses = Buses, string lines = Lines, ImportMapping mapping = null, params SheetDraft[] more) =>
        Importer.Read([SheetDraft.Workbook([Sheet("buses", buses), Sheet("lines", lines), .. more])], new() { Mapping = mapping });

    internal static SheetDraft Sheet(string name, string text) =>
        SheetDraft.Of(name, text.Split(" @ ")[0].Replace("; ", "\n"), text.Split(" @ ")[1..]);

    [Theory]
    [InlineData("id|from|to|Length (ft)|R (Ω/mi); L|S|A|5280|0.5", "r_ohm", 0.5)]
    [InlineData("id|from|to|LengthM|FailuresPerKmYear; L|S|A|2000|0.1", "failure_rate", 0.2)]
    [InlineData("id|from|to|length_m|r_ohm_per_km; L|S|A|2000|0.3", "r_ohm", 0.6)]
    [InlineData("id|from|to|length_km|failure_rate|failure_rate_per_km; L|S|A|2||0.1", "failure_rate", 0.2)]
    [InlineData("id|from|to|length_km|failure_rate|Rate of failure/km; L|S|A|2||0.1; M|A|B|1|5|", "failure_rate", 0.2)]
    [InlineData("id|from|to|length_km|λ (km⁻¹ yr⁻¹); L|S|A|2|0.1", "failure_rate", 0.2)]
    [InlineData("id|from|to|length_km|λ [1/(km·a)]; L|S|A|2|0.1", "failure_rate", 0.2)]
    [InlineData("id|from|to|Failures/month; L|S|A|0.1", "failure_rate", 1.2)]
    [InlineData("id|from|to|Failure rate (%); L|S|A|0.4{0%}", "failure_rate", 0.4)]
    [InlineData("id|from|to|failure_rate; |||%; L|S|A|40", "failure_rate", 0.4)]
    [InlineData("id|from|to|length_km|r_ohm; ||||per km; L|S|A|2|0.3", "r_ohm", 0.6)]
    [InlineData("||||Impedance (ohm/km)|; id|from|to|length_km|R|X; L|S|A|2|0.3|0.4 @ E1:F1", "x_ohm", 0.8)]
    [InlineData("||||Impedance (ohm/km)|; id|from|to|length_km|R|X; L|S|A|2|0.3|0.4", "x_ohm", 0.8)]
    [InlineData("Line|Node||Time (min)|; |From|To|Repair|Switching; L|S|A|90|30 @ A1:A2 @ B1:C1 @ D1:E1", "repair_hours", 1.5)]
    [InlineData("Line|Node||Time (min)|; |From|To|Repair|Switching; L|S|A|90|30", "switching_hours", 0.5)]
    [InlineData("Line|From|To|Repair; ID|bus|bus|time; |||(min); L|S|A|90", "repair_hours", 1.5)]
    [InlineData("id|from|to|length_km; Trecho|De|Para|Comprimento (km); L|S|A|2", "length_km", 2)]
    [InlineData("id|from|to|Length; Units|-|-|m; L|S|A|2", "length_km", 0.002)]
    [InlineData("All lengths in metres; id|from|to|Length; L|S|A|2", "length_km", 0.002)]
    [InlineData("id|from|to|Length; L|S|A|850 m", "length_km", 0.85)]
    [InlineData("id|from|to|Length; L|S|A|2500{0.0,\"km\"}", "length_km", 2.5)]
    [InlineData("id|from|to|repair_hours; L|S|A|1:30", "repair_hours", 1.5)]
    [InlineData("id|from|to|Repair (min); L|S|A|0.0625{h:mm}", "repair_hours", 1.5)]
    [InlineData("id|from|to|λ (f/yr)|r (h); L|S|A|0.1|5", "repair_hours", 5)]
    [InlineData("id|from|to|repair_hours|switching_hours; L|S|A|2| @ D2:E2", "switching_hours", 2)]
    [InlineData("|||Temporary|Permanent; id|from|to|Failure rate|Failure rate; L|S|A|0.9|0.2", "failure_rate", 0.2)]
    [InlineData("id|from|to|Length/m|R/Ω; L|S|A|2000|0.3", "length_km", 2)]
    [InlineData("id|from|to|Failure rate ‰; L|S|A|200", "failure_rate", 0.2)]
    [InlineData("No.|Line|Bus 1|Bus 2|km; 1|L|S|A|2", "length_km", 2)]
    public void A_value_of_a_line_is_read_in_its_unit(string lines, string field, double expected)
    {
        var line = Read(lines: lines).Network.Lines[0];
        Assert.Equal(("L", "S", "A"), (line.Id, line.From, line.To));
        Assert.Equal(
            expected,
            (double)Model.Networks.Types.LineType.Instance.Fields.Single(known => known.Column == field).Get(line),
            1e-9
        );
    }

    [Theory]
    [InlineData("id|kVA|pf; A|500|0.8", 400, 300)]
    [InlineData("id|p_kw|Power factor (%); A|400|80", 400, 300)]
    [InlineData("id|Load (kVA)|Q (kvar); A|500|300", 400, 300)]
    [InlineData("id|p_kw|kVA; A|400|500", 400, 0)]
    [InlineData("id|Load|; |MW|Mvar; A|0.4|0.3 @ A1:A2 @ B1:C1", 400, 300)]
    [InlineData("id|Load|; |P (MW)|Q (Mvar); A|0.4|0.3", 400, 300)]
    [InlineData("|Generation|Load; id|P (kW)|P (kW); A|90|400", 400, 0)]
    [InlineData("id|p_kw|Peak load (MW); A|400|0.9", 400, 0)]
    [InlineData("id|p_kw|P (MW); A||0.4", 400, 0)]
    [InlineData("id|Peak kW demand 2031; A|400", 400, 0)]
    [InlineData("Name|Load (kW); Total|700; A|400; B|300", 400, 0)]
    [InlineData("id|p_kw; A|400; id|p_kw; B|300; |700", 400, 0)]
    [InlineData("id|p_kw; A|400; B|300; Average|350; Note:|values of March 2031", 400, 0)]
    public void A_load_is_read_in_any_form(string buses, double kw, double kvar)
    {
        var read = Read(buses, "id|from|to").Network.Buses;
        Assert.Equal(("A", kw, kvar), (read[0].Id, read[0].PKw, read[0].QKvar ?? 0));
        Assert.All(read, bus => Assert.Single(bus.Id));
    }

    [Theory]
    [InlineData("Status", "Closed", "Open", true)]
    [InlineData("Status", "0", "1", true)]
    [InlineData("Status", "", "N/O", true)]
    [InlineData("Status", "n/a", "NO", true)]
    [InlineData("Status", "In service", "Existing", false)]
    [InlineData("Status", "A", "A", false)]
    [InlineData("Type", "Line", "Tie", true)]
    [InlineData("Closed", "x", "", true)]
    [InlineData("NF", "sim", "não", true)]
    [InlineData("NO/NC", "NC", "NO", true)]
    [InlineData("normally_open", "NC", "NO", true)]
    [InlineData("normally_open", "NO", "YES", true)]
    [InlineData("normally_open", "NO", "NO", false)]
    [InlineData("normally_open", "", "no", false)]
    public void A_tie_is_told_by_its_word_and_its_neighbours(string title, string most, string last, bool isOpen) =>
        Assert.Equal(
            [false, false, isOpen],
            Read(lines: $"id|from|to|{title}; L1|S|A|{most}; L2|A|B|{most}; T|B|S|{last}").Network.Lines.Select(line => line.NormallyOpen)
        );

    [Fact]
    public void A_lone_device_sits_at_the_end_nearer_the_source() =>
        Assert.Equal(
            [(Device.Breaker, Device.None), (Device.None, Device.Fuse)],
            Read(lines: "id|from|to|Device; L1|S|A|CB; L2|B|A|cutout").Network.Lines.Select(line => (line.FromDevice, line.ToDevice))
        );

    [Theory]
    [InlineData("Length", "2000", "state its unit")]
    [InlineData("Length (furlongs)", "2", "'furlongs' is unknown")]
    [InlineData("Länge des Abschnitts", "2", "length_km")]
    [InlineData("Dlugosc (m)", "2000", "length_km")]
    [InlineData("Failures", "7", "per year")]
    [InlineData("Faults 2019-2023", "7", "failure_rate")]
    [InlineData("MTBF (years)", "5", "failure_rate")]
    [InlineData("Failure rate (f/km.yr)", "0.1", "no length")]
    [InlineData("Outage time (h/yr)", "0.8", "was not read")]
    [InlineData("Rating (MVA)", "5", "ampacity_a")]
    [InlineData("Fused?", "yes", "device")]
    [InlineData("Gear", "recloser", "device")]
    [InlineData("Device", "chave", "is unknown")]
    [InlineData("Device", "N.O. switch", "is unknown")]
    [InlineData("In service", "no", "out of service")]
    [InlineData("Repair time, urban (h)", "2", "repair_hours")]
    public void A_column_that_may_hold_what_would_be_assumed_stops_the_import(string title, string value, string cause)
    {
        var problem = Problems(() => Read(lines: $"id|from|to|{title}; L1|S|A|{value}"))[0].ToString();
        Assert.Contains(cause, problem);
        Assert.Contains(title == "Device" ? value : title, problem);

        var ignoring = new ImportMapping { Tables = [new() { Table = "lines", Columns = [new() { Header = title, Ignore = true }] }] };
        Assert.Contains(Read(lines: $"id|from|to|{title}; L1|S|A|{value}", mapping: ignoring).Report.Warnings, warning =>
            warning.Contains(title)
        );
    }

    [Theory]
    [InlineData("id|Peak load (kW)|Average load (kW); A|400|250", "may hold that as well")]
    [InlineData("id|Solar; |kW; A|400", "Solar kW")]
    [InlineData("|Generation; id|P (kW); A|400", "stands under")]
    [InlineData("id|Load (kVA); A|400", "power factor")]
    [InlineData("id|Load; A|0.4", "state its unit")]
    [InlineData("id|p_kw; |MW; A|0.4", "disagree")]
    [InlineData("id|Residential kW|Commercial kW; A|40|30", "Residential kW")]
    [InlineData("id|p_kw|Meters installed; A|40|30", "customers")]
    [InlineData("id|Load; A|400; B|300; Loads are in W", "remark")]
    public void A_load_in_doubt_stops_the_import(string buses, string cause) =>
        Assert.Contains(cause, Problems(() => Read(buses, "id|from|to"))[0].ToString());

    [Theory]
    [InlineData("Repair times in minutes; id|from|to|repair_hours; L|S|A|120")]
    [InlineData("id|from|to|failure_rate; L|S|A|0.2; Note: failure rates are per km")]
    [InlineData("id|from|to|failure_rate; |||per circuit-mile; L|S|A|0.2")]
    [InlineData("|||per circuit-mile; id|from|to|failure_rate; L|S|A|0.2")]
    [InlineData("|||m; id|from|to|length_km; L|S|A|120")]
    public void Our_own_header_is_not_believed_against_a_unit_beside_it(string lines) =>
        Assert.Contains("unit", Problem(() => Read(lines: lines)));

    [Theory]
    [InlineData("Temporary failure rate")]
    [InlineData("Transient faults per year")]
    public void Temporary_faults_are_read_apart_from_failures(string title)
    {
        var line = Read(lines: $"id|from|to|failure_rate|{title}; L1|S|A|0.1|0.5; L2|A|B|0.2|0.5").RequireNetwork().Lines[0];
        Assert.Equal((0.1, 0.5), (line.FailureRate, line.TemporaryRate));
    }

    [Theory]
    [InlineData("Length", "2000")]
    [InlineData("R (pu)", "0.02")]
    [InlineData("Year built", "1998")]
    [InlineData("Age (years)", "31")]
    [InlineData("Pole height (m)", "11")]
    [InlineData("Cross-section (mm2)", "95")]
    [InlineData("Cost (USD)", "5000")]
    [InlineData("Type", "Overhead")]
    [InlineData("Conductor", "ACSR 336")]
    [InlineData("Equipment", "Pole 12")]
    [InlineData("Phase", "A")]
    [InlineData("OBJECTID", "17")]
    [InlineData("Remarks", "fuse")]
    [InlineData("Switching time (shifts)", "1")]
    [InlineData("Repair time (shifts)", "")]
    public void A_column_that_changes_no_result_is_only_a_warning(string title, string value)
    {
        var result = Read(lines: $"id|from|to|failure_rate|{title}; L1|S|A|0.1|{value}; L2|A|B|0.2|{value}");
        Assert.Equal(Content(Read()), Content(result));
        Assert.Contains(title, Assert.Single(result.Report.Warnings));
    }

    [Theory]
    [InlineData("Rates", "Construction|MTTR (h); Overhead|4", "repair_hours")]
    [InlineData("Times", "Parameter|Value; Repair time (h)|4", "repair_hours")]
    [InlineData("Ties", "id|from|to; T|S|B", "more of the lines")]
    [InlineData("Reliability", "Line|Repair time (h); L1|4", "repair_hours")]
    public void A_sheet_with_what_the_tables_lack_stops_the_import(string name, string text, string cause)
    {
        Assert.Contains(cause, Problem(() => Read(more: Sheet(name, text))));
        Assert.Equal(
            Content(Read()),
            Content(Read(Buses, Lines, new() { Tables = [new() { Sheet = name, Ignore = true }] }, Sheet(name, text)))
        );
    }

    [Theory]
    [InlineData("id|source|kv|p_kw; S|yes|13800; A|||100; B", Lines, "13,800 kV")]
    [InlineData("id|source|kv|p_kw; S|yes|1; A|||100; B", Lines, "placeholder")]
    [InlineData("id|source|p_kw|customers; S|yes; A||0.4|180; B", Lines, "in MW")]
    [InlineData(Buses, "id|from|to|failure_rate; L1|S|A|200; L2|A|B|300", "SAIFI of about 500")]
    [InlineData(Buses, "id|from|to|length_km; L1|S|A|200; L2|A|B|300", "row 2, line 'L1': 200 km")]
    [InlineData(Buses, "id|from|to|Length; L1|S|A|2; L2|A|B|3", "states no unit")]
    public void The_implausible_gets_a_warning(string buses, string lines, string expected) =>
        Assert.Contains(expected, Assert.Single(Read(buses, lines).Report.Warnings));

    [Theory]
    [InlineData("|Budget (USD); |100", "|Cost; |2", 100, 2)]
    [InlineData("|Budget (k€); |0.1", "|Cost (EUR); |2", 100, 2)]
    [InlineData("|budget_crew|Budget (total); |100|100", "|Crew cost|NPV ($); |2|70", 100, 2)]
    public void A_single_resource_needs_no_name(string budget, string cost, double expectedBudget, double expectedCost)
    {
        var portfolio = ReadPortfolio(budget, cost).Portfolio;
        Assert.Equal(
            (expectedBudget, expectedCost),
            (portfolio.Years[0].Budgets.Single().Value, portfolio.Actions[0].Costs.Single().Value)
        );
    }

    [Theory]
    [InlineData("|Budget (USD); |100", "|Cost (R$); |2", "one currency")]
    [InlineData("|budget_a|budget_b|Total budget; |100|50|120", "|cost_a|cost_b; |2|1", "looks like a total")]
    [InlineData("|budget_capex|budget_crew; |100|50", "|cost_capex|Crew; |2|1", "'Crew'")]
    [InlineData("|budget_capex|Spending cap ($); |100|50", "|cost_capex; |2", "Spending cap")]
    [InlineData("|budget_capex; |100", "|cost_capex|Labour ($); |2|1", "Labour")]
    [InlineData("|budget_capex; |100", "|cost_capex|Minimum per year; |2|1", "Minimum")]
    public void A_cost_budget_or_limit_is_never_passed_over(string budget, string cost, string cause) =>
        Assert.Contains(cause, Problems(() => ReadPortfolio(budget, cost))[0].ToString());

    [Fact]
    public void Series_and_resources_may_stand_under_a_group_title()
    {
        var action = Importer
            .Read([
                SheetDraft.Workbook(
                    Sheet("settings", "name|value|unit; Discount rate|10|%"),
                    Sheet("years", "Year|Goal|Budget|; ||capex|crew; 2031|9|5|5; 2032|9|5|5 @ A1:A2 @ B1:B2 @ C1:D1"),
                    Sheet(
                        "actions",
                        "id|energy_value|market|Yearly market||Cost||Recovery|; |||2031|2032|capex|crew|1|2; a|1|9|5|4|3|2|7|6"
                    )
                ),
            ])
            .Portfolio.Actions[0];
        Assert.Equal([5, 4, 3, 2, 7, 6], [.. action.YearlyMarket, action.Costs["capex"], action.Costs["crew"], .. action.Recovery]);
    }

    [Fact]
    public void The_result_tells_an_empty_column_from_an_absent_one()
    {
        var given = Read(lines: "id|from|to|Repair time (h)|Device; L1|S|A; L2|A|B").Given;
        Assert.True(given.Has("lines", "repair_hours") && given.Has("lines", "to_device"));
        Assert.False(given.Has("lines", "failure_rate") || given.HasTable("equipment"));

        var json = Samples.Read("a.json", """{ "buses": [ { "id": "S", "pKw": null } ], "lines": [], "equipment": [] }""").Given;
        Assert.True(json.Has("buses", "p_kw") && json.HasTable("equipment"));
        Assert.False(json.Has("buses", "kv") || json.HasTable("levels"));
        Assert.Null(Load("feeder.m").Given);
    }

    private static ImportResult ReadPortfolio(string budget, string cost) =>
        Importer.Read([
            SheetDraft.Workbook(
                Sheet("settings", "name|value; discount_rate|0.1"),
                Sheet("years", "year|goal" + budget.Replace("; ", "; 1|800")),
                Sheet("actions", "id|energy_value|market|yearly_market_1|recovery_1" + cost.Replace("; ", "; a|1|9|9|5"))
            ),
        ]);
}
