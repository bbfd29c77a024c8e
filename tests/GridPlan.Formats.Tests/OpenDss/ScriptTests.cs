using static GridPlan.Formats.Tests.OpenDss.Scripts;

namespace GridPlan.Formats.Tests.OpenDss;

public class ScriptTests
{
    [Theory]
    [InlineData("New Load.a bus1=s kw=100 pf=0.8", 100, 75)]
    [InlineData("NEW object=LOAD.a Bus = s, kW = (50 2 *), kvar = {3 sqr} // kw=1", 100, 9)]
    [InlineData("new load.a 3 s 12.47 100 -0.8 ! by position, leading", 100, -75)]
    [InlineData("new \"load.a\" bus1='s'\n~kva=125\nmore pf=0.8", 100, 75)]
    [InlineData("new load.a bus1=s xfkva=500 pf=0.8\nLoad.A.AllocationFactor=0.25", 100, 75)]
    [InlineData("new load.a bus1=s xfkva=500 pf=0.8\nset allocationfactors=0.25", 100, 75)]
    [InlineData("new load.a bus1=s kwh=24000 kwhdays=20 cfactor=2 pf=1", 100, 0)]
    [InlineData("new load.a bus1=s kw=4 kvar=3\nedit load.a kw=100", 100, 75)]
    [InlineData("new load.a bus1=s kw=50 pf=0.8\nnew load.b bus1=s like=a", 100, 75)]
    [InlineData("new load.a1 bus1=s pf=1\nnew load.b bus1=s kw=1 pf=1\nbatchedit load.a.* kw=99", 100, 0)]
    [InlineData("var @p=100\nnew load.a bus1=s kw=@p pf=1", 100, 0)]
    [InlineData("/* old\nnew load.z bus1=s\n*/\nnew load.a bus1=s kw=100 pf=1\nnew load.b bus1=s\ndisable load.b", 100, 0)]
    [InlineData("new load.z bus1=s\nclear\n" + Circuit + "new load.a bus1=s kw=100 pf=1", 100, 0)]
    public void A_load_is_read_however_it_is_written(string script, double kw, double kvar)
    {
        var bus = Parse(script).Bus("s");
        Assert.Equal(kw, bus.PKw.Value, 1e-9);
        Assert.Equal(kvar, bus.QKvar.Value, 1e-9);
    }

    [Theory]
    [InlineData("nwe load.a bus1=s", "row 2", "no command")]
    [InlineData("new laod.a bus1=s", "row 2", "Did you mean Load?")]
    [InlineData("new load.a bus1=s\n~ kvra=5", "row 3", "Did you mean kvar?")]
    [InlineData("new load.a bus1=s kw=1O0", "kw", "not a usable number")]
    [InlineData("new load.a bus1=s kw=(1 0 /)", "kw", "not a usable number")]
    [InlineData("new load.a kw=5", "row 2", "names no bus")]
    [InlineData("new line.a s b linecode=none", "row 2", "no LineCode 'none'")]
    [InlineData("new line.a s b units=yd", "units", "no unit of length")]
    [InlineData("new linecode.a rmatrix=[1|0 1]", "rmatrix", "too small for 3 phases")]
    [InlineData("new fuse.a line.gone", "row 2", "no Line 'gone'")]
    [InlineData("redirect lines.dss", "row 2", "as a zip")]
    [InlineData("redirect m.dss", "row 2", "cycle")]
    public void A_mistake_is_named_with_its_place(string script, string place, string cause)
    {
        var problem = Refusal(script);
        Assert.Contains(place, problem);
        Assert.Contains(cause, problem);
    }

    [Fact]
    public void Nothing_is_run_and_what_is_left_out_is_listed()
    {
        var result = Import("new isource.i bus1=s\n~ amps=5\nnew load.a bus1=s colour=red\nDOScmd echo\nexport voltages\nreduce");
        Assert.Contains(result.Report.Conversions, note => note.EndsWith("not run: doscmd, export.", StringComparison.Ordinal));
        result.Warns("Isource objects were left out (1): 'i'");
        result.Warns("'Load.a.colour'");
        result.Warns("reduce changes the circuit");
    }

