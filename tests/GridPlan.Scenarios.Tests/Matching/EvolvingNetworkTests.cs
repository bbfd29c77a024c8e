using GridPlan.Model.Networks;
using GridPlan.Scenarios.Identity;
using static GridPlan.Scenarios.Tests.Matching.Sketch;

namespace GridPlan.Scenarios.Tests.Matching;

/// <summary>Against exports whose truth is known. The benchmark suite <c>match-quality</c> runs the same over many more seeds.</summary>
public class EvolvingNetworkTests
{
    private const int Seeds = 40;

    [Theory]
    [InlineData(IdChange.Shuffled, CoordinateChange.Jittered, 0.999)]
    [InlineData(IdChange.Shuffled, CoordinateChange.OtherSystem, 0.999)]
    [InlineData(IdChange.Shuffled, CoordinateChange.Absent, 0.99)]
    [InlineData(IdChange.Counted, CoordinateChange.Absent, 0.99)]
    [InlineData(IdChange.Recycled, CoordinateChange.Absent, 0.99)]
    [InlineData(IdChange.PartlyRenumbered, CoordinateChange.PartlyAbsent, 0.99)]
    [InlineData(IdChange.Kept, CoordinateChange.Absent, 0.999)]
    public void NoCertainLinkIsWrongAndNearlyAllAreCertain(IdChange ids, CoordinateChange coordinates, double leastCertain)
    {
        var score = new MatchScore();
        foreach (var (seed, before, truth) in Exports(new() { Ids = ids, Coordinates = coordinates }))
            score.Add(before, truth, Correspond(before, truth.Network), $"seed {seed}");

        Assert.Empty(score.Wrong);
        Assert.Empty(score.Lost);
        Assert.InRange(score.CertainShare, leastCertain, 1);
    }

    [Fact]
    public void StretchesAreWhereTheLinesWereCut()
    {
        var pieces = 0;
        foreach (var (_, before, truth) in Exports(new()))
        {
            var found = Correspond(before, truth.Network);
            foreach (var (id, expected) in truth.Lines)
            {
                foreach (
                    var (link, piece) in found
                        .From(new(ElementKind.Line, id))
                        .Where(link => link is { InDoubt: false, Stretch: not null })
                        .Zip(expected)
                )
                {
                    Assert.Equal(piece.OldEnd, link.Stretch.OldEnd, 0.1);
                    Assert.Equal(piece.NewStart, link.Stretch.NewStart, 0.1);
                    Assert.Equal(piece.NewEnd, link.Stretch.NewEnd, 0.1);
                    pieces += link.Stretch.ShareOfOld < 1 ? 1 : 0;
                }
            }
        }

        Assert.True(pieces > Seeds);
    }

    [Fact]
    public void EveryElementIsAccountedForWhateverTheOrderOfTheRows()
    {
        static Network Backwards(Network network) =>
            new(network.Buses.Reverse(), network.Lines.Reverse(), network.Assumptions, network.Equipment.Reverse(), network.Levels);

        foreach (
            var (_, before, truth) in Exports(
                new()
                {
                    Ids = IdChange.PartlyRenumbered,
                    Coordinates = CoordinateChange.Absent,
                    MovedEnds = 2,
                }
            )
        )
        {
            var found = Correspond(before, truth.Network);

            Assert.Equal(found.Links, Correspond(Backwards(before), Backwards(truth.Network)).Links);
            Assert.All(
                before.Lines.SelectMany(line => found.From(new(ElementKind.Line, line.Id))),
                link => Assert.True(link.New is null || truth.Network.IndexOfLine(link.New) >= 0)
            );
            Assert.All(
                truth.Network.Buses.SelectMany(bus => found.To(new(ElementKind.Bus, bus.Id))),
                link => Assert.True(link.Old is null || before.IndexOfBus(link.Old) >= 0)
            );
        }
    }

    [Fact]
    public void AnUnrelatedNetworkWithTheSameIdsMatchesNextToNothing()
    {
        for (var seed = 0; seed < 5 * Seeds; seed++)
        {
            var before = UtilityNetworks.Create(seed, 7 + seed);
            var other = UtilityNetworks.Create(~seed * 31, seed % 2 == 0 ? 7 + seed : 7);
            if (before.Lines.Select(line => line.From).SequenceEqual(other.Lines.Select(line => line.From)))
                continue;
            var found = Correspond(before, other);
            var matched = before.Buses.Count(bus => found.SameAs(new(ElementKind.Bus, bus.Id)) is not null);

            Assert.True(matched <= 1 + before.Buses.Length / 20, $"Seed {seed} matched {matched} buses.");
        }
    }

    private static IEnumerable<(int Seed, Network Before, EvolvedNetwork Truth)> Exports(EvolutionOptions options) =>
        from seed in Enumerable.Range(0, Seeds)
        let before = UtilityNetworks.Create(seed, named: seed % 4 == 0)
        select (seed, before, NetworkEvolution.Next(before, ~seed * 7919, options));
}
