using GridPlan.Analysis.Reliability;
using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Calibration;

/// <summary>Customer interruptions and customer-hours a year.</summary>
internal readonly record struct Burden(double Interruptions, double Hours)
{
    public static Burden operator +(Burden left, Burden right) => new(left.Interruptions + right.Interruptions, left.Hours + right.Hours);

    public static Burden Sum(IEnumerable<Burden> burdens) => burdens.Aggregate(default(Burden), (sum, next) => sum + next);
}

/// <summary>A feeder without any factors. Only the faults that interrupt someone count, as only they reach a log.</summary>
internal sealed class ModelledFeeder(string id)
{
    public string Id => id;

    public double Customers { get; set; }

    public double FaultRate { get; set; }

    /// <summary>The part of the rate whose faults interrupt one customer.</summary>
    public double SingleCustomerRate { get; set; }

    /// <summary>The variance of the customers that a fault interrupts, over their mean squared.</summary>
    public double SizeSpread { get; set; }

    /// <summary>Below it, repairs would be so short that their interruptions turned momentary.</summary>
    public double LeastRepairFactor { get; set; }
}

/// <summary>The lines of one feeder that one device protects.</summary>
internal sealed record ProtectionZone(int Feeder, string Head, List<int> Lines)
{
    public double FaultRate { get; set; }
}

/// <summary>A network stripped of any earlier calibration, divided into feeders and protection zones.</summary>
internal sealed class ModelledFeeders
{
    private readonly ReliabilitySettings _settings;
    private readonly CancellationToken _cancellation;
    private readonly bool _byCustomers;
    private readonly Dictionary<string, int> _feederById = [];

    /// <param name="byCustomers">Whether a feeder's burden is what its customers suffer, and not what its faults cause.</param>
    public ModelledFeeders(Network network, ReliabilitySettings settings, bool byCustomers, CancellationToken cancellation)
    {
        Network = Calibrator.Clear(network);
        _settings = settings;
        _cancellation = cancellation;
        _byCustomers = byCustomers;
        var report = new ReliabilityModel(Network).Report(settings, cancellation);
        if (report.System.Saifi == 0)
            throw new InvalidInputException(
                "No fault of the network interrupts a customer, so there is nothing to scale.",
                "Give it customers, and failure rates or lengths."
            );

        var contributions = report.Lines.OrderBy(line => Network.IndexOfLine(line.Id)).ToList();
        var customers = report.Feeders.ToDictionary(feeder => feeder.Id, feeder => feeder.Customers);
        foreach (var lines in contributions.GroupBy(line => line.Feeder))
        {
            _feederById[lines.Key] = Feeders.Count;
            Feeders.Add(
                Describe(lines.Key, customers.GetValueOrDefault(lines.Key), [.. lines.Where(line => line.CustomersInterrupted > 0)])
            );
        }

        ZoneOfLine = new int[Network.Lines.Length];
        Array.Fill(ZoneOfLine, -1);
        DivideIntoZones(contributions);
        Before = Burdens(report);
    }

    public Network Network { get; }

    public List<ModelledFeeder> Feeders { get; } = [];

    public List<ProtectionZone> Zones { get; } = [];

    /// <summary>-1 for a line that cannot fail.</summary>
    public int[] ZoneOfLine { get; }

    public Burden[] Before { get; }

    /// <summary>The zone of the line that feeds a bus; -1 for a source or an island.</summary>
    public int ZoneOfBus(int bus)
    {
        var forest = Network.Topology.Forest;
        return forest.Line[forest.PositionOfBus[bus]] is >= 0 and var line ? ZoneOfLine[line] : -1;
    }

    /// <summary>Each feeder's burden with a rate factor for each zone and a repair factor for each feeder.</summary>
    public Burden[] Evaluate(Func<int, double> rateOfZone, double[]? repairs = null)
    {
        var lines = Zones.SelectMany(
            (zone, index) =>
                zone.Lines.Select(line => Network.Lines[line] with { RateFactor = rateOfZone(index), RepairFactor = repairs?[zone.Feeder] })
        );
        return Burdens(new ReliabilityModel(Network.With(lines: lines)).Report(_settings, _cancellation));
    }

    private static bool Clears(Device device) => device is Device.Breaker or Device.Recloser or Device.Fuse;

    private ModelledFeeder Describe(string id, double customers, List<LineContribution> lines)
    {
        var rate = lines.Sum(line => line.FailureRate);
        var size = lines.Sum(line => line.FailureRate * line.CustomersInterrupted) / rate;
        var squares = lines.Sum(line => line.FailureRate * line.CustomersInterrupted * line.CustomersInterrupted) / rate;
        var momentaryHours = 1.01 * Network.Assumptions.MomentaryMinutes / 60;
        return new(id)
        {
            Customers = customers,
            FaultRate = rate,
            SingleCustomerRate = lines.Where(line => line.CustomersInterrupted < 1.5).Sum(line => line.FailureRate),
            SizeSpread = rate > 0 ? Math.Max(0, squares / (size * size) - 1) : 0,
            LeastRepairFactor = lines
                .Where(line => line.FailureRate > 0 && line.RepairHours > momentaryHours)
                .Select(line => momentaryHours / line.RepairHours)
                .Append(0.01)
                .Max(),
        };
    }

    private void DivideIntoZones(List<LineContribution> contributions)
    {
        var (topology, forest) = (Network.Topology, Network.Topology.Forest);

        // By position: the device that clears a fault on the line above the bus, and at the bus. A line has the ends 2i and 2i + 1.
        var above = new int[forest.Bus.Length];
        var below = new int[forest.Bus.Length];
        for (var position = 0; position < above.Length; position++)
        {
            if (forest.Line[position] is not (>= 0 and var index))
            {
                below[position] = -1;
                continue;
            }

            var line = Network.Lines[index];
            var (upper, lower) =
                topology.ToBus[index] == forest.Bus[position] ? (line.FromDevice, line.ToDevice) : (line.ToDevice, line.FromDevice);
            above[position] = Clears(upper) || below[forest.Parent[position]] < 0 ? 2 * index : below[forest.Parent[position]];
            below[position] = Clears(lower) ? 2 * index + 1 : above[position];
        }

        var zoneByHead = new Dictionary<(int Feeder, int End), int>();
        foreach (var contribution in contributions)
        {
            var line = Network.IndexOfLine(contribution.Id);
            var head = (Feeder: _feederById[contribution.Feeder], End: above[forest.PositionOfBus[topology.LowerBus(line)]]);
            if (zoneByHead.TryAdd(head, Zones.Count))
                Zones.Add(new(head.Feeder, (head.End % 2 == 1 ? "below " : "") + Network.Lines[head.End / 2].Id, []));
            var zone = Zones[ZoneOfLine[line] = zoneByHead[head]];
            zone.Lines.Add(line);
            zone.FaultRate += contribution.CustomersInterrupted > 0 ? contribution.FailureRate : 0;
        }
    }

    private Burden[] Burdens(ReliabilityReport report)
    {
        var parts = _byCustomers
            ? report.Feeders.Select(feeder => (Feeder: feeder.Id, feeder.Saifi, feeder.SaidiHours, feeder.Customers))
            : report.Lines.Select(line => (line.Feeder, line.Saifi, line.SaidiHours, report.System.Customers));
        var burdens = new Burden[Feeders.Count];
        foreach (var (feeder, saifi, saidiHours, customers) in parts)
            burdens[_feederById[feeder]] += new Burden(saifi * customers, saidiHours * customers);
        return burdens;
    }
}
