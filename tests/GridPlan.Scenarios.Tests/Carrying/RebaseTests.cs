using GridPlan.Model.Networks;
using GridPlan.Scenarios.Identity;
using GridPlan.Scenarios.Merging;
using GridPlan.Scenarios.Plans;
using GridPlan.Scenarios.Reimports;

namespace GridPlan.Scenarios.Tests.Carrying;

/// <summary>
/// One rule of carrying at a time, on a feeder whose exports keep their ids.
/// <code>S ─a─ A ─b─ P ─c─ B ┄t┄ C ─d─ S</code>
/// </summary>
public class RebaseTests
{
    private static readonly Content Pinned = Content.Of(
        new Network(
            [
                new()
                {
                    Id = "S",
                    Source = true,
                    Kv = 11,
                },
                Load("A"),
                new() { Id = "P" },
                Load("B"),
                Load("C"),
            ],
            [
                Span("a", "S", "A", 4),
                Span("b", "A", "P", 1),
                Span("c", "P", "B", 3),
                Span("t", "B", "C", 2) with
                {
                    NormallyOpen = true,
                },
                Span("d", "S", "C", 5),
            ]
        )
    );

    private static readonly Change[] Join =
    [
        Remove(ElementKind.Bus, "P"),
        Remove(ElementKind.Line, "b"),
        Remove(ElementKind.Line, "c"),
        Change.Add(Span("bc", "B", "A", 4)),
    ];

    [Fact]
    public void On_a_joined_line_a_device_stays_at_its_bus_and_a_rate_changes_by_what_was_planned()
    {
        var joined = Rebase([SetLine("b", "fromDevice", Device.Switch), SetLine("c", "failureRate", 0.1)], Join).Content.Line("bc");

        Assert.Equal((Device.None, Device.Switch, 0.2), (joined.FromDevice, joined.ToDevice, Math.Round(joined.FailureRate.Value, 9)));
    }

    [Fact]
    public void A_rating_goes_to_a_joined_line_only_if_it_was_planned_for_every_part()
    {
        var conflict = Assert.Single(Rebase([SetLine("b", "ampacityA", 400)], Join).Conflicts);

        Assert.Equal((ConflictReason.Reshaped, "bc", "b"), (conflict.Reason, conflict.ElementId, conflict.Message.Split('\'')[1]));
        Assert.Equal(400, Rebase([SetLine("b", "ampacityA", 400), SetLine("c", "ampacityA", 400)], Join).Content.Line("bc").AmpacityA);
    }

    [Fact]
    public void A_device_at_a_pole_that_is_gone_can_go_to_the_joined_line_or_to_another()
    {
        Change[] plan = [SetLine("c", "fromDevice", Device.Switch)];
        var conflict = Assert.Single(Rebase(plan, Join).Conflicts);

        Assert.Equal((ConflictReason.EndMoved, ElementKind.Line), (conflict.Reason, conflict.MovesTo));
        Assert.Equal(Device.Switch, Rebase(plan, Join, conflict.Resolve(conflict.Choices[0])).Content.Line("bc").ToDevice);
        Assert.Equal(
            Device.Switch,
            Rebase(plan, Join, conflict.Resolve(new(MergeSide.Ours, "") { MoveTo = "d" })).Content.Line("d").FromDevice
        );
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(50, false)]
    public void A_tie_that_is_split_opens_at_its_planned_switch_unless_load_would_change_sides(double poleKw, bool isClean)
    {
        Change[] split =
        [
            Change.Add(new Bus { Id = "Q", PKw = poleKw }),
            Change.Add(Span("t1", "B", "Q", 1)),
            Remove(ElementKind.Line, "t"),
            Change.Add(Span("t2", "Q", "C", 1) with { NormallyOpen = true }),
        ];

        var outcome = Rebase([new InstallSwitch("t")], split);

        if (isClean)
            Assert.Equal(Span("t1", "B", "Q", 1) with { NormallyOpen = true, FromDevice = Device.Switch }, outcome.Content.Line("t1"));
        else
            Assert.Equal("t2", Assert.Single(outcome.Conflicts).Choices[0].MoveTo);
    }

    [Fact]
    public void A_work_whose_bus_is_gone_is_moved_or_dropped_whole()
    {
        Change[] plan = [Change.Add(Load("E")), Change.Add(Span("e", "P", "E", 1))];

        var conflict = Assert.Single(Rebase(plan, Join).Conflicts);

        Assert.Equal(["A", "B", null], conflict.Choices.Select(choice => choice.MoveTo));
        Assert.Equal("B", Rebase(plan, Join, conflict.Resolve(conflict.Choices[1])).Content.Line("e").From);
        Assert.Equal(Pinned.Apply(Join).Digest, Rebase(plan, Join, conflict.Resolve(conflict.Choices[2])).Content.Digest);
    }

