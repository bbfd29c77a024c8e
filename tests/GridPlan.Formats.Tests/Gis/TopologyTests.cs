using GridPlan.Model.Networks;
using static GridPlan.Formats.Tests.Gis.Layers;

namespace GridPlan.Formats.Tests.Gis;

public class TopologyTests
{
    [Fact]
    public void Ends_within_the_tolerance_are_joined_and_others_are_an_island()
    {
        var layers = WithSource().Line("a", 0, 0, 200, 0).Line("b", 200.3, 0, 400, 0).Line("c", 402, 0, 600, 0);

        Assert.Equal(["island c", "snapped b"], Found(layers.Read()));
        Assert.Equal(["a", "b", "c"], PathTo(layers.Read(new() { SnapMetres = 3 }).Network, "c"));
    }

    [Fact]
    public void A_line_is_split_where_another_ends_on_it_and_not_where_one_crosses()
    {
        var imported = WithSource()
            .Line(new { id = "main", r_ohm = 2 }, 0, 0, 500, 0, 1000, 0)
            .Line("tap", 250, 0, 250, 300, 500, 300, 500, 0, 500, -300)
            .Read();

        Assert.Equal(["split main"], Found(imported));
        Assert.Equal(["main", "tap"], PathTo(imported.Network, "tap"));
        Assert.Equal([0.5, 1.5], imported.Network.Lines.Where(line => line.Id != "tap").Select(line => Math.Round(line.ROhm.Value, 6)));
        Assert.InRange(LineRoute.TryParse(imported.Network.Lines.Single(line => line.Id == "tap").Route).Count, 5, 6);
    }

    [Fact]
    public void A_long_straight_line_still_meets_its_taps_in_longitude_and_latitude() =>
        Assert.Equal(["split main"], Found(WithSource().Line("main", 0, 0, 12_000, 0).Line("tap", 5000, 0, 5000, 300).Read()));

    [Fact]
    public void A_line_shorter_than_the_tolerance_keeps_its_ends()
    {
        var imported = WithSource()
            .Line("a", 0, 0, 200, 0)
            .Line("short", 200, 0, 200.2, 0)
            .Line("b", 200.2, 0, 400, 0)
            .Line("stub", 200.2, 0, 201, 0.3)
            .Read();

        Assert.Empty(Found(imported));
        Assert.Equal(["a", "short", "b"], PathTo(imported.Network, "b"));
    }

    [Fact]
    public void A_line_drawn_again_wholly_or_in_part_counts_once()
    {
        var imported = WithSource()
            .Line("a", 0, 0, 500, 0)
            .Line("back", 500, 0, 0, 0)
            .Line("b", 500, 0, 1000, 0)
            .Line("part", 600, 0, 700, 0)
            .Read();

        Assert.Equal(["dropped back", "dropped b", "split b", "split b"], Found(imported));
        Assert.Equal(1, imported.Report.Network.LengthKm, 0.001);
    }

    [Fact]
    public void Switches_and_transformers_go_on_their_lines_and_a_stray_load_is_named()
    {
        var imported = WithSource()
            .Line("a", 1000, 0, 0, 0)
            .Switch("F", 300, 1)
            .Transformer("T1", 300, 0)
            .Transformer("T2", 600, 20)
            .Transformer("far", 600, 500)
            .Read();

        Assert.Equal(["left-out far", "moved T2", "moved F"], Found(imported));
        Assert.Equal(2, PathTo(imported.Network, "F").Count);
        var (network, live) = (imported.Network, imported.Network.Buses.ToList().FindIndex(bus => bus.Name == "T1"));
        Assert.True(network.Buses[network.Topology.Parent[live]].Source);
        Assert.Contains(imported.Notes.Warnings, warning => warning.Contains("10 kW lie on no line"));
    }

    [Theory]
    [InlineData(0, 0, "branch", true)]
    [InlineData(0.3, 0, "on", false)]
    public void A_switch_at_a_junction_guards_the_branch_unless_it_is_drawn_along_another_line(
        double x,
        double y,
        string guarded,
        bool isGuess
    )
    {
        var imported = WithSource()
            .Line("a", 0, 0, 200, 0)
            .Line("on", 200, 0, 400, 10)
            .Line("branch", 200, 0, 210, 200)
            .Switch("F", 200 + x, y)
            .Read();

        Assert.Equal(["a", "F", guarded], PathTo(imported.Network, guarded));
        Assert.Equal(isGuess, Found(imported).Contains("side-guessed F"));
    }

