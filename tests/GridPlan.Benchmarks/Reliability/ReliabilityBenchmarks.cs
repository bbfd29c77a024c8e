using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Restoration;
using GridPlan.Analysis.Simulation;
using GridPlan.Formats;
using GridPlan.Model.Networks;
using GridPlan.Testing;
using GridPlan.Testing.Reference;

namespace GridPlan.Benchmarks.Reliability;

internal sealed class ReliabilityBenchmarks : IBenchmarkSuite
{
    private const double BudgetSeconds = 0.4;

    public string Name => "reliability";

    public string Summary => "Evaluation by sector against the line-by-line reference, and on large networks. Parts: size, speed, chain.";

    public bool NeedsReferenceData => true;

    public Task RunAsync(string[] args)
    {
        // Size comes first, as its memory figure is the peak of the process so far.
        if (Runs("size"))
            Measure.Table("bauru", ["Case", "Buses", "Time", "Ratio"], Size());
        if (Runs("speed"))
        {
            string[] headers =
            [
                "Restoration",
                "Conventions",
                "EENS, kWh",
                "Line by line",
                "By sector",
                "Speed-up",
                "With compiling",
                "Speed-up",
            ];
            Measure.Table("bus_873_7 at 126.6 kV with 20 greedy switches", headers, Speed());
        }

        if (Runs("chain"))
            Measure.Table("One chain of 100,000 buses, with a tie at its end", ["Switches", "Restoration", "Time"], Chain());
        return Task.CompletedTask;

        bool Runs(string part) => args.Length == 0 || args.Contains(part);
    }

    private static IEnumerable<string[]> Speed()
    {
        var bare = Read("reds/bus_873_7.pos", kv: 126.6);
        foreach (var mode in new[] { RestorationMode.Connectivity, RestorationMode.Electrical })
        {
            foreach (var conventions in new[] { Conventions.Literature, Conventions.Default })
            {
                var settings = new ReliabilitySettings { Restoration = mode };
                var model = new ReliabilityModel(bare.With(assumptions: bare.Assumptions with { Conventions = conventions }));
                var (switches, evaluator) = (PlaceGreedily(model, 20), model.CreateEvaluator(settings));
                var network = model.Network.WithSwitches(switches.Select(line => bare.Lines[line].Id));

                var (expected, actual) = (0.0, 0.0);
                var plain = Measure.Seconds(() => expected = LineByLineReference.Indices(network, settings).EensKwh, BudgetSeconds);
                var compiled = Measure.Seconds(() => new ReliabilityModel(network).Indices(settings), BudgetSeconds);
                var fast = Measure.Seconds(() => actual = EvaluateAfresh(evaluator, switches), BudgetSeconds);
                if (Math.Abs(actual / expected - 1) > 1e-9)
                    throw new InvalidOperationException($"EENS is {actual}, not {expected}.");
                yield return
                [
                    $"{mode}",
                    $"{conventions}",
                    $"{actual:N0}",
                    Time(plain),
                    Time(fast),
                    $"{plain / fast:N0}",
                    Time(compiled),
                    $"{plain / compiled:N0}",
                ];
            }
        }
    }

    /// <summary>Places the switches anew and forgets every power flow, so that nothing carries over from the last call.</summary>
    private static double EvaluateAfresh(Evaluator evaluator, List<int> switches)
    {
        foreach (var line in switches)
            evaluator.SetSwitch(line, false);
        foreach (var line in switches)
            evaluator.SetSwitch(line, true);
        evaluator.ForgetPowerFlows();
        return evaluator.Evaluate().Kwh;
    }

    private static List<int> PlaceGreedily(ReliabilityModel model, int count)
    {
        var (evaluator, placed) = (model.CreateEvaluator(new()), new List<int>());
        while (placed.Count < count)
        {
            placed.Add(
                Enumerable
                    .Range(0, model.Network.Lines.Length)
                    .Except(placed)
                    .MinBy(line =>
                    {
                        evaluator.SetSwitch(line, true);
                        var kwh = evaluator.Evaluate().Kwh;
                        evaluator.SetSwitch(line, false);
                        return kwh;
                    })
            );
            evaluator.SetSwitch(placed[^1], true);
        }

        return placed;
    }