    [Fact]
    public void Something_planned_gives_way_to_a_new_element_of_the_same_id_elsewhere()
    {
        Change[] plan = [Change.Add(Load("E") with { PKw = 900 }), Change.Add(Span("e", "B", "E", 1))];
        Change[] works = [Change.Add(Load("E")), Change.Add(Span("e", "C", "E", 7))];

        var rebased = Rebase(plan, works).Content;

        Assert.Equal((100, 900), (rebased.Bus("E").PKw, rebased.Bus("E~plan").PKw));
        Assert.Equal(Span("e~plan", "B", "E~plan", 1), rebased.Line("e~plan"));
        var correspondence = Reimport.Of(Pinned, Pinned.Apply(works)).Correspondence;
        Assert.Equal(["E", "e"], Diff.Between(Pinned.Apply(plan), rebased, correspondence).Select(difference => difference.ElementId));
    }

    [Fact]
    public void Something_planned_that_arrives_under_its_own_ids_in_its_own_place_is_built()
    {
        Change[] plan = [Change.Add(Load("E") with { PKw = 900 }), Change.Add(Span("e", "B", "E", 1))];
        Change[] arrival = [Change.Add(Load("E") with { PKw = 890, Name = "Mill", Customers = 2 }), Change.Add(Span("e", "E", "B", 1))];

        var outcome = Rebase(plan, arrival);

        Assert.Equal(Pinned.Apply(arrival).Digest, outcome.Content.Digest);
        Assert.Equal(["E", "e"], outcome.Built.Select(built => built.Id));
    }

    [Fact]
    public void Load_that_arrives_in_another_form_than_it_was_planned_in_is_put_to_a_person()
    {
        Change[] ownBus = [Change.Add(Load("E") with { PKw = 800 }), Change.Add(Span("e", "B", "E", 1))];
        Change[] atBus = [SetBus("B", "pKw", 900)];

        foreach (var (plan, arrival) in new[] { (ownBus, atBus), (atBus, ownBus) })
        {
            var conflict = Assert.Single(Rebase(plan, arrival).Conflicts);
            Assert.Equal(ConflictReason.Resembles, conflict.Reason);
            Assert.Equal(Pinned.Apply(arrival).Digest, Rebase(plan, arrival, conflict.Resolve(conflict.Choices[0])).Content.Digest);
        }
    }

    [Fact]
    public void A_plant_or_a_tie_that_arrives_under_another_id_is_put_to_a_person()
    {
        static Change Plant(string id, string bus) =>
            Change.Add(
                new Generator
                {
                    Id = id,
                    Bus = bus,
                    PKw = 2000,
                }
            );
        static Change Tie(string id, string from) => Change.Add(Span(id, from, "C", 9) with { NormallyOpen = true });

        Assert.Equal(ConflictReason.Resembles, Assert.Single(Rebase([Plant("sun", "B")], [Plant("G7", "P")]).Conflicts).Reason);
        Assert.Equal(ConflictReason.Resembles, Assert.Single(Rebase([Tie("new", "A")], [Tie("T9", "P")]).Conflicts).Reason);
    }

    [Fact]
    public void A_regulator_stays_on_the_piece_at_its_bus_and_a_tap_turns_with_its_line()
    {
        Change[] plan =
        [
            Change.Add(
                new Regulator
                {
                    Id = "R",
                    Line = "a",
                    Bus = "A",
                    SetPu = 1.02,
                }
            ),
            SetLine("d", "tap", 1.25),
        ];
        Change[] works =
        [
            Change.Add(new Bus { Id = "Q" }),
            Remove(ElementKind.Line, "a"),
            Change.Add(Span("a1", "S", "Q", 1)),
            Change.Add(Span("a2", "Q", "A", 3)),
            Change.Update(ElementKind.Line, "d", ("from", "C"), ("to", "S")),
        ];

        var rebased = Rebase(plan, works).Content;

        Assert.Equal(("a2", 0.8), (rebased.Network.Regulators[0].Line, rebased.Line("d").Tap));
    }

    [Fact]
    public void A_route_is_cut_and_joined_by_its_own_length()
    {
        Assert.Equal("4 2, 4 0, 2 0", RouteStretches.Cut("0 0, 4 0, 4 4", new(0.25, 0.75, 1, 0)));
        Assert.Equal("0 0, 1 0, 1 1", RouteStretches.Join([("1 1, 1 0", new(0, 1, 1, 0.5)), ("0 0, 1 0", new(0, 1, 0, 0.5))]));
    }

    [Fact]
    public void A_moved_open_point_is_one_item()
    {
        var item = Assert.Single(new Plan(Pinned, Pinned.Apply(Swap("t", "c"))).Items);

        Assert.Equal("Open line c; close line t", item.Description);
    }

    private static Line Span(string id, string from, string to, double km) =>
        Link(id, from, to) with
        {
            LengthKm = km,
            FailureRate = km / 10,
            AmpacityA = 200,
        };

    private static RemoveElement Remove(ElementKind kind, string id) => new(kind, id);

    private static MergeOutcome Rebase(Change[] plan, Change[] works, params Resolution[] resolutions)
    {
        var reimport = Reimport.Of(Pinned, Pinned.Apply(works));
        return Merge.Rebase(Pinned, Pinned.Apply(plan), reimport.Content, reimport.Correspondence, resolutions);
    }
}
