using System.Diagnostics;
using System.IO.Compression;
using GridPlan.Formats;
using GridPlan.Testing;
using GridPlan.Testing.Gis;

namespace GridPlan.Benchmarks.Formats;

/// <summary>Imports zipped geodatabases from the disk, as they are published, with topology, validation and the report.</summary>
internal sealed class BdgdSuite : IBenchmarkSuite
{
    private const int Rounds = 3;

    private static readonly SyntheticBdgd Large = new(Feeders: 500, SegmentsPerFeeder: 1000, CustomersPerTransformer: 30);
    private static readonly SyntheticBdgd Small = Large with { Feeders = Large.Feeders / 10 };

    public string Name => "bdgd";

    public string Summary =>
        "A synthetic BDGD of 500,000 segments and 3 million customers against a tenth. Argument: a folder to keep them in.";

    public Task RunAsync(string[] args)
    {
        using var temporary = new TemporaryFolder();
        var folder = args.FirstOrDefault() ?? temporary.PathOf("");
        var (small, large) = (ZipOf(Small, folder), ZipOf(Large, folder));
        Import(small, Small);
        Import(small, Small);
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (Small: Import(small, Small), Large: Import(large, Large))).ToList();
        var (tenth, whole) = (Measure.Median(rounds.Select(round => round.Small)), Measure.Median(rounds.Select(round => round.Large)));
        Measure.Table(
            "BDGD import",
            ["A tenth, s", "Whole, s", "Ratio", "Peak memory, MB"],
            [
                [$"{tenth:0.00}", $"{whole:0.00}", $"{whole / tenth:0.0}", $"{Measure.PeakMegabytes:0}"],
            ]
        );
        return Task.CompletedTask;
    }

    private static string ZipOf(SyntheticBdgd utility, string folder)
    {
        var path = Path.Combine(folder, $"{utility.Feeders}.gdb");
        if (!File.Exists(path + ".zip"))
        {
            utility.Write(path);
            ZipFile.CreateFromDirectory(path, path + ".zip", CompressionLevel.Fastest, includeBaseDirectory: true);
            Directory.Delete(path, recursive: true);
        }

        return path + ".zip";
    }

    private static double Import(string path, SyntheticBdgd utility)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var clock = Stopwatch.StartNew();
        var totals = Importer.ReadPath(path).Report.Network;
        var isRight =
            totals.Radial
            && totals.Ties == utility.Feeders / 2
            && totals.Customers == utility.Transformers * utility.CustomersPerTransformer;
        return isRight ? clock.Elapsed.TotalSeconds : throw new InvalidOperationException("Misread.");
    }
}
