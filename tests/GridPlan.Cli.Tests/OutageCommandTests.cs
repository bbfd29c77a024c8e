using System.Globalization;

namespace GridPlan.Cli.Tests;

public class OutageCommandTests
{
    [Theory]
    [InlineData(0, "--from 2024-01-01 --to 2024-01-31")]
    [InlineData(1, "--from 2024-01-01 --to 2024-01-31 --rules aneel")]
    [InlineData(2, "--from 2024-01-01 --to 2024-12-31 --time-zone America/Vancouver")]
    public async Task A_raw_log_gives_the_independently_computed_indices(int index, string flags)
    {
        var expected = Repository.Rows(Repository.Reference("expected/outages.csv"))[index];

        var report = await CliRun.Json(["outages", Repository.Reference($"outages/{expected["file"]}"), .. flags.Split(' ')]);

        var threshold = report["years"][0]["threshold"];
        foreach (
            var (column, actual) in new[]
            {
                ("rows", report["rows"]),
                ("customers_served", report["customersServed"]),
                ("customer_interruptions", report["customerInterruptions"]),
                ("customer_minutes", report["customerMinutes"]),
                ("saifi", report["saifi"]),
                ("saidi_hours", report["saidiHours"]),
                ("alpha", threshold["alpha"]),
                ("beta", threshold["beta"]),
                ("t_med_customer_minutes", threshold["customerMinutes"]),
            }
        )
        {
            if (double.TryParse(expected[column], CultureInfo.InvariantCulture, out var value))
                Assert.Equal(value, actual.GetValue<double>(), 1e-4 * value);
        }

        if (expected["major_event_days"].Trim() is [_, ..] days)
            Assert.Equal(days.Split(' '), report["majorEventDays"].AsArray().Select(day => day.GetValue<string>()));
    }

    [Fact]
    public async Task A_log_without_ends_gives_saifi_and_says_why_there_is_no_saidi()
    {
        var report = await CliRun.Json("outages", Repository.Reference("outages/union-power-2018.csv"), "--customers", "80000");

        Assert.Equal(562, report.Number("rows"));
        Assert.Equal(report.Number("customerInterruptions") / 80_000, report.Number("saifi"));
        Assert.Null(report["saidiHours"]);
        Assert.Contains("no SAIDI", report["warnings"].ToJsonString());
    }

    [Fact]
    public async Task The_network_that_calibrate_writes_gives_the_record()
    {
        using var folder = new TemporaryFolder();
        var (network, log) = (Repository.PathOf("scenarios/demo-utility"), Repository.PathOf("scenarios/outage-record/outages.csv"));

        var system = (await CliRun.Json("calibrate", network, log, "--output", folder.PathOf("calibrated")))["system"];
        var indices = await CliRun.Json("reliability", folder.PathOf("calibrated"));

        foreach (var index in (string[])["saifi", "saidiHours"])
            Assert.Equal(system["recorded"].Number(index), indices.Number(index) + system["outside"].Number(index), 1e-3);
        Assert.True(indices["ratesCalibrated"].GetValue<bool>());
    }

    [Fact]
    public async Task A_calibrated_bdgd_gives_each_feeders_mean_dic_and_fic()
    {
        using var folder = new TemporaryFolder();
        await CliRun.Json("calibrate", Repository.Reference("bdgd/mux-2024.gdb.zip"), "--output", folder.PathOf("mux.json"));

        var feeders = (await CliRun.Json("reliability", folder.PathOf("mux.json")))["feeders"].AsArray();

        foreach (var expected in Repository.Rows(Repository.Reference("expected/gis/bdgd-mux-2024-feeders.csv")))
        {
            var feeder = feeders.Single(one => one["id"].GetValue<string>() == expected["feeder"]);
            Assert.InRange(feeder.Number("saifi") / double.Parse(expected["meanFicAllRows"], CultureInfo.InvariantCulture), 0.9, 1.1);
            Assert.InRange(
                feeder.Number("saidiHours") / double.Parse(expected["meanDicHoursAllRows"], CultureInfo.InvariantCulture),
                0.9,
                1.1
            );
        }
    }
}