    [Theory]
    [InlineData(@"Parts\LOADS")]
    [InlineData("(parts/loads.dss)")]
    [InlineData(@"""C:\Users\An Engineer\model\parts\loads.dss""")]
    [InlineData("/home/engineer/model/parts/loads.dss")]
    public void A_file_is_found_as_other_machines_name_it(string reference) =>
        Assert.Equal(
            7,
            ImportZip(
                null,
                ("x/Master.dss", $"{Circuit}redirect {reference}"),
                ("x/parts/loads.dss", "new load.a bus1=s kw=7")
            ).Report.Network.LoadKw
        );

    [Fact]
    public void An_upload_cannot_reach_the_disk()
    {
        using var folder = new TemporaryFolder();
        var path = folder.PathOf("loads.dss");
        File.WriteAllText(path, "new load.a bus1=s kw=7");
        File.WriteAllText(folder.PathOf("m.dss"), $"{Circuit}redirect \"{path}\"");
        Assert.Equal(7, Importer.ReadPath(folder.PathOf("m.dss")).Report.Network.LoadKw);
        foreach (var reference in (string[])[path, Path.GetRelativePath(".", path)])
        {
            Assert.Contains("is not there", Refusal($"redirect \"{reference}\""));
            Assert.Contains("is not there", Samples.Problem(() => ImportZip(null, ("m.dss", $"{Circuit}compile \"{reference}\""))));
            Import($"buscoords \"{reference}\"").Warns("is not there");
        }
    }

    [Theory]
    [InlineData(40, 1, "nested more than 32 deep")]
    [InlineData(20, 9, "more than 10,000 times")]
    public void Files_that_call_each_other_without_end_are_refused(int depth, int calls, string cause)
    {
        var chain = Enumerable.Range(0, depth).Select(i => ($"{i}.dss", string.Concat(Enumerable.Repeat($"redirect {i + 1}\n", calls))));
        Assert.Contains(
            cause,
            Samples.Problem(() => ImportZip(null, [("master.dss", Circuit + "redirect 0"), .. chain, ($"{depth}.dss", "!")]))
        );
    }

    [Fact]
    public void The_master_is_the_outermost_script_that_redirects_to_the_circuit()
    {
        (string, string)[] files =
        [
            ("source.dss", Circuit),
            ("feeder.dss", "redirect source\nnew load.a bus1=s kw=7"),
            ("run.dss", "compile feeder\nload.a.kw=9"),
        ];
        Assert.Equal(7, ImportZip(null, files).Report.Network.LoadKw);
        Assert.Equal(9, ImportZip(new() { Master = "run.dss" }, files).Report.Network.LoadKw);
        Assert.Contains("--master", Samples.Problem(() => ImportZip(null, [.. files, ("other.dss", Circuit)])));
    }

    [Fact]
    public void A_folder_of_tables_stays_tables_beside_a_script()
    {
        var result = ImportZip(null, ("buses.csv", "id\na"), ("lines.csv", "id,from,to"), ("network.dss", Circuit));
        Assert.Equal(ImportFormat.Csv, result.Report.Format);
    }

    [Fact]
    public void A_model_on_disk_is_packed_with_every_file_that_it_reached()
    {
        var read = Samples.Load("opendss");
        var (zip, start) = read.Bundle.Pack();
        Assert.Equal(Samples.Content(read), Samples.Content(Importer.Read([zip], new() { Master = start })));
    }

    [Fact]
    public void A_problem_of_the_network_names_the_file_that_holds_the_element()
    {
        var problem = Samples.Problem(() =>
            ImportZip(
                null,
                ("master.dss", $"{Circuit}new line.a s a\nredirect more\nnew line.c b c"),
                ("more.dss", "\nnew line.b a b r1=-1")
            )
        );
        Assert.Contains("more.dss, row 2", problem);
    }
}
