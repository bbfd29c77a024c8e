using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Model.Networks.Types;
using GridPlan.Scenarios.Identity;
using static GridPlan.Scenarios.Tests.Matching.Sketch;

namespace GridPlan.Scenarios.Tests.Matching;

public class RenumberingTests
{
    private const string Twins = "L1:S-A:0.7 L2:A-B L3:A-C";
    private const string TwinsRenamed = "M1:S1-X:0.7 M2:X-Y M3:X-Z";

    [Fact]
    public void TwinLateralsAreInDoubtAndWhatFeedsThemIsNot()
    {
        var matches = Correspond(Draw(Twins), Draw(TwinsRenamed)).Matches;

        Assert.Equal(["B", "C", "L2", "L3"], matches.Where(match => match.Outcome == MatchOutcome.InDoubt).Select(match => match.OldId));
        Assert.Equal(["Y", "Z"], matches.Single(match => match.OldId == "B").NewIds.Order());
        Assert.Equal(["X"], matches.Single(match => match.OldId == "A").NewIds);
    }

    [Theory]
    [InlineData(ElementKind.Bus, "B", "Z")]
    [InlineData(ElementKind.Line, "L2", "M3")]
    public void OneCorrectionSettlesBothTwins(ElementKind kind, string oldId, string newId) =>
        Assert.Equal(
            "A Renamed X; B Renamed Z; C Renamed Y; S Renamed S1; L1 Renamed M1; L2 Renamed M3; L3 Renamed M2",
            Matched(Twins, TwinsRenamed, Says(kind, oldId, newId))
        );

    [Fact]
    public void ACorrectionOverrulesTheEvidence() =>
        Assert.Equal(
            "B Removed; L2 Removed; Added B; Added L2",
            Matched(Twins, Twins, Says(ElementKind.Bus, "B"), Says(ElementKind.Line, "L2"))
        );

    [Theory]
    [InlineData(ElementKind.Bus, "Q", "X", "The older network has no such bus")]
    [InlineData(ElementKind.Bus, "A", "Q", "The export has no bus 'Q'")]
    [InlineData(ElementKind.Bus, "A", "X Y", "Only a line can become several")]
    [InlineData(ElementKind.Bus, "C", "Z", "is already said to be 'B'")]
    [InlineData(ElementKind.Bus, "B", "Y", "corrected twice")]
    [InlineData(ElementKind.Line, "L1", "M1 M2 M3", "form no path")]
    [InlineData(ElementKind.Level, "a/b", "a/c", "goes by its id")]
    public void ABadCorrectionIsRefusedWithItsCause(ElementKind kind, string oldId, string newIds, string cause)
    {
        MatchCorrection[] corrections = [Says(ElementKind.Bus, "B", "Z"), Says(kind, oldId, newIds.Split(' '))];

        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Matched(Twins, TwinsRenamed, corrections)).Message);
    }

    [Fact]
    public void LinesThatWereJoinedAndCutElsewhereOverlap()
    {
        var found = Correspond(
            Draw("L1:S-P:1 L2:A-P:3"),
            Draw("M1:S-P2:2 M2:P2-A:2"),
            [Says(ElementKind.Line, "L1", "M1"), Says(ElementKind.Line, "L2", "M1", "M2")]
        );

        Assert.Equal([new(0, 1, 0, 0.5)], found.From(new(ElementKind.Line, "L1")).Select(link => link.Stretch));
        Assert.Equal(
            [("M2", 0, 0.667, 1, 0), ("M1", 0.667, 1, 1, 0.5)],
            found
                .From(new(ElementKind.Line, "L2"))
                .Select(link =>
                    (
                        link.New,
                        Math.Round(link.Stretch.OldStart, 3),
                        Math.Round(link.Stretch.OldEnd, 3),
                        link.Stretch.NewStart,
                        link.Stretch.NewEnd
                    )
                )
        );
    }

    [Fact]
    public void APieceOfNoLengthStillHasAShare()
    {
        var pieces = NetworkMatcher.ByTrustedIds(Draw("L:S-A"), Draw("L:S-P:0 M:P-A")).From(new(ElementKind.Line, "L"));

        Assert.InRange(pieces[0].Stretch.ShareOfOld, 1e-8, 1e-5);
        Assert.Equal(1, pieces[1].Stretch.OldEnd);
    }

    [Fact]
    public void NamesThatWereKeptSettleTwinsAndNamesThatFollowTheIdsDoNot()
    {
        var plain = UtilityNetworks.Create(3, 50);
        var twins = Draw("T1:10-Y T2:10-Z");
        var before = new Network([.. plain.Buses, .. twins.Buses.Skip(1)], [.. plain.Lines, .. twins.Lines]);
        static Network Named(Network network) => network.With(network.Buses.Select(bus => bus with { Name = $"Bus {bus.Id}" }));
        before = Named(before);
        var truth = NetworkEvolution.Next(before, 3, EvolutionOptions.RenumberedOnly);

        Assert.Equal(truth.Buses["Y"], Correspond(before, truth.Network).SameAs(new(ElementKind.Bus, "Y")));
        Assert.Null(Correspond(before, Named(truth.Network)).SameAs(new(ElementKind.Bus, "Y")));
    }

    [Fact]
    public void ADeepFeederOfLikeSpansIsMatchedToItsEnd()
    {
        var before = Draw(
            string.Join(' ', Enumerable.Range(0, 20_000).Select(span => $"L{span}:{(span == 0 ? "S" : $"B{span}")}-B{span + 1}"))
        );
        var truth = NetworkEvolution.Next(before, 1, EvolutionOptions.RenumberedOnly);
        var score = new MatchScore();

        score.Add(before, truth, Correspond(before, truth.Network), "deep");

        Assert.Equal(score.Surviving, score.Certain);
    }

    [Fact]
    public void WhatStandsOnABusFollowsItWhateverItsId()
    {
        static Network With(string text, params (string Id, string Bus, double PKw)[] generators) =>
            new(
                Draw(text)
                    .Parts.With(
                        GeneratorType.Instance,
                        generators.Select(each => new Generator
                        {
                            Id = each.Id,
                            Bus = each.Bus,
                            PKw = each.PKw,
                        })
                    )
            );

        var found = Correspond(
            With(Twins, ("1", "A", 50), ("2", "A", 80), ("3", "B", 10), ("4", "S", 5)),
            With(TwinsRenamed, ("2", "X", 50), ("1", "X", 80), ("3", "Y", 10))
        );

        Assert.EndsWith("1 Renamed 2; 2 Renamed 1; 3 InDoubt 3; 4 Removed", Read(found));
    }

    [Fact]
    public void ACancelledMatchStops() =>
        Assert.Throws<OperationCanceledException>(() => NetworkMatcher.Match(Draw(Twins), Draw(Twins), null, new CancellationToken(true)));
}