    private static IEnumerable<string[]> Size()
    {
        // The file has no devices, which would make each source a single sector.
        var bare = Read("switch/bauru.switch");
        var (whole, tenth) = (Switched(bare), Switched(TenthOf(bare)));
        _ = new ReliabilityModel(whole).Report();
        yield return Row("Peak memory, from reading the file to a full report", whole, $"{Measure.PeakMegabytes:N0} MB");

        // The runtime goes on optimising for some seconds, which would slow the tenth, timed first, and so flatter the ratio.
        _ = Measure.Seconds(() => new ReliabilityModel(tenth).Report(), budgetSeconds: 2);
        var (evaluationOfTenth, evaluation) = (Evaluation(TenthOf(bare)), Evaluation(bare));
        yield return Row("Find the sectors and evaluate a tenth", tenth, Time(evaluationOfTenth));
        yield return Row("Find the sectors and evaluate", whole, Time(evaluation), $"{evaluation / evaluationOfTenth:0.0} times the tenth");
        var (coldOfTenth, cold) = (Cold(tenth, model => model.Indices()), Cold(whole, model => model.Indices()));
        yield return Row("Compile and evaluate a tenth", tenth, Time(coldOfTenth));
        yield return Row("Compile and evaluate", whole, Time(cold), $"{cold / coldOfTenth:0.0} times the tenth");
        var (reportOfTenth, report) = (Cold(tenth, model => model.Report()), Cold(whole, model => model.Report()));
        yield return Row("Compile and report on a tenth", tenth, Time(reportOfTenth));
        yield return Row("Compile and report", whole, Time(report), $"{report / reportOfTenth:0.0} times the tenth");

        var warm = new ReliabilityModel(whole);
        _ = warm.Indices();
        var edits = whole
            .Lines.Where((line, index) => !line.NormallyOpen && index % 997 == 0)
            .Select(line => whole.With(lines: [line with { FailureRate = 0.5 }]))
            .ToList();
        var whatIf = Measure.Seconds(() => edits.ForEach(edited => warm.With(edited).Indices()), BudgetSeconds) / edits.Count;
        yield return Row("What-if on one line", whole, Time(whatIf), $"{cold / whatIf:N0} times faster than cold");
        var simulation = Measure.Seconds(() => Simulator.Run(warm, new() { Years = 1000 }), BudgetSeconds);
        yield return Row("Simulate 1,000 years", whole, Time(simulation));

        static List<int> Places(Network network) =>
            [.. Enumerable.Range(0, network.Lines.Length).Where(line => network.Lines[line].NormallyOpen || line % 20 == 0)];

        static Network Switched(Network network) => network.WithSwitches(Places(network).Select(line => network.Lines[line].Id));

        static double Evaluation(Network network)
        {
            var (evaluator, switches) = (new ReliabilityModel(network).CreateEvaluator(new()), Places(network));
            return Measure.Seconds(() => EvaluateAfresh(evaluator, switches), BudgetSeconds);
        }

        static double Cold(Network network, Action<ReliabilityModel> ask) => Measure.Seconds(() => ask(new(network)), BudgetSeconds);

        static string[] Row(string name, Network network, string cost, string ratio = "") =>
            [name, $"{network.Buses.Length:N0}", cost, ratio];
    }

    /// <summary>Whole sources with the ties between them, taken in order while they fit in a tenth of the buses.</summary>
    private static Network TenthOf(Network network)
    {
        var (layout, kept) = (new ReliabilityModel(network).Compiled.Layout, new HashSet<string>());
        foreach (var source in layout.Sources().Where(source => kept.Count + layout.End[source] - source <= network.Buses.Length / 10))
            kept.UnionWith(layout.Bus[source..layout.End[source]].Select(bus => network.Buses[bus].Id));
        return new Network(
            network.Buses.Where(bus => kept.Contains(bus.Id)),
            network.Lines.Where(line => kept.Contains(line.From) && kept.Contains(line.To)),
            network.Assumptions
        );
    }

    private static IEnumerable<string[]> Chain()
    {
        const int Length = 100_000;
        var buses = Enumerable
            .Range(0, Length + 2)
            .Select(index => new Bus
            {
                Id = $"{index}",
                Source = index is 0 or > Length,
                Kv = 33,
                PKw = 0.1,
            });
        var lines = Enumerable
            .Range(1, Length + 1)
            .Select(to => new Line
            {
                Id = $"{to}",
                From = $"{to - 1}",
                To = $"{to}",
                ROhm = 2e-4,
                XOhm = 1e-4,
            })
            .Select((line, index) => line with { NormallyOpen = index == Length });
        var bare = new Network(buses, lines);
        foreach (var (spacing, mode) in new[] { (1, RestorationMode.Connectivity), (10_000, RestorationMode.Electrical) })
        {
            var network = bare.WithSwitches(bare.Lines.Where((_, index) => index % spacing == 0).Select(line => line.Id));
            var seconds = Measure.Seconds(() => new ReliabilityModel(network).Indices(new() { Restoration = mode }), BudgetSeconds);
            yield return [$"{Length / spacing + 1:N0}", $"{mode}", Time(seconds)];
        }
    }

    private static Network Read(string file, double? kv = null) =>
        Importer.ReadPath(Repository.Reference(file), new ImportOptions { Kv = kv }).RequireNetwork();

    private static string Time(double seconds) => seconds < 1e-3 ? $"{seconds * 1e6:0.0} µs" : $"{seconds * 1e3:#,0.0} ms";
}
