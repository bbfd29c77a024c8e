using GridPlan.Analysis.Restoration;
using GridPlan.Model.Networks;
using GridPlan.Solvers.Switching;
using GridPlan.Solvers.Switching.Scoring;
using GridPlan.Testing.Reference;

namespace GridPlan.Benchmarks.Switching;

/// <summary>Every swap from a good plan, with the memo cut to one entry so that no answer is simply remembered.</summary>
internal sealed class MoveScoringSuite : IBenchmarkSuite
{
    public string Name => "switch-moves";

    public string Summary => "Switch allocation: scoring one move against the line-by-line reference.";

    public bool NeedsReferenceData => true;

    public Task RunAsync(string[] args)
    {
        var item = ThesisCase.Select("R7/20").Single();
        var study = item.Study(RestorationMode.Connectivity);
        var ids = SwitchSolver.Solve(item.Network, study).Switches;
        var problem = new SwitchProblem(item.Network, study with { WarmStart = ids });
        var switches = problem.WarmStart().Places;
        var free = problem.Places.Except(switches).ToArray();
        var (incremental, analysed) = (
            new SectorPlacement(problem, memoCapacity: 1),
            new EvaluatedPlacement(problem, () => false, memoCapacity: 1)
        );
        incremental.Reset(switches);
        analysed.Reset(switches);

        var applied = item.Network.WithSwitches(ids);
        var reference = Measure.Seconds(() => LineByLineReference.Indices(applied), budgetSeconds: 0.7);
        (string Name, Action ScoreAll)[] ways =
        [
            ("The analysis, on the circuits that change", () => ScoreEach(analysed, switches, free)),
            ("One move at a time", () => ScoreEach(incremental, switches, free)),
            ("All moves of a switch in one scan", () => ScanEach(incremental, switches)),
        ];
        Measure.Table(
            $"bus_873_7 with 20 switches: {switches.Length * free.Length:N0} moves; line by line, each takes {reference * 1e3:0.0} ms",
            ["Scoring", "ns a move", "Times faster", "Bytes allocated"],
            ways.Select(way =>
            {
                var seconds = Measure.Seconds(way.ScoreAll, budgetSeconds: 0.7) / (switches.Length * free.Length);
                var before = GC.GetAllocatedBytesForCurrentThread();
                way.ScoreAll();
                var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                return new[] { way.Name, $"{seconds * 1e9:N1}", $"{reference / seconds:N0}", $"{allocated}" };
            })
        );
        return Task.CompletedTask;
    }

    /// <summary>Makes each move, reads the value and takes the move back.</summary>
    private static void ScoreEach(Placement placement, int[] switches, int[] free)
    {
        foreach (var added in free)
        {
            foreach (var removed in switches)
            {
                placement.Toggle(removed);
                placement.Toggle(added);
                _ = placement.Value;
                placement.Toggle(added);
                placement.Toggle(removed);
            }

            _ = placement.Value;
        }
    }

    private static void ScanEach(Placement placement, int[] switches)
    {
        foreach (var removed in switches)
        {
            placement.Toggle(removed);
            placement.GainBounds();
            placement.Toggle(removed);
        }
    }
}
