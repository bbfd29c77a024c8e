using GridPlan.Model;
using GridPlan.Model.Elements;
using GridPlan.Model.Networks;

namespace GridPlan.Scenarios.Tests;

public class ChangeTests
{
    private static IReadOnlyList<InputProblem> ProblemsOf(params Change[] changes) =>
        Assert.Throws<InvalidInputException>(() => After(changes)).Problems;

    [Fact]
    public void An_update_sets_and_clears_only_the_fields_that_it_names()
    {
        var changed = After(Change.Update(ElementKind.Bus, "A1", ("pKw", 250), ("customerClass", null)));

        Assert.Equal(new Bus { Id = "A1", PKw = 250 }, changed.Bus("A1"));
        Assert.Equal(100, Start.Bus("A1").PKw);
        Assert.Same(Start.Network.Topology, changed.Network.Topology);
    }

    [Fact]
    public void Changes_need_only_be_valid_together()
    {
        var changed = After([Change.Add(Link("a3", "A2", "A3")), Change.Add(Load("A3")), .. Swap("t2", "b2")]);

        Assert.True(changed.Network.Topology.IsRadial);
        Assert.Equal(6, changed.Network.Buses.Length);
    }

    [Fact]
    public void Every_change_that_finds_no_element_is_named() =>
        Assert.Equal(
            ["nope", "A1", "gone"],
            ProblemsOf(SetBus("nope", "pKw", 1), Change.Add(Load("A1")), new RemoveElement(ElementKind.Line, "gone"))
                .Select(problem => problem.ElementId)
        );

    [Fact]
    public void A_radial_network_cannot_gain_a_loop_or_an_island()
    {
        Assert.Contains("loop", Assert.Single(ProblemsOf(SetLine("t1", "normallyOpen", false))).Message);
        Assert.Contains("'A2'", Assert.Single(ProblemsOf(new RemoveElement(ElementKind.Line, "a2"))).Message);
    }

    [Fact]
    public void An_unknown_field_a_wrong_type_and_a_new_id_are_refused()
    {
        Assert.Equal("pkw", Assert.Single(ProblemsOf(SetBus("A1", "pkw", 1))).Field);
        Assert.Equal("pKw", Assert.Single(ProblemsOf(SetBus("A1", "pKw", "much"))).Field);
        Assert.Contains("id cannot change", Assert.Single(ProblemsOf(SetBus("A1", "id", "Z"))).Message);
    }

    [Fact]
    public void A_switch_goes_to_the_side_that_is_the_source_side_after_the_commit()
    {
        var changed = After([new InstallSwitch("b2"), .. Swap("t2", "b1")]);

        Assert.Equal((Device.None, Device.Switch), (changed.Line("b2").FromDevice, changed.Line("b2").ToDevice));
    }

    [Fact]
    public void Growth_rules_multiply_and_leave_the_assumed_capacity_alone()
    {
        var grown = After(new GrowLoad(new() { Feeder = "a1", Factor = 2 }), new GrowLoad(new() { CustomerClass = "shop", Factor = 1.5 }));

        Assert.Equal([200, 300, 100, 150, null], grown.Network.Buses.Select(bus => bus.PKw));
        Assert.Equal(800, grown.Bus("S").CapacityKva);
        Assert.Equal(100, grown.BaseNetwork.Buses[0].PKw);
    }

    [Fact]
    public void A_growth_rule_that_matches_nothing_is_refused() =>
        Assert.Equal("feeder/a2", Assert.Single(ProblemsOf(new GrowLoad(new() { Feeder = "a2", Factor = 2 }))).ElementId);

    [Fact]
    public void A_budget_is_a_field_of_its_own()
    {
        var changed = After(Change.Update(ElementKind.Year, "1", ("budgets.capex", 70)));

        Assert.Equal(
            [("capex", 70.0), ("crew", 8.0)],
            changed.Portfolio.Years[0].Budgets.Select(budget => (budget.Key, budget.Value)).Order()
        );
        Assert.Equal(new FieldDifference("budgets.capex", "50", "70"), Assert.Single(Assert.Single(Diff.Between(Start, changed)).Fields));
    }

    [Fact]
    public void Equal_content_has_one_order_and_one_digest_however_it_came_about()
    {
        var line = Start.Line("a2");
        var roundabout = After(new RemoveElement(ElementKind.Line, "t1"), SetBus("A1", "pKw", 5))
            .Apply([Change.Add(Start.Line("t1")), SetBus("A1", "pKw", 100), new RemoveElement(ElementKind.Line, "a2"), Change.Add(line)]);
        var shuffled = Content.Of(
            new Network(Start.Network.Buses.Reverse(), Start.Network.Lines.Reverse(), Start.Network.Assumptions),
            Start.Portfolio
        );

        Assert.All([roundabout, shuffled], content => Assert.Equal(Start.Network.Lines.AsEnumerable(), content.Network.Lines));
        Assert.All([roundabout, shuffled], content => Assert.Equal(Start.Digest, content.Digest));
    }

    [Fact]
    public void Ids_are_ordered_as_people_order_them() =>
        Assert.Equal(
            ["01", "1", "2", "10", "L2", "L2a", "L10"],
            new[] { "L10", "10", "L2a", "1", "L2", "2", "01" }.Order(Comparer<string>.Create(NaturalOrder.Compare))
        );

    [Fact]
    public void The_changes_of_a_diff_turn_one_content_into_the_other()
    {
        var target = After(
            Change.Add(Load("A10")),
            Change.Add(Link("a10", "A2", "A10")),
            new RemoveElement(ElementKind.Line, "t1"),
            SetBus("B1", "customerClass", null),
            new GrowLoad(new() { Factor = 1.1 }),
            Change.Update(ElementKind.Action, "inspect", ("planned", new[] { 4 }))
        );

        Assert.Equal(
            ["Added A10", "Changed B1", "Added a10", "Removed t1", "Added all", "Changed inspect"],
            Diff.Between(Start, target).Select(difference => $"{difference.Kind} {difference.ElementId}")
        );
        Assert.Equal(target.Digest, Start.Apply(Diff.Changes(Start, target)).Digest);
        Assert.Equal(Start.Digest, target.Apply(Diff.Changes(target, Start)).Digest);
    }
}
