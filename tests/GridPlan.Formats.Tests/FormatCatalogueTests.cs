using GridPlan.Formats.Catalogue;
using GridPlan.Formats.Files;
using GridPlan.Formats.Zip;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests;

public class FormatCatalogueTests
{
    [Fact]
    public void Every_format_has_one_reader() =>
        Assert.Equal(Enum.GetValues<ImportFormat>(), FormatCatalogue.All.Select(reader => reader.Format).Order());

    [Fact]
    public void Every_format_has_a_page_that_names_its_extensions_and_options() =>
        Assert.All(
            FormatCatalogue.All,
            reader =>
            {
                var page = $"formats/{reader.Format.ToString().ToLowerInvariant()}.md";
                Assert.Contains($"({page})", File.ReadAllText(Repository.PathOf("docs/formats.md")));
                var text = File.ReadAllText(Repository.PathOf($"docs/{page}"));
                Assert.Contains("## What is dropped", text);
                Assert.All(reader.Extensions, extension => Assert.Contains($"`{extension}`", text));
                Assert.All(reader.Options, option => Assert.Contains($"--{option.Name}", text));
            }
        );

    [Theory]
    [InlineData("feeder.pos", ImportFormat.Reds)]
    [InlineData("feeder.switch", ImportFormat.Switch)]
    [InlineData("feeder.m", ImportFormat.Matpower)]
    [InlineData("pandapower.json", ImportFormat.Pandapower)]
    [InlineData("network-v1.geojson", ImportFormat.Geojson)]
    [InlineData("network-v1.json", ImportFormat.Json)]
    [InlineData("network-v1.xlsx", ImportFormat.Xlsx)]
    public void A_format_is_recognised_under_any_name(string fixture, ImportFormat expected)
    {
        foreach (var name in (string[])[fixture, "download", "export.txt"])
            Assert.Equal(expected, Importer.Read([new InputFile(name, File.ReadAllBytes(PathOf(fixture)))]).Report.Format);
    }

    [Fact]
    public void An_unknown_format_is_answered_with_every_known_one()
    {
        var problem = Problem(() => Read("a.doc", "Dear reader"));
        Assert.All(FormatCatalogue.All, reader => Assert.Contains(reader.Extensions[0], problem));
    }

    [Fact]
    public void A_file_on_disk_reaches_its_neighbours_and_an_upload_or_a_zip_only_its_own_files()
    {
        using var folder = new TemporaryFolder();
        Directory.CreateDirectory(folder.PathOf("feeder"));
        File.WriteAllText(folder.PathOf("Codes.txt"), "codes");
        File.WriteAllText(folder.PathOf("feeder/master.txt"), "master");
        var master = InputFile.Load(folder.PathOf("feeder/master.txt"))[0];
        OutputFile[] packed = [new("a/master.txt", "", master.Content), new("Lines.txt", "", master.Content)];
        File.WriteAllBytes(folder.PathOf("feeder/model.zip"), ZipPackage.Pack(packed));

        using var disk = FileSet.FromPath(master.Name);
        Assert.Equal(5, disk.Find(@"..\codes.TXT").Load().Content.Length);
        Assert.Null(disk.Find("missing/codes.txt"));

        using var upload = FileSet.FromUpload([master]);
        Assert.NotNull(upload.Find("MASTER.txt"));
        Assert.Null(upload.Find("../Codes.txt"));
        Assert.Null(upload.Find(folder.PathOf("Codes.txt")));

        using var zip = FileSet.FromPath(folder.PathOf("feeder/model.zip"));
        Assert.Equal("Lines.txt", zip.Find(@"..\lines.txt", zip.Find("a/master.txt")).Path);
        Assert.Null(zip.Find("../Lines.txt"));
        Assert.Null(zip.Find("../Codes.txt"));
        Assert.Null(zip.Find(folder.PathOf("Codes.txt")));
    }
}
