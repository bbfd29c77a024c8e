using System.Text.Json.Nodes;
using static GridPlan.Api.Tests.Ladder;

namespace GridPlan.Api.Tests;

public sealed class MappingTests(SharedServer shared) : IDisposable
{
    private const string Saved = """
        // A comment, as people write them.
        { "tables": [ { "table": "lines", "columns": [ { "header": "Mending", "field": "repair_hours", "unit": "min" } ] } ] }
        """;

    private static readonly JsonNode Mapping = JsonNode.Parse(Saved[Saved.IndexOf('{')..]);

    private readonly GraphQLClient _client = shared.NewWorkspace();

    public void Dispose() => _client.Dispose();

    [Fact]
    public async Task A_preview_names_the_column_that_stops_an_import_until_a_mapping_settles_it()
    {
        const string Query = """
            query($files: [FileInput!]!, $options: ImportOptionsInput) { previewFiles(files: $files, options: $options) {
              problems { message } sheets { sheet rows columns { header field problem } } mapping { json } } }
            """;
        var files = Tables(lines: Lines.Replace("repair_hours", "Repair (fortnights)"));
        var ignoring = new { tables = new[] { new { table = "lines", columns = new[] { new { header = "#H", ignore = true } } } } };

        var stopped = await _client.SendAsync(Query, new { files });
        var settled = await _client.SendAsync(Query, new { files, options = new { mapping = ignoring } });

        Assert.Contains("Repair (fortnights)", stopped.Text("problems.0.message"));
        Assert.Equal(("lines", "a1"), (stopped.Text("sheets.1.sheet"), stopped.Text("sheets.1.rows.0.0")));
        Assert.NotNull(stopped.At("sheets.1.columns.7.problem"));
        Assert.Empty(settled["problems"].AsArray());
        Assert.Contains("\"ignore\": true", settled.Text("mapping.json"));
    }

    [Fact]
    public async Task A_saved_mapping_is_read_and_a_misspelt_one_refused_by_row()
    {
        const string Query = "query($file: FileInput!) { readMapping(file: $file) { tables { columns { unit } } } }";

        var read = await _client.SendAsync(Query, new { file = new { name = "map.json", content = Saved } });
        var refused = await _client.PostAsync(Query, new { file = new { name = "map.json", content = Saved.Replace("unit", "units") } });

        Assert.Equal("min", read.Text("tables.0.columns.0.unit"));
        Assert.StartsWith("map.json, row 2", refused.Text("errors.0.message"));
    }

    [Fact]
    public async Task A_network_remembers_its_mapping_through_commits_and_previews_until_it_is_given_another()
    {
        var input = new
        {
            name = "Ladder",
            files = InMinutes(120),
            options = new { mapping = Mapping },
        };
        var first = (await _client.DoAsync("importNetwork", input, "network { head { id } }")).Text("network.head.id");
        var networkId = PlannerSteps.OwnerOf(first);
        var revised = await _client.ReviseAsync(first, Load("A1", 100.5));

        var preview = await _client.SendAsync(
            "query($input: PreviewReimportInput!) { previewReimport(input: $input) { report { mapping { json } } } }",
            new { input = new { networkId, files = InMinutes(60) } }
        );
        var second = await ReimportAsync(revised, InMinutes(60), null);
        var third = await ReimportAsync(second.Text("id"), InMinutes(30), new { decimalSeparator = "POINT" });
        var forgotten = await ReimportAsync(third.Text("id"), Tables(), new { mapping = new { tables = Array.Empty<object>() } });

        Assert.Contains("Mending", preview.Text("report.mapping.json"));
        Assert.Equal(
            [80, 40, 160],
            [.. new[] { second, third, forgotten }.Select(version => Math.Round(version.Number("reliability.eensKwh"), 6))]
        );
        Assert.Contains("Mending", (await _client.GetAsync("networkVersion", revised, "mapping { json }")).Text("mapping.json"));
        Assert.Null(forgotten["mapping"]);
    }

    [Fact]
    public async Task A_portfolio_remembers_its_mapping()
    {
        var mapping = JsonNode.Parse("""{ "tables": [ { "table": "years", "columns": [ { "header": "goal", "factor": 2 } ] } ] }""");
        var tables = Formats.Exporter.Write(
            Formats.Importer.ReadPath(Repository.PathOf("scenarios/loss-reduction/portfolio.json")),
            Formats.ExportFormat.Csv
        );
        var files = tables.Select(table => new { name = table.Name, base64 = Convert.ToBase64String(table.Content.Span) }).ToList();
        var input = new
        {
            name = "Actions",
            files,
            options = new { mapping },
        };
        var head = (await _client.DoAsync("importPortfolio", input, "portfolio { head { id } }")).Text("portfolio.head.id");

        var again = new
        {
            portfolioId = PlannerSteps.OwnerOf(head),
            expectedVersionId = head,
            files,
        };
        var second = await _client.DoAsync("reimportPortfolio", again, "version { changes { totalCount } mapping { json } }");

        Assert.Equal(0, second.Number("version.changes.totalCount"));
        Assert.Contains("factor", second.Text("version.mapping.json"));
    }

    private static object[] InMinutes(int minutes) =>
        Tables(lines: Lines.Replace("repair_hours", "Mending").Replace(",2,", $",{minutes},"));

    private async Task<JsonNode> ReimportAsync(string expectedVersionId, object[] files, object options)
    {
        var input = new
        {
            networkId = PlannerSteps.OwnerOf(expectedVersionId),
            expectedVersionId,
            files,
            options,
        };
        return (await _client.DoAsync("reimportNetwork", input, "version { id mapping { json } reliability { eensKwh } }"))["version"];
    }
}
