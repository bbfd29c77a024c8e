using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Restoration;
using GridPlan.Model.Networks;
using GridPlan.Testing.Reference;

namespace GridPlan.Analysis.Tests.Reliability;

public class ReliabilityPropertyTests
{
    [Theory]
    [InlineData(RestorationMode.None, ElectricalAlgorithm.Optimistic, 400, 40)]
    [InlineData(RestorationMode.Connectivity, ElectricalAlgorithm.Optimistic, 800, 40)]
    [InlineData(RestorationMode.Electrical, ElectricalAlgorithm.Optimistic, 400, 24)]
    [InlineData(RestorationMode.Electrical, ElectricalAlgorithm.Stepwise, 150, 20)]
    [InlineData(RestorationMode.Electrical, ElectricalAlgorithm.Best, 150, 11)]
    public void Evaluation_by_sector_equals_the_plain_reference(
        RestorationMode mode,
        ElectricalAlgorithm algorithm,
        int count,
        int maxBuses
    )
    {
        var settings = new ReliabilitySettings { Restoration = mode, Algorithm = algorithm };
        ForRandomNetworks(count, (network, _) => Near(LineByLineReference.Indices(network, settings), network.Indices(settings)), maxBuses);
    }

    [Fact]
    public void One_workspace_follows_random_placements() => ForRandomNetworks(60, (network, seed) =>
        {
            var (random, settings) = (new Random(seed), AllSettings[seed % 3]);
            var model = new ReliabilityModel(network);
            var (evaluator, placed) = (model.CreateEvaluator(settings), new HashSet<string>());
            var free = network
                .Lines.Where((_, line) => !network.Topology.IsLeftOut(line) && network.Topology.LeadOf(line) == line)
                .Where(line => SwitchInstallation.Install(network, network.IndexOfLine(line.Id)) is not null)
                .ToList();
            for (var move = 0; move < 6 && free.Count > 0; move++)
            {
                var id = free[random.Next(free.Count)].Id;
                evaluator.SetSwitch(network.IndexOfLine(id), placed.Add(id) || !placed.Remove(id));
                var expected = LineByLineReference.Indices(network.WithSwitches(placed), settings);
                Near(expected, model.Summarise(evaluator.Evaluate(Token), settings.Restoration));
            }
        });

    [Fact]
    public void Reversing_lines_and_reordering_rows_changes_nothing() => ForRandomNetworks(200, (network, seed) =>
        {
            var shuffled = RandomNetworks.Shuffled(network, seed + 1);
            foreach (var settings in AllSettings)
                Near(network.Indices(settings), shuffled.Indices(settings));

            var some = AllSettings[seed % AllSettings.Length];
            Assert.Equal(FinalStates(network, some), FinalStates(shuffled, some));
        });

    [Fact]
    public void Electrical_restoration_never_beats_connectivity() => ForRandomNetworks(400, (network, _) =>
        {
            var lower = network.Indices().EensKwh * (1 - 1e-9);
            Assert.All(AllSettings, settings => Assert.True(network.Indices(settings).EensKwh >= lower));
        });

    [Fact]
    public void A_tie_worsens_no_load_point() => ForRandomNetworks(400, conventions: Conventions.Default, check: (network, _) =>
        {
            var model = new ReliabilityModel(network);
            foreach (var (without, with) in model.Report(NoTies, Token).LoadPoints.Zip(model.Report(Electrical, Token).LoadPoints))
                Assert.True(with.SaidiHours <= without.SaidiHours * (1 + 1e-9));
        });

    [Fact]
    public void The_parts_of_a_report_equal_the_plain_reference() => ForRandomNetworks(60, maxBuses: 14, check: (network, seed) =>
        {
            var settings = AllSettings[seed % 3];
            var report = new ReliabilityModel(network).Report(settings, Token);
            foreach (var district in report.Districts)
                Near(LineByLineReference.Indices(network, settings, bus => network.Buses[bus].District == district.Id), district);
            foreach (var point in report.LoadPoints.Where(point => point.Customers > 0))
                Near(LineByLineReference.Indices(network, settings, bus => network.Buses[bus].Id == point.Id), point);
        });

    [Fact]
    public void Lines_and_load_points_add_up_to_the_system() => ForRandomNetworks(200, (network, seed) =>
        {
            var (model, settings) = (new ReliabilityModel(network), AllSettings[seed % AllSettings.Length]);
            var (report, weights) = (model.Report(settings, Token), model.CustomersInterrupted(settings, Token));
            var system = report.System;
            Near(system.Saifi, report.Lines.Sum(line => line.Saifi));
            Near(system.SaidiHours, report.Lines.Sum(line => line.SaidiHours));
            Near(system.Maifi, report.Lines.Sum(line => line.Maifi));
            Near(system.EensKwh, report.Lines.Sum(line => line.EensKwh));
            Near(system.Ecost ?? 0, report.Lines.Sum(line => line.Ecost ?? 0));
            Near(system.EensKwh, report.LoadPoints.Sum(point => point.EensKwh));
            Near(system.Saifi, report.Lines.Sum(line => line.FailureRate * weights[network.IndexOfLine(line.Id)]) / model.TotalCustomers);
        });

    private static List<string> FinalStates(Network network, ReliabilitySettings settings) =>
        [
            .. new ReliabilityModel(network)
                .Faults(settings)
                .Select(fault => $"{fault.Line}: {string.Join(' ', fault.Open.Concat(fault.Close).Concat(fault.Unsupplied).Order())}")
                .Order(),
        ];
}
