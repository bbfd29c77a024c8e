using GridPlan.Analysis.Calibration;
using GridPlan.Analysis.Reliability;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Model.Outages;

namespace GridPlan.Analysis.Tests;

public class CalibrationTests
{
    private static readonly Network Small = SimulatedLogs.Feeders(4, new Random(1));
    private static readonly List<OutageRow> SmallLog = SimulatedLogs.Of(SimulatedLogs.WithTruth(Small, _ => (3, 1)), 6, new Random(2));

    [Fact]
    public void A_long_record_recovers_known_factors()
    {
        (double Rate, double Repair)[] truth = [(10, 0.6), (20, 1), (30, 2), (15, 3)];
        var log = SimulatedLogs.Of(SimulatedLogs.WithTruth(Small, feeder => truth[feeder]), 100, new Random(3));

        foreach (var (fitted, known) in Fit(Small, log).Feeders.Zip(truth))
        {
            Assert.InRange(fitted.RateFactor / known.Rate, 0.93, 1.07);
            Assert.InRange(fitted.RepairFactor / known.Repair, 0.88, 1.12);
        }
    }

    [Fact]
    public void Shrunk_factors_predict_held_out_years_best_and_their_ranges_hold_the_truth()
    {
        var tests = new List<HeldOutTest>();
        var covered = new List<bool>();
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var network = SimulatedLogs.Feeders(30, random);
            var truth = Enumerable
                .Range(0, 30)
                .Select(_ => (Rate: 2 * SimulatedLogs.Scatter(random, 0.4), SimulatedLogs.Scatter(random, 0.3)))
                .ToList();
            var result = Fit(network, SimulatedLogs.Of(SimulatedLogs.WithTruth(network, feeder => truth[feeder]), 4, random));
            tests.Add(result.HeldOut);
            covered.AddRange(
                result.Feeders.Zip(truth, (fitted, known) =>
                    fitted.RateFactorRange.P05 < known.Rate && known.Rate < fitted.RateFactorRange.P95
                )
            );
        }

        foreach (var index in new Func<YearlyIndices, double>[] { indices => indices.Saifi, indices => indices.SaidiHours.Value })
        {
            var calibrated = tests.Average(test => index(test.CalibratedError));
            Assert.True(calibrated < tests.Average(test => index(test.SystemWideError)));
            Assert.True(calibrated < tests.Average(test => index(test.UnshrunkError)));
            Assert.True(calibrated < tests.Average(test => index(test.UncalibratedError)));
        }

