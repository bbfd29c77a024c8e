using System.Diagnostics;
using System.Text;
using GridPlan.Analysis.Outages;
using GridPlan.Formats.Outages;
using GridPlan.Testing;

namespace GridPlan.Benchmarks.Outages;

/// <summary>Reads synthetic logs in ANEEL's layout from the disk, and computes their indices.</summary>
internal sealed class OutageLogSuite : IBenchmarkSuite
{
    private const int LargeRows = 2_000_000;
    private const int Rounds = 3;

    public string Name => "outages";

    public string Summary => "An outage log of 2 million rows against a tenth of it.";

    public Task RunAsync(string[] args)
    {
        using var folder = new TemporaryFolder();
        int[] sizes = [LargeRows / 10, LargeRows];
        var paths = Array.ConvertAll(sizes, rows => Write(folder.PathOf($"{rows}.csv"), rows));
        Seconds(paths[0]);
        Seconds(paths[0]);
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(paths, Seconds)).ToList();
        double Median(int size) => Measure.Median(rounds.Select(round => round[size]));
        Measure.Table(
            $"Outage logs, with a peak working set of {Measure.PeakMegabytes:N0} MB",
            ["Rows", "File, MB", "Seconds", "Over the tenth"],
            sizes.Select(string[] (rows, size) =>
                [$"{rows:N0}", $"{new FileInfo(paths[size]).Length / 1e6:N0}", $"{Median(size):0.00}", $"{Median(size) / Median(0):0.0}"]
            )
        );
        return Task.CompletedTask;
    }

    private static double Seconds(string path)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var clock = Stopwatch.StartNew();
        var report = OutageIndices.Of(OutageLogReader.ReadPath(path, new() { TimeZone = "America/Sao_Paulo" }).Log);
        return report.Saifi > 0 ? clock.Elapsed.TotalSeconds : throw new InvalidOperationException("Misread.");
    }

    private static string Write(string path, int rows)
    {
        var random = new Random(1);
        using var file = new StreamWriter(path, append: false, Encoding.Latin1);
        file.WriteLine(
            "IdeConjuntoUnidadeConsumidora;DscAlimentadorSubestacao;DscSubestacaoDistribuicao;NumOrdemInterrupcao;DscTipoInterrupcao;"
                + "IdeMotivoInterrupcao;DatInicioInterrupcao;DatFimInterrupcao;DscFatoGeradorInterrupcao;NumNivelTensao;"
                + "NumUnidadeConsumidora;NumConsumidorConjunto;NomAgenteRegulado"
        );
        for (var row = 0; row < rows; row++)
        {
            var start = new DateTime(2020, 1, 1).AddSeconds(random.Next(5 * 365 * 86_400));
            var end = start.AddMinutes(random.Next(1, 600));
            var substation = random.Next(200);
            file.WriteLine(
                $"{substation};0{random.Next(10)}C1;S{substation};{start.Year}-{row};\"Não Programada\";0;\"{start:yyyy-MM-dd HH:mm:ss}\";"
                    + $"\"{end:yyyy-MM-dd HH:mm:ss}\";\"INTERNA - NAO PROGRAMADA - CAUSA {random.Next(30)}\";13800;"
                    + $"{random.Next(1, 300)};25000;\"SYNTHETIC\""
            );
        }

        return path;
    }
}
