namespace GridPlan.Cli.Tests.Files;

public class LoopOfferTests
{
    [Theory]
    [InlineData("--open-lines ab", 15, "were opened")]
    [InlineData("--sound-sources-only", 5, "1 of 2 sources")]
    public async Task A_refusal_names_flags_that_give_a_result_with_a_warning(string flags, double loadKw, string warning)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.PathOf("buses.csv"), "id,source,p_kw\ns,1,0\na,0,5\nb,0,5\nt,1,0\nc,0,5");
        File.WriteAllText(folder.PathOf("lines.csv"), "id,from,to,length_km\nsa,s,a,1\nab,a,b,1\nsb,s,b,1\ntc,t,c,1");

        var refusal = await CliRun.Of(["reliability", folder.Path]);
        var result = await CliRun.Json(["reliability", folder.Path, .. flags.Split(' ')]);

        Assert.Equal(2, refusal.ExitCode);
        Assert.Contains(flags, refusal.Error);
        Assert.Equal(loadKw, (double)result["loadKw"]);
        Assert.Contains(warning, Assert.Single(result["warnings"].AsArray().GetValues<string>()));
    }
}
