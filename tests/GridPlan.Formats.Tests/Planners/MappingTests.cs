using GridPlan.Model.Networks;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests.Planners;

public class MappingTests
{
    private const string Mapping = """
        { "tables": [
          { "table": "buses", "sheet": "Węzły", "columns": [
              { "header": "Węzeł", "field": "id" }, { "header": "#B", "field": "source", "values": [ { "text": "tak", "means": "yes" } ] },
              { "header": "Moc (MVA)", "field": "s_kva" } ],
            "constants": [ { "field": "power_factor", "value": "0.8" } ] },
          { "table": "lines", "sheet": "Linie", "columns": [
              { "header": "Odcinek", "field": "id" }, { "header": "Od", "field": "from" }, { "header": "Do", "field": "to" },
              { "header": "Długość", "field": "length_km", "unit": "m" }, { "header": "Awarie", "field": "failure_rate", "factor": 0.2 },
              { "header": "Łącznik", "field": "device", "values": [ { "text": "W", "means": "breaker" } ] } ] } ] }
        """;

    private static readonly InputFile[] Polish =
    [
        Input("Węzły.csv", "Sieć 2031\nWęzeł;Zasilanie;Moc (MVA)\nS;tak;\nA;;0,5"),
        Input("Linie.csv", "Odcinek;Od;Do;Długość;Awarie;Łącznik\nL;S;A;2000;3;w"),
    ];

    [Fact]
    public void A_mapping_reads_a_file_in_an_unknown_language()
    {
        var network = Importer.Read(Polish, With(Mapping)).Network;
        Assert.Equal((true, 400, 300), (network.Buses[0].Source, network.Buses[1].PKw, network.Buses[1].QKvar));
        Assert.Equal((2, 0.6, Device.Breaker), (network.Lines[0].LengthKm, network.Lines[0].FailureRate, network.Lines[0].FromDevice));
    }

    [Fact]
    public void A_preview_shows_sheets_that_nothing_is_known_of_with_every_choice()
    {
        var preview = Importer.Preview(Polish);
        Assert.Null(preview.Kind);
        Assert.NotEmpty(preview.Problems);
        Assert.Equal((2, null), (preview.Sheets[0].HeaderRow, preview.Sheets[0].Table));
        Assert.Equal(["Węzeł", "Zasilanie", "Moc (MVA)"], preview.Sheets[0].Columns.Select(column => column.Header));
        Assert.Equal(["A", "", "0,5"], preview.Sheets[0].Rows[1]);
        Assert.Equal(Enum.GetValues<ImportKind>(), preview.Tables.Select(table => table.Kind).Distinct());

        var settled = Importer.Preview(Polish, With(Mapping));
        Assert.Empty(settled.Problems);
        Assert.Equal(("s_kva", "MVA"), (settled.Sheets[0].Columns[2].Field, settled.Sheets[0].Columns[2].Unit));
        Assert.Equal(Content(Importer.Read(Polish, With(Mapping))), Content(Importer.Read(Polish, new() { Mapping = settled.Mapping })));
    }

    [Fact]
    public void A_saved_guess_does_not_settle_what_stopped_the_import()
    {
        InputFile[] files = [Input("buses.csv", "id,Load,Remarks\nA,0.4,new"), Input("lines.csv", "id,from,to")];
        var preview = Importer.Preview(files);
        Assert.Equal([false, true, false], preview.Sheets[0].Columns.Select(column => column.Problem is not null));
        Assert.Contains("'Load' was not read", Problem(() => Importer.Read(files, With(preview.Mapping.ToJson()))));
    }

    [Fact]
    public void Every_unit_on_offer_converts_to_its_field() =>
        Assert.All(
            Schema
                .DocumentSchema.All.SelectMany(document => document.Tables)
                .SelectMany(table => table.Columns.Concat(Headers.HelperColumns.Of(table))),
            column => Assert.All(Headers.UnitChoices.Of(column), unit => Assert.NotNull(Words.Measure.Parse(unit)?.FactorTo(column)))
        );

    [Theory]
    [InlineData("\"length_km\"", "\"lenght_km\"", "Did you mean 'length_km'?")]
    [InlineData("\"unit\": \"m\"", "\"unit\": \"kW\"", "'kW' does not convert")]
    [InlineData("\"unit\": \"m\"", "\"unit\": \"rods\"", "'rods' is unknown")]
    [InlineData("\"unit\"", "\"units\"", "map.json, row 8")]
    [InlineData("\"table\": \"lines\"", "\"table\": \"line\"", "Did you mean 'lines'?")]
    [InlineData("\"table\": \"lines\"", "\"table\": \"buses\"", "mapped twice")]
    [InlineData("0.2", "-1", "not positive")]
    [InlineData("\"breaker\"", "\"lever\"", "is unknown")]
    [InlineData("\"field\": \"failure_rate\"", "\"field\": \"length_km\"", "appears twice")]
    [InlineData("\"constants\": [", "\"constants\": [ null,", "null")]
    [InlineData("\"0.8\"", "\"high\"", "not a number")]
    public void A_mistake_in_a_mapping_is_refused(string old, string replacement, string cause)
    {
        Assert.Contains(Problems(() => Importer.Read(Polish, With(Replace(Mapping, old, replacement)))), problem =>
            problem.ToString().Contains(cause)
        );
        if (!cause.StartsWith("map.json", StringComparison.Ordinal))
            Assert.NotEmpty(Importer.Preview(Polish, With(Replace(Mapping, old, replacement))).Problems);
    }

    [Fact]
    public void A_mapping_that_a_format_cannot_use_is_named() =>
        Assert.Contains(Load("network-v1.json", With(Mapping)).Report.Warnings, warning => warning.Contains("mapping was not used"));

    private static ImportOptions With(string json) => new() { Mapping = ImportMapping.Parse(Input("map.json", json)) };
}
