using GridPlan.Model.Networks;

namespace GridPlan.Model.Tests;

public class NetworkTests
{
    // Buses whose id starts with S are sources; "a~b" is a tie.
    private static Network Build(string buses, string lines) =>
        new(
            buses.Split(' ').Select(id => new Bus { Id = id, Source = id[0] == 'S' }),
            lines
                .Split(' ')
                .Select(id => new Line
                {
                    Id = id,
                    From = id.Split('-', '~')[0],
                    To = id.Split('-', '~')[1],
                    NormallyOpen = id.Contains('~'),
                })
        );

    [Fact]
    public void Every_problem_is_named_in_one_pass()
    {
        var error = Assert.Throws<InvalidInputException>(() =>
            new Network(
                [new() { Id = "a", PKw = -1 }, new() { Id = "a", Kv = double.NaN }],
                [
                    new()
                    {
                        Id = "1",
                        From = "a",
                        To = "ghost",
                        RepairHours = -2,
                    },
                ],
                equipment:
                [
                    new()
                    {
                        Id = "e",
                        Line = "9",
                        Type = "pole",
                        FailureRate = 0.1,
                    },
                ]
            )
        );

        Assert.Equal(
            ["a id", "a p_kw", "a kv", "1 to", "1 repair_hours", "e line", "e type"],
            error.Problems.Select(problem => $"{problem.ElementId} {problem.Field}")
        );
        Assert.Contains("Unknown bus 'ghost'", error.Message);
    }

    [Fact]
    public void Each_loop_and_island_is_named()
    {
        var network = Build("S1 S2 a b c x y", "S1-a a-b b-S1 S1-c c-S2 x-y b~x");

        var problems = network.With(buses: [network.Buses[^1] with { PKw = 5 }]).Topology.Problems;

        Assert.Collection(
            problems.Select(problem => problem.Message),
            loop => Assert.Contains("'S1-a', 'a-b', 'b-S1'", loop),
            bridge => Assert.Contains("between sources 'S1' and 'S2'", bridge),
            island => Assert.Contains("buses 'x', 'y'", island)
        );
    }

    [Fact]
    public void Parallel_lines_are_no_loop() => Assert.Empty(Build("S a", "S-a a-S").Topology.Problems);

    [Fact]
    public void A_switch_goes_at_the_source_side_whichever_way_the_line_is_written()
    {
        var lines = Build("S a b", "S-a b-a S~b").WithSwitches(["S-a", "b-a", "S~b"]).Lines;

        Assert.Equal(
            [(Device.Switch, Device.None), (Device.None, Device.Switch), (Device.Switch, Device.None)],
            lines.Select(line => (line.FromDevice, line.ToDevice))
        );
    }

    [Fact]
    public void A_switch_is_refused_on_an_unknown_line_and_in_a_taken_place()
    {
        var network = Build("S a", "S-a").WithSwitches(["S-a"]);

        Assert.Equal(
            ["S-a", "nope"],
            Assert.Throws<InvalidInputException>(() => network.WithSwitches(["S-a", "nope"])).Problems.Select(p => p.ElementId)
        );
    }

    [Fact]
    public void A_derived_network_shares_its_topology_until_its_shape_changes()
    {
        var network = Build("S a b", "S-a a-b S~b");

        Assert.Same(network.Topology, network.With(buses: [network.Buses[1] with { PKw = 5 }]).Topology);
        Assert.False(network.With(lines: [network.Lines[2] with { NormallyOpen = false }]).Topology.IsRadial);
        Assert.Throws<InvalidInputException>(() => network.With(buses: [network.Buses[1] with { PKw = -5 }]));
    }
}