    [Fact]
    public void A_loop_is_reported_with_its_position_until_an_open_switch_breaks_it()
    {
        var ring = WithSource().Line("a", 0, 0, 200, 0).Line("b", 200, 0, 400, 0).Line("c", 400, 0, 300, 200).Line("d", 300, 200, 200, 0);

        var loop = Assert.Single(ring.Read().Repairs);
        Assert.Equal((MapRepairKind.Loop, "c"), (loop.Kind, loop.Element));
        Assert.Equal(15.0062, loop.X.Value, 0.0001);
        Assert.False(ring.Read().Report.Network.Radial);
        Assert.Equal(
            (true, 1),
            ring.Switch("tie", 350, 100, "open").Read().Report.Network is var totals ? (totals.Radial, totals.Ties) : default
        );
    }

    [Fact]
    public void A_gap_or_a_meeting_of_two_feeders_is_not_joined_if_that_closes_a_loop()
    {
        Layers Ring(string feeder, double gap) =>
            WithSource()
                .Line(new { id = "a", feeder = "A" }, 0, 0, 300, 200, 600, 0)
                .Line(new { id = "b", feeder }, 0, 0, 300, -200, 600, -gap);

        Assert.Equal(["kept-apart b"], Found(Ring("A", 0.3).Read()));
        var network = Ring("B", 0).Read().Network;
        Assert.True(network.Topology.IsRadial);
        Assert.Equal([("A", Device.Breaker), ("B", Device.Breaker)], network.Lines.Select(line => (line.Feeder, line.FromDevice)));
    }

    [Fact]
    public void Two_circuits_on_the_same_poles_stay_two()
    {
        var imported = WithSource()
            .Line("in1", 0, 0, 200, 0)
            .Line("in2", 0, 0, 100, -150, 200, 0)
            .Line("first", 200, 0, 300, 0)
            .Line("second", 300, 0, 200, 0)
            .Line("out2", 300, 0, 300, -200)
            .Line("out1", 300, 0, 500, 0)
            .Read();

        Assert.Equal(["in1", "first", "out1"], PathTo(imported.Network, "out1"));
        Assert.Equal(["in2", "second", "out2"], PathTo(imported.Network, "out2"));
    }

    [Fact]
    public void An_open_switch_is_bypassed_only_if_it_is_the_one_way_to_a_load()
    {
        var layers = WithSource().Line("a", 0, 0, 1000, 0).Switch("O", 500, 0, "open");

        Assert.Equal(["island a"], Found(layers.Read()));
        Assert.Equal(["switch-bypassed O"], Found(layers.Transformer("T", 800, 0).Read()));
    }

    [Fact]
    public void Node_columns_outrank_geometry_which_still_finds_the_tie()
    {
        var imported = WithSource()
            .Line(
                new
                {
                    id = "a",
                    from_node = "s",
                    to_node = "1",
                },
                300,
                0,
                0,
                0
            )
            .Line(
                new
                {
                    id = "b",
                    from_node = "1",
                    to_node = "2",
                },
                600,
                0,
                300,
                0
            )
            .Line(
                new
                {
                    id = "c",
                    from_node = "1",
                    to_node = "3",
                },
                600,
                0,
                450,
                200,
                300,
                0
            )
            .Point(
                "switches",
                600,
                0,
                new
                {
                    id = "tie",
                    from_node = "2",
                    to_node = "loose",
                    state = "open",
                    type = "recloser",
                }
            )
            .Read();

        Assert.Equal(["tie-recovered tie"], Found(imported));
        Assert.Equal(("2", "3"), imported.Network.Lines.Where(line => line.NormallyOpen).Select(line => (line.From, line.To)).Single());
        Assert.Equal("s", imported.Network.Buses.Single(bus => bus.Source).Id);
    }

    /// <summary>The nodes lie on a parabola, so lines cross often and none passes through a node.</summary>
    [Fact]
    public void A_random_tree_is_rebuilt_from_a_careless_drawing()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var (random, layers) = (new Random(seed), WithSource());
            var parents = Enumerable.Range(0, 25).Select(node => node < 2 ? 0 : random.Next(1, node)).ToList();
            double Off() => random.Next(2) * (random.NextDouble() - 0.5) * 0.3;
            (double X, double Y) At(int node) => (200 * node, 7.0 * node * node);
            foreach (var node in Enumerable.Range(1, 24).Concat([3, 11]).OrderBy(_ => random.Next()))
            {
                var (from, to) = random.Next(2) == 0 ? (At(parents[node]), At(node)) : (At(node), At(parents[node]));
                layers.Line($"L{node}", from.X + Off(), from.Y + Off(), to.X + Off(), to.Y + Off());
            }

            var network = layers.Read().Network;
            List<string> Expected(int node) => node == 0 ? [] : [.. Expected(parents[node]), $"L{node}"];
            Assert.Equal(24, network.Lines.Length);
            Assert.All(Enumerable.Range(1, 24), node => Assert.Equal(Expected(node), PathTo(network, $"L{node}")));
        }
    }
}