        Assert.InRange(covered.Count(holds => holds) / (double)covered.Count, 0.84, 0.97);
    }

    [Fact]
    public void The_calibrated_network_gives_the_record_and_says_what_it_rests_on()
    {
        var network = new Network(
            Small.Buses,
            Small.Lines,
            equipment:
            [
                new()
                {
                    Id = "e",
                    Line = "L0t1",
                    Type = "pole",
                    FailureRate = 0.5,
                },
            ],
            levels:
            [
                new()
                {
                    Type = "pole",
                    Id = "none",
                    Cost = 0,
                    Multiplier = 1,
                },
            ]
        );

        var result = Fit(network, SmallLog);
        var calibrated = Calibrator.Apply(network, result);
        var indices = new ReliabilityModel(calibrated).Indices(cancellation: TestContext.Current.CancellationToken);

        var customerYears = indices.Customers * result.Years;
        Assert.Equal(SmallLog.Sum(row => row.Customers) / customerYears, indices.Saifi, 1e-3);
        Assert.Equal(SmallLog.Sum(row => row.Customers * row.Minutes.Value) / 60 / customerYears, indices.SaidiHours, 1e-3);
        Assert.True(indices.RatesCalibrated);
        Assert.False(indices.FailureDataAssumed);
        Assert.Equal(Factors(result), Factors(Fit(calibrated, SmallLog)));
    }

    [Fact]
    public void Temporary_faults_keep_their_rates_and_leave_the_factor_less_sure()
    {
        var network = Small.With(lines: Small.Lines.Select(line => line with { TemporaryRate = 0.065 * line.LengthKm }));

        var (plain, mixed) = (Fit(Small, SmallLog), Fit(network, SmallLog));

        Assert.Equal(plain.System.After.Saifi, mixed.System.After.Saifi, 1e-3);
        Assert.Equal(plain.Feeders[0].RateFactor - 1, mixed.Feeders[0].RateFactor, 0.05);
        Assert.InRange(mixed.Groups[0].RateShape / plain.Groups[0].RateShape, 0.2, 0.7);
    }

    [Fact]
    public void What_is_no_fault_of_the_lines_is_reported_apart_and_moves_no_factor()
    {
        var row = SmallLog[1] with { Event = 0, Start = new DateTime(2012, 5, 5, 10, 0, 0), Minutes = 60 };
        OutageRow[] others =
        [
            row with
            {
                Customers = 1,
            },
            row with
            {
                Start = row.Start.AddDays(1),
                Customers = 500,
                Cause = "Transmission circuit failure",
            },
            row with
            {
                Start = row.Start.AddDays(2),
                Customers = 20,
                LowVoltage = true,
            },
            row with
            {
                Planned = true,
            },
            row with
            {
                Minutes = 2,
            },
            row with
            {
                Feeder = "elsewhere",
                Row = 77,
            },
        ];

        var result = Fit(Small, [.. SmallLog, .. others]);

        Assert.Equal(Factors(Fit(Small, SmallLog)), Factors(result));
        Assert.Equal(521, result.System.Outside.Saifi * result.System.Customers * result.Years, 1e-6);
        Assert.Equal(result.System.Recorded.Saifi, result.System.AfterWithOutside.Saifi, 1e-3);
        Assert.Equal(3, result.Outside.Count);
        Assert.Equal([77], Assert.Single(result.Unplaced).FirstRows);
        Assert.Equal(2, result.LeftOut.Count);
    }

    [Fact]
    public void The_steps_of_an_event_are_one_fault()
    {
        var steps = SmallLog.SelectMany(row => Enumerable.Repeat(row with { Customers = row.Customers / 2 }, 2));

        Assert.Equal(SmallLog.Count, Fit(Small, [.. steps]).Feeders.Sum(feeder => feeder.Faults));
    }

    [Fact]
    public void Named_elements_find_the_zone_that_fails()
    {
        var truth = SimulatedLogs.WithTruth(Small, _ => (4, 1));
        var bad = truth.Lines[truth.IndexOfLine("L1l2")];
        truth = truth.With(lines: [bad with { FailureRate = 8 * bad.FailureRate }]);

        var groups = Fit(Small, SimulatedLogs.Of(truth, 40, new Random(4), namesElements: true)).Groups;

        Assert.InRange(groups.Single(group => group.Lines is ["L1l2"]).RateFactor, 24, 40);
        Assert.InRange(groups.Single(group => group.Id == "F1/L1t0").RateFactor, 3.2, 4.8);
    }

    [Fact]
    public void A_log_without_places_or_ends_gives_one_rate_factor_and_no_repair_factor()
    {
        var result = Fit(Small, SmallLog.ConvertAll(row => row with { Feeder = null, Minutes = null }));

        Assert.InRange(Assert.Single(result.Feeders.Select(feeder => Math.Round(feeder.RateFactor, 3)).Distinct()), 2.4, 3.6);
        Assert.All(result.Groups, group => Assert.Null(group.RepairFactor));
        Assert.Null(result.System.Recorded.SaidiHours);
    }

    [Fact]
    public void A_feeder_that_the_log_does_not_cover_gets_the_systems_factor()
    {
        var result = Fit(Small, SmallLog.FindAll(row => row.Feeder != "F2"));

        Assert.Null(result.Feeders[2].Recorded);
        Assert.InRange(result.Feeders[2].RateFactor, 2, 4);
    }

    [Fact]
    public void A_log_of_another_network_is_refused()
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Fit(Small, SmallLog.ConvertAll(row => row with { Feeder = "X" })));

        Assert.Contains("no feeder 'X'", refusal.Message);
    }

    private static CalibrationResult Fit(Network network, List<OutageRow> rows) =>
        Calibrator.Fit(network, new OutageLog(rows), new() { From = SimulatedLogs.FirstDay }, TestContext.Current.CancellationToken);

    private static List<(double, double)> Factors(CalibrationResult result) =>
        [.. result.Feeders.Select(feeder => (feeder.RateFactor, feeder.RepairFactor))];
}
