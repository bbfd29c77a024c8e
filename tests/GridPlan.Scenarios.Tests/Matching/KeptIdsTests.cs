using GridPlan.Model.Networks;
using GridPlan.Scenarios.Identity;
using static GridPlan.Scenarios.Tests.Matching.Sketch;

namespace GridPlan.Scenarios.Tests.Matching;

/// <summary>Networks so small and so uniform that only their ids can tell their elements apart.</summary>
public class KeptIdsTests
{
    private const string Twins = "L1:S-A L2:A-B L3:A-C L4:B-D L5:C-E T:D~E";

    [Theory]
    [InlineData(Twins, Twins, "")]
    [InlineData("L1:S-A", "L1:S-A:3", "")]
    [InlineData("L1:A-B L2:B-C L3:C-A", "L1:A-B L2:B-C:2 L3:C-A", "")]
    [InlineData(Twins, "L1:S-A L2:A-B:2.5 L3:A-C L4:B-D L5:C-E T:D~E", "")]
    [InlineData(Twins, "L1:S-A L2:A-B L3:A-C L4:B~D L5:C-E T:D-E", "")]
    [InlineData(Twins, "L1:S-A L2:A-B L3:A-C L4:C-D L5:C-E T:D~E", "")]
    [InlineData("L1:S-A L2:A-B", "L1:S-A L2:S-B", "")]
    [InlineData("L1:S-A L2:A-B L3:B-C", "L1:S-A L2:A-B L3:A-C:1.7", "")]
    [InlineData(Twins, "L1:S-A L2:B-A L3:A-C L4:B-D L5:C-E T:D~E", "L2 Reversed L2")]
    [InlineData("L1:S-A L2:A-B L3:A-C", "L1:S-A L2:A-B", "C Removed; L3 Removed")]
    [InlineData("L1:S-A L2:A-B", "L1:S-A L2:A-B L3:A-C", "Added C; Added L3")]
    [InlineData("L1:S-A", "L1:S-A L2:A-B L3:B-C L4:B-D", "Added B; Added C; Added D; Added L2; Added L3; Added L4")]
    [InlineData("L1:S-A L2:A-B", "L1:S-A L2:A-P:0.4 L3:P-B:0.6", "L2 Split L2 L3; Added P")]
    [InlineData(
        "L1:S-A L2:A-B L3:S-C L4:C-D:2 T:B~D",
        "L1:S-A M:B-A L3:S-C N:C-P O:P-D",
        "L2 Reversed M; L4 Split N O; T Removed; Added P"
    )]
    [InlineData("L1:S-A", "L1:S-P:0.4 L2:P-A:0.6", "L1 Split L1 L2; Added P")]
    [InlineData("L1:S-A L2:A-B", "L1:S-A L2:A-C:0.4 L3:C-B:0.6 L4:C-D", "L2 Split L2 L3; Added C; Added D; Added L4")]
    [InlineData("L1:S-A L2:A-P L3:P-B", "L1:S-A L2:A-B:2", "P Removed; L2 Joined L2; L3 Joined L2")]
    [InlineData("L1:S-A L2:A-B L3:A-C", "L1:S-A M:A-B L3:A-C", "L2 Renamed M")]
    public void KeptIdsLeaveNothingInDoubt(string before, string after, string expected) => Assert.Equal(expected, Matched(before, after));

    [Fact]
    public void ALoadThatChangesALotIsStillItsBus()
    {
        var before = Draw(Twins);
        var after = before.With(buses: [before.Buses[2] with { PKw = 5000, Customers = 900 }]);

        Assert.Same(Correspondence.ById, Correspond(before, after));
    }

    [Fact]
    public void ValuesMayAllChangeOrGoWhereEveryLineIsInPlace()
    {
        var before = UtilityNetworks.Create(1, 60);
        var after = before.With(
            before.Buses.Select((bus, row) => bus with { PKw = 7 + row % 13, QKvar = null, Customers = null, X = null, Y = null }),
            before.Lines.Select((line, row) => line with { LengthKm = 1 + row % 7, ROhm = null, XOhm = null, FailureRate = null })
        );

        Assert.Equal("", Read(Correspond(before, after)));
    }

    [Fact]
    public void TwoIdsThatChangedPlacesAreNoMatch()
    {
        var before = UtilityNetworks.Create(2, 80);
        string Swapped(string id) =>
            id == "20" ? "60"
            : id == "60" ? "20"
            : id;
        var after = new Network(
            before.Buses.Select(bus => bus with { Id = Swapped(bus.Id) }),
            before.Lines.Select(line => line with { From = Swapped(line.From), To = Swapped(line.To) }),
            equipment: before.Equipment,
            levels: before.Levels
        );

        Assert.Equal("20 Renamed 60; 60 Renamed 20", Read(Correspond(before, after)));
    }

    [Theory]
    [InlineData("L1:S-A L2:A-B", "L1:S-A:5 L2:A-C L3:C-D", "")]
    [InlineData("L1:S-A L2:A-B", "L1:A-S L2:A-B", "L1 Reversed L1")]
    [InlineData("L1:S-A L2:A-B", "L1:S-A X:P-A L2:P-Q Y:Q-B Z:P-C", "L2 Split X L2 Y")]
    [InlineData("L1:S-P L2:P-B L3:P-C", "J:S-B", "L1 Joined J; L2 Joined J")]
    [InlineData("L1:S-A L2:A-B", "L1:S-A L2:S-B X:A-P Y:P-B", "")]
    public void HandEditsLinkOnlyReversedSplitAndJoinedLines(string before, string after, string expected) =>
        Assert.Equal(expected, Read(NetworkMatcher.ByTrustedIds(Draw(before), Draw(after))));
}
