using GridPlan.Analysis.Reliability;
using GridPlan.Model.Networks;
using GridPlan.Model.Outages;

namespace GridPlan.Testing;

/// <summary>Synthetic networks with known factors, and the outage logs that they would leave.</summary>
public static class SimulatedLogs
{
    public static readonly DateOnly FirstDay = new(2010, 1, 1);

    /// <summary>Feeders F0, F1, ... of a breaker, four trunk sections with disconnects and four fused laterals.</summary>
    public static Network Feeders(int count, Random random)
    {
        List<Bus> buses = [new() { Id = "source", Source = true }];
        List<Line> lines = [];
        for (var feeder = 0; feeder < count; feeder++)
        {
            var scale = 0.5 + 2 * random.NextDouble();
            for (var section = 0; section < 4; section++)
            {
                var trunk = $"{feeder}t{section}";
                Add(section == 0 ? "source" : $"{feeder}t{section - 1}", trunk, section == 0 ? Device.Breaker : Device.Disconnect);
                Add(trunk, $"{feeder}l{section}", Device.Fuse);
            }

            void Add(string from, string to, Device device)
            {
                buses.Add(new() { Id = to, PKw = 100, Customers = random.Next(20, 200) });
                var line = new Line { Id = $"L{to}", From = from, To = to, FromDevice = device, LengthKm = scale * random.Next(1, 6) };
                lines.Add(line with { Feeder = device == Device.Breaker ? $"F{feeder}" : null });
            }
        }

        return new(buses, lines);
    }

    /// <summary>Each feeder's lines get a rate and a repair time of their own: the assumed ones times its factors.</summary>
    public static Network WithTruth(Network network, Func<int, (double Rate, double Repair)> factorsOf) =>
        network.With(
            lines: from line in network.Lines
                   let factors = factorsOf(int.Parse(line.To[..^2], null))
                   select line with { FailureRate = 0.065 * line.LengthKm * factors.Rate, RepairHours = 2 * factors.Repair }
        );

    /// <summary>Each line fails as a Poisson process. A fault has one row, whose duration varies about its mean.</summary>
    public static List<OutageRow> Of(Network truth, int years, Random random, bool namesElements = false)
    {
        var rows = new List<OutageRow>();
        foreach (var line in new ReliabilityModel(truth).Report().Lines.Where(line => line.Saifi > 0))
        {
            for (var year = Wait(); year < years; year += Wait())
            {
                rows.Add(
                    new OutageRow
                    {
                        Start = FirstDay.ToDateTime(default).AddMinutes(Math.Floor(year * 365.25 * 1440)),
                        Minutes = 60 * line.SaidiHours / line.Saifi * (0.25 + 1.5 * random.NextDouble()),
                        Customers = line.CustomersInterrupted,
                        Event = rows.Count + 1,
                        Feeder = line.Feeder,
                        Element = namesElements ? line.Id : null,
                    }
                );
            }

            double Wait() => -Math.Log(1 - random.NextDouble()) / line.FailureRate;
        }

        return rows;
    }

    /// <summary>A lognormal factor with a median of 1.</summary>
    public static double Scatter(Random random, double sigma) =>
        Math.Exp(sigma * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble()));
}
