using GridPlan.Analysis.Outages;
using GridPlan.Model.Outages;

namespace GridPlan.Analysis.Tests;

public class OutageIndicesTests
{
    private static readonly OutageRow Row = new() { Start = new DateTime(2024, 3, 4, 23, 50, 0), Customers = 10 };

    [Theory]
    [InlineData(OutageRules.Ieee1366, 0.3, 0.3, (60 + 120) / 600.0)]
    [InlineData(OutageRules.Aneel, 0.4, 0.1, (3 + 5 + 60) / 600.0)]
    public void The_rules_say_what_is_sustained_and_what_is_left_out(OutageRules rules, double saifi, double maifi, double saidiHours)
    {
        double?[] minutes = [2, 3, 5, 60, null];
        var log = new OutageLog([.. minutes.Select(length => Row with { Minutes = length }), Row with { Minutes = 120, Exclusion = "3" }]);

        var report = OutageIndices.Of(log, new() { Rules = rules, Customers = 100 });

        Assert.Equal(saifi, report.Saifi.Value, 1e-12);
        Assert.Equal(maifi, report.Maifi.Value, 1e-12);
        Assert.Equal(saidiHours, report.SaidiHours.Value, 1e-12);
        Assert.Equal(6, report.Rows + report.LeftOut.Sum(rows => rows.Rows));
        Assert.Contains(report.Warnings, warning => warning.Contains("without an end"));
    }

    [Fact]
    public void A_years_threshold_comes_from_the_five_years_before_it()
    {
        // Days of 100 and 1,000 customer-minutes in turn put the threshold near 5,600. The first year would raise it far.
        var rows = Enumerable.Range(0, 7 * 365).Select(day =>
            Row with { Start = new DateTime(2018, 1, 1).AddDays(day), Minutes = day < 365 ? 1e5 : day % 2 == 0 ? 10 : 100 }
        );
        OutageRow[] storms = [Row with { Minutes = 600 }, Row with { Start = Row.Start.AddDays(2), Minutes = 400 }];

        var report = OutageIndices.Of(new([.. rows, .. storms]), new() { From = new(2024, 1, 1), Customers = 100 });

        Assert.Equal([new DateOnly(2024, 3, 4)], report.MajorEventDays);
        Assert.Equal(new DateOnly(2019, 1, 1), Assert.Single(report.Years).Threshold.From);
        Assert.Equal(report.Rows - 2, report.WithoutMajorEvents.Rows);
        Assert.Empty(report.Warnings);
    }
}
