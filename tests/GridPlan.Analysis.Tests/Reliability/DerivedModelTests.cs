using System.Text.Json;
using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Sectors;
using GridPlan.Model;
using GridPlan.Model.Elements;
using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;

namespace GridPlan.Analysis.Tests.Reliability;

public class DerivedModelTests
{
    private static readonly Network Sorted = new(TwoFeeders.Parts.Sorted());

    [Fact]
    public void A_chain_of_derived_models_equals_fresh_ones() => ForRandomNetworks(150, maxBuses: 22, check: (start, seed) =>
        {
            if (seed % 7 == 3)
                start = RandomNetworks.Fallible(start, seed);
            var (edits, model) = (new RandomEdits(seed), new ReliabilityModel(new Network(start.Parts.Sorted())));
            for (var step = 0; step < 8; step++)
            {
                // A model may derive from one that is several edits back.
                var network = EditRadially(edits, step % 3 == 2 ? EditRadially(edits, model.Network) : model.Network);
                model = model.With(network);
                var fresh = new ReliabilityModel(new Network(network.Parts));
                foreach (var settings in seed % 4 == 0 ? AllSettings : AllSettings[..3])
                    Same(fresh.Indices(settings, Token), model.Indices(settings, Token));

                var some = AllSettings[(seed + step) % AllSettings.Length];
                Same(fresh.Sectors, model.Sectors);
                Same(fresh.Report(some, Token), model.Report(some, Token));
                Same(fresh.Faults(some), model.Faults(some));
            }
        });

    [Fact]
    public void An_edited_network_is_indexed_like_a_fresh_one() => ForRandomNetworks(40, maxBuses: 60, check: (start, seed) =>
        {
            var (edits, network) = (new RandomEdits(seed), new Network(start.Parts.Sorted()));
            for (var step = 0; step < 120; step++)
            {
                var edited = edits.Edit(network);
                var fresh = new Network(edited.Parts.Sorted());
                foreach (var type in ElementTypes.OfNetwork)
                {
                    Assert.True(fresh.Parts[type].SequenceEqual(edited.Parts[type], ReferenceEqualityComparer.Instance));
                    var ids = network.Parts[type].Concat(edited.Parts[type]).Select(type.IdOf).ToList();
                    Assert.Equal(ids.Select(id => fresh.IndexOf(type, id)), ids.Select(id => edited.IndexOf(type, id)));
                }

                Same(Shape(fresh.Topology), Shape(edited.Topology));
                network = edited.Topology.IsRadial ? edited : network;
            }
        });

    [Fact]
    public void A_new_bus_leaves_the_other_feeder_compiled()
    {
        var model = new ReliabilityModel(Sorted);
        var bus = new Bus { Id = "0", PKw = 10 };
        var line = new Line { Id = "0", From = "e", To = "0", FailureRate = 1 };

        var derived = model.With(Sorted.Apply([NetworkEdit.Put(BusType.Instance, bus), NetworkEdit.Put(LineType.Instance, line)]));

        Assert.Same(SectorsAt(model, "c"), SectorsAt(derived, "c"));
        Assert.NotSame(SectorsAt(model, "e"), SectorsAt(derived, "e"));
    }

    [Fact]
    public void Rows_in_another_order_are_compiled_afresh()
    {
        var reversed = new Network(Sorted.Buses.Reverse(), Sorted.Lines, Sorted.Assumptions);

        Same(new ReliabilityModel(reversed).Report(null, Token), new ReliabilityModel(Sorted).With(reversed).Report(null, Token));
    }

    [Fact]
    public void Other_equipment_on_the_same_rows_changes_the_indices()
    {
        var model = new ReliabilityModel(Sorted);
        var before = model.Indices(null, Token);
        Equipment piece = new() { Id = "t", Line = "L1", Type = "pole", FailureRate = 3, CorrectiveCost = 1 };
        EquipmentLevel level = new() { Type = "pole", Id = "none", Cost = 0, Multiplier = 1 };
        var equipped = Sorted.Apply([NetworkEdit.Put(EquipmentType.Instance, piece), NetworkEdit.Put(LevelType.Instance, level)]);

        var after = model.With(equipped).Indices(null, Token);

        Assert.Same(Sorted.Topology, equipped.Topology);
        Assert.True(after.Saifi > before.Saifi + 1);
        Same(equipped.Indices(), after);
    }

    [Fact]
    public void Removing_a_bus_that_a_line_still_names_is_refused()
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Sorted.Apply([new(BusType.Instance, "d", null)]));

        Assert.Equal(("L4", "Unknown bus 'd'."), refusal.Problems.Select(problem => (problem.ElementId, problem.Message)).Single());
    }

    private static Network EditRadially(RandomEdits edits, Network network) =>
        edits.Edit(network) is { Topology.IsRadial: true } edited ? edited : EditRadially(edits, network);

    private static Buffer<Sector> SectorsAt(ReliabilityModel model, string bus) =>
        model.Compiled.Areas[model.Compiled.Layout.AreaOfBus(model.Network.IndexOfBus(bus))].Tree.Sectors;

    private static object[] Shape(Topology topology) =>
        [
            new[] { topology.FromBus, topology.ToBus, topology.Sources, topology.Ties },
            new[] { topology.Forest.Bus, topology.Forest.Line, topology.Forest.Parent, topology.Forest.End, topology.Forest.PositionOfBus },
            topology.Forest.Parallels.OrderBy(group => group.Key),
            topology.Problems,
            topology.Warnings,
        ];

    private static void Same(object expected, object actual) =>
        Assert.Equal(JsonSerializer.Serialize(expected), JsonSerializer.Serialize(actual));
}
