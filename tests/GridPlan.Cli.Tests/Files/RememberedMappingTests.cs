namespace GridPlan.Cli.Tests.Files;

public class RememberedMappingTests
{
    [Fact]
    public async Task The_next_import_into_a_network_is_read_with_its_mapping()
    {
        using var folder = new TemporaryFolder();
        using var data = new TemporaryFolder();
        using var server = await ServerProcess.StartAsync(["--data", data.Path]);
        var map = folder.Write(
            "map.json",
            """{ "tables": [ { "table": "lines", "columns": [ { "header": "Length", "unit": "ft" } ] } ] }"""
        );
        folder.Write("buses.csv", "id,source,p_kw\nS,true,0\nA,false,10\n");
        folder.Write("lines.csv", "id,from,to,Length\na,S,A,1000\n");
        await CliRun.Json("import", folder.Path, "--name", "Valley", "--map", map, "--server", server.Url);
        folder.Write("lines.csv", "id,from,to,Length\na,S,A,1100\n");

        var run = await CliRun.Of("import", folder.Path, "--into", "Valley", "--server", server.Url);

        Assert.Contains("mapping of the last import", run.Error);
        Assert.Contains("0.33528", (await CliRun.Of("diff", "Valley@1", "Valley", "--server", server.Url)).Out);
    }
}
