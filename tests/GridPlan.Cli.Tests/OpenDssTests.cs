namespace GridPlan.Cli.Tests;

public class OpenDssTests
{
    [Fact]
    public async Task A_master_file_takes_its_parts_to_a_server_and_comes_back_as_one_script()
    {
        using var folder = new TemporaryFolder();
        using var server = await ServerProcess.StartAsync(["--data", folder.PathOf("data")]);
        var master = Repository.PathOf("tests/GridPlan.Formats.Tests/Fixtures/opendss/Master.dss");
        var exported = folder.PathOf("mill.dss");

        await CliRun.Json(["import", master, "--name", "Mill", "--server", server.Url]);
        await CliRun.Json(["export", "Mill", "-o", exported, "--server", server.Url]);

        var before = await CliRun.Json(["powerflow", master]);
        var after = await CliRun.Json(["powerflow", exported]);
        Assert.Equal(before.Number("lossesKw"), after.Number("lossesKw"), 1e-6);
    }
}
