using System.Globalization;
using System.IO.Compression;
using System.Text;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis.Coordinates;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Gis.Topology;
using GridPlan.Model;
using static GridPlan.Formats.Tests.Samples;

namespace GridPlan.Formats.Tests.Gis;

/// <summary>The fixtures are the layers of scenarios/gis-layers as GDAL writes them, with heights and in other systems.</summary>
public class LayerFileTests
{
    private static readonly Ground Earth = new(IsOnEarth: true);

    private static List<InputFile> Unpacked(string fixture)
    {
        using var zip = ZipFile.OpenRead(PathOf($"gis/{fixture}.zip"));
        return
        [
            .. zip
                .Entries.Where(entry => entry.Length > 0)
                .Select(entry =>
                {
                    using var content = new BinaryReader(entry.Open());
                    return new InputFile(entry.Name, content.ReadBytes((int)entry.Length));
                }),
        ];
    }

    [Theory]
    [InlineData("shapefiles", ImportFormat.Shapefile)]
    [InlineData("geopackage", ImportFormat.Geopackage)]
    [InlineData("geodatabase", ImportFormat.Geodatabase)]
    public void Every_kind_of_file_gives_the_same_network_as_a_zip_a_folder_and_an_upload(string fixture, ImportFormat format)
    {
        using var folder = new TemporaryFolder();
        ZipFile.ExtractToDirectory(PathOf($"gis/{fixture}.zip"), folder.PathOf("layers"));
        var path = Directory.GetFileSystemEntries(folder.PathOf("layers")).Single();
        var expected = Importer.ReadPath(Repository.PathOf("scenarios/gis-layers")).Network;

        foreach (var imported in new[] { Load($"gis/{fixture}.zip"), Importer.ReadPath(path), Importer.Read(InputFile.Load(path)) })
        {
            Assert.Equal(format, imported.Report.Format);
            Assert.Equal(expected.Lines.Select(Essence), imported.Network.Lines.Select(Essence));
            Assert.All(expected.Buses.Zip(imported.Network.Buses), pair =>
                Assert.True(
                    Earth.Metres(new(pair.First.X.Value, pair.First.Y.Value), new(pair.Second.X.Value, pair.Second.Y.Value)) < 0.05
                        && pair.First.PKw == pair.Second.PKw
                )
            );
        }

        static object Essence(Model.Networks.Line line) =>
            (line.Id, line.From, line.To, line.FromDevice, line.NormallyOpen, Math.Round(line.ROhm.Value, 3));
    }

    [Theory]
    [InlineData("shapefiles", 400)]
    [InlineData("geopackage", 100)]
    [InlineData("geodatabase", 800)]
    public void A_damaged_file_is_read_or_refused_and_never_crashes(string fixture, int rounds)
    {
        var files = Unpacked(fixture).FindAll(file => !System.Text.RegularExpressions.Regex.IsMatch(file.Name, "^a0000000[2-8]|indexes$"));
        var refusals = 0;
        for (var seed = 0; seed < rounds; seed++)
        {
            var random = new Random(seed);
            var victim = random.Next(files.Count);
            var bytes = files[victim].Content.ToArray();
            var used = Enumerable.Range(0, bytes.Length).Where(at => at < 64 || bytes[at] != 0).ToList();
            for (var hits = random.Next(1, 6); hits > 0; hits--)
                bytes[used[random.Next(used.Count)]] = (byte)(random.Next(3) == 0 ? 0xFF : random.Next(256));
            var damaged = files.Select(
                (file, index) =>
                    index == victim ? file with { Content = seed % 10 == 0 ? bytes[..random.Next(bytes.Length)] : bytes } : file
            );

            var failure = Record.Exception(() => Content(Importer.Read([.. damaged])));
            Assert.True(failure is null or InvalidInputException, $"Seed {seed}, {files[victim].Name}: {failure}");
            refusals += failure is null ? 0 : 1;
        }

        Assert.InRange(refusals, rounds / 20, rounds - 1);
    }

