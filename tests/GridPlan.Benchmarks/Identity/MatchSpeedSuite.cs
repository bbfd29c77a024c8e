using System.Diagnostics;
using GridPlan.Formats;
using GridPlan.Model.Networks;
using GridPlan.Scenarios.Identity;
using GridPlan.Testing;

namespace GridPlan.Benchmarks.Identity;

/// <summary>Times the matching of <c>bauru</c> with an export of it whose ids and rows are all shuffled.</summary>
internal sealed class MatchSpeedSuite : IBenchmarkSuite
{
    private const int Copies = 10;
    private const int Rounds = 3;
    private const int WarmUps = 5;

    public string Name => "match-speed";

    public string Summary => "Matching a renumbered bauru against importing it, and ten times its size against that.";

    public bool NeedsReferenceData => true;

    public Task RunAsync(string[] args)
    {
        InputFile[] file = [new("bauru.switch", File.ReadAllBytes(Repository.Reference("switch/bauru.switch")))];
        var network = Importer.Read(file).Network;
        (string Label, int Calls, Action Run)[] cases =
        [
            ("Import", Copies, () => Importer.Read(file)),
            ("Match, renumbered", Copies, Matching(network, EvolutionOptions.RenumberedOnly)),
            ("Match, renumbered, ten times the size", 1, Matching(Enlarged(network), EvolutionOptions.RenumberedOnly)),
            ("Match, ids kept, rebuilt", 1, Matching(network, new() { Ids = IdChange.Kept })),
            ("Match, renumbered and rebuilt", 1, Matching(network, new())),
        ];
        foreach (var each in cases[..2])
            Seconds(each.Run, WarmUps);
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(cases, each => Seconds(each.Run, each.Calls))).ToList();
        double Median(int index) => Measure.Median(rounds.Select(round => round[index]));
        Measure.Table(
            "Matching bauru",
            ["Work", "Seconds", "Over the import", "Over the renumbered match"],
            cases.Select(
                string[] (each, i) => [each.Label, $"{Median(i):0.000}", $"{Median(i) / Median(0):0.0}", $"{Median(i) / Median(1):0.0}"]
            )
        );
        return Task.CompletedTask;
    }

    private static Action Matching(Network before, EvolutionOptions options)
    {
        var after = NetworkEvolution.Next(before, 1, options).Network;
        return () => NetworkMatcher.Match(before, after);
    }

    /// <summary>Copies side by side, each with its own loads and rates, as exact copies could not be told apart at all.</summary>
    private static Network Enlarged(Network network)
    {
        var copies = Enumerable.Range(0, Copies).Select(copy => (Prefix: $"{copy}:", Factor: 1 + 0.1371 * copy)).ToList();
        return new(
            copies.SelectMany(copy => network.Buses.Select(bus => bus with { Id = copy.Prefix + bus.Id, PKw = bus.PKw * copy.Factor })),
            copies.SelectMany(copy =>
                network.Lines.Select(line =>
                    line with
                    {
                        Id = copy.Prefix + line.Id,
                        From = copy.Prefix + line.From,
                        To = copy.Prefix + line.To,
                        FailureRate = line.FailureRate * copy.Factor,
                    }
                )
            )
        );
    }

    private static double Seconds(Action action, int calls)
    {
        GC.Collect();
        var clock = Stopwatch.StartNew();
        for (var call = 0; call < calls; call++)
            action();
        return clock.Elapsed.TotalSeconds / calls;
    }
}