    [Theory]
    [InlineData("ANSI 1251", false, "Река")]
    [InlineData("UTF-8", false, "Ðåêà")]
    [InlineData("UTF-8", true, "Река")]
    public void A_shapefile_has_the_code_page_that_it_or_the_option_states(string cpg, bool hasOption, string name)
    {
        var files = Unpacked("shapefiles")
            .ConvertAll(file =>
                file.Name switch
                {
                    "substation.cpg" => Input(file.Name, cpg),
                    "substation.dbf" => file with
                    {
                        Content = Encoding.Latin1.GetBytes(
                            Replace(Encoding.Latin1.GetString(file.Content.Span), "Riverside", "Ðåêà     ")
                        ),
                    },
                    _ => file,
                }
            );

        var imported = Importer.Read(files, new() { Encoding = hasOption ? "windows-1251" : null });
        Assert.Equal(name, imported.Network.Buses.Single(bus => bus.Source).Name);
        Assert.Equal(name != "Река", imported.Report.Warnings.Any(warning => warning.Contains("--encoding")));
    }

    [Fact]
    public void A_missing_companion_is_named_or_made_up_for()
    {
        ImportResult Without(string ending) =>
            Importer.Read(Unpacked("shapefiles").FindAll(file => !file.Name.EndsWith(ending, StringComparison.Ordinal)));

        Assert.Contains("switches.dbf is missing", Problem(() => Without("switches.dbf")));
        Assert.True(Without(".shx").Report.Network.Radial);
        Assert.Contains(Without("transformers.prj").Report.Warnings, warning => warning.Contains("that of mv_lines"));
        Assert.False(Without(".prj").Report.Network.Geographic);
    }

    /// <summary>Each row has a point as PROJ projects it, the point, and the system's text. Datums are good to some metres.</summary>
    [Fact]
    public void Coordinates_agree_with_an_independent_implementation() =>
        Assert.All(File.ReadAllLines(PathOf("gis/systems.tsv")).Select(row => row.Split('\t')), row =>
        {
            var numbers = Array.ConvertAll(row[..4], text => double.Parse(text, CultureInfo.InvariantCulture));
            var system = CoordinateSystem.Parse(row[4]);
            var isModern = row[4].Contains("6378137", StringComparison.Ordinal);
            var metres = Earth.Metres(system.Convert(new(numbers[0], numbers[1])).Value, new(numbers[2], numbers[3]));
            Assert.True(
                system.IsOnEarth
                    && metres
                        < (
                            isModern ? 0.01
                            : system.Doubt is null ? 10
                            : 500
                        ),
                $"{system.Name}: {metres} m"
            );
        });

    [Theory]
    [InlineData("urn:ogc:def:crs:EPSG::31982", -51)]
    [InlineData("EPSG:32719", -69)]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/28355", 147)]
    [InlineData("""PROJCRS["ETRS89 / UTM zone 32N",BASEGEOGCRS["ETRS89",ID["EPSG",4258]],ID["EPSG",25832]]""", 9)]
    public void A_zone_is_known_by_its_code(string code, double meridian) =>
        Assert.Equal(meridian, CoordinateSystem.Parse(code).Convert(new(500_000, 6_000_000)).Value.X, 1e-9);

    [Fact]
    public void A_folder_of_tables_stays_that_when_a_map_is_exported_into_it()
    {
        var network = Importer.ReadPath(Repository.PathOf("scenarios/gis-layers")).Network;
        OutputFile[] files = [.. Exporter.Write(network, ExportFormat.Csv), .. Exporter.Write(network, ExportFormat.Gpkg)];
        using var zip = FileSet.FromUpload([new("all.zip", Exporter.Zip(files, "all").Content)]);
        Assert.False(LayerSet.IsIn(zip));
    }
}
