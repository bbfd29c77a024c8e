using GridPlan.Model.Networks;

namespace GridPlan.Solvers.Districting;

/// <summary>A validated study on a network, in flat arrays by bus position. A weight is an amount of the balanced quantity.</summary>
internal sealed class DistrictProblem
{
    /// <summary>
    /// Objectives closer than this share of their range are equal: sums taken in another order differ in their last digits.
    /// </summary>
    private const double RelativeResolution = 1e-11;

    private const double ToleranceSlack = 1e-9;

    /// <exception cref="Model.InvalidInputException">With every problem of the study and of the data that it needs.</exception>
    public DistrictProblem(Network network, DistrictStudy study)
    {
        DistrictValidation.Require(network, study);
        Network = network;
        Study = study;
        BusCount = network.Buses.Length;
        Count = study.Count;
        Weights = [.. network.Buses.Select(bus => WeightOf(bus, study.Balance, network.Assumptions))];
        var plane = Geography.OnPlane(network);
        X = Centred(plane.X);
        Y = Centred(plane.Y);
        Grid = new BusGraph(BusCount, network.Lines.Select(line => (network.IndexOfBus(line.From), network.IndexOfBus(line.To))));
        Islands = Grid.Islands();
        IslandOf = new int[BusCount];
        foreach (var (island, buses) in Islands.Index())
            foreach (var bus in buses)
                IslandOf[bus] = island;

        Together = new BusGraph(BusCount, Groups(study.Together).SelectMany(group => group.Skip(1).Select(bus => (group[0], bus))));
        Apart = new BusGraph(
            BusCount,
            Groups(study.Apart).SelectMany(group => group.SelectMany((a, i) => group.Take(i).Select(b => (a, b))))
        );

        var (total, spread) = (Weights.Sum(), X.Zip(Y, double.Hypot).Sum());
        Mean = total / Count;
        (Lightest, Heaviest) = study.Tolerance + ToleranceSlack is { } delta
            ? (Mean * (1 - delta), Mean * (1 + delta))
            : (double.NegativeInfinity, double.PositiveInfinity);
        Resolution = new(RelativeResolution * total, RelativeResolution * spread);
        Reference = study.Reference ?? new(2 * (total - Mean), spread);
        DistanceUnit = spread > 0 ? spread / BusCount / Math.Sqrt(Count) : 1;
    }

    public Network Network { get; }

    public DistrictStudy Study { get; }

    public int BusCount { get; }

    /// <summary>The number of districts.</summary>
    public int Count { get; }

    public double[] Weights { get; }

    /// <summary>Measured from the network's centroid, so that projected coordinates in the millions lose no digits.</summary>
    public double[] X { get; }

    public double[] Y { get; }

    /// <summary>Lines and ties alike.</summary>
    public BusGraph Grid { get; }

    public int[][] Islands { get; }

    public int[] IslandOf { get; }

    /// <summary>Links the pairs that must share a district.</summary>
    public BusGraph Together { get; }

    /// <summary>Links the pairs that must not.</summary>
    public BusGraph Apart { get; }

    public bool HasRules => Together.Links.Length + Apart.Links.Length > 0;

    /// <summary>A district's weight under perfect balance; above zero.</summary>
    public double Mean { get; }

    /// <summary>The least weight that the tolerance allows a district.</summary>
    public double Lightest { get; }

    public double Heaviest { get; }

    public DistrictObjectives Resolution { get; }

    public DistrictObjectives Reference { get; }

    /// <summary>Roughly a bus's distance to its centroid in a compact plan; above zero.</summary>
    public double DistanceUnit { get; }

    public static double WeightOf(Bus bus, DistrictBalance balance, Assumptions assumptions) =>
        balance switch
        {
            DistrictBalance.Revenue => bus.Revenue ?? 0,
            DistrictBalance.Load => bus.PKw ?? 0,
            _ => AssumedValues.Customers(bus, assumptions),
        };

    public double WeightOf(ReadOnlySpan<int> buses)
    {
        var weight = 0.0;
        foreach (var bus in buses)
            weight += Weights[bus];
        return weight;
    }

    /// <summary>The sum of the buses' distances to their centroid.</summary>
    public double CompactnessOf(ReadOnlySpan<int> buses)
    {
        var ((centreX, centreY), sum) = (CentroidOf(buses), 0.0);
        foreach (var bus in buses)
        {
            var (dx, dy) = (X[bus] - centreX, Y[bus] - centreY);
            sum += Math.Sqrt(dx * dx + dy * dy);
        }

        return sum;
    }

    /// <summary>
    /// A lower bound on the sum of the buses' distances to any one point, and so on the compactness of any district that holds them.
    /// It is the dual of that problem at the unit vectors from the centroid, shifted to sum to zero and shrunk to length 1 at most.
    /// </summary>
    public double LeastDistanceSum(ReadOnlySpan<int> buses)
    {
        var ((centreX, centreY), sum, pullX, pullY) = (CentroidOf(buses), 0.0, 0.0, 0.0);
        foreach (var bus in buses)
        {
            var (dx, dy) = (X[bus] - centreX, Y[bus] - centreY);
            var distance = Math.Sqrt(dx * dx + dy * dy);
            if (distance > 0)
            {
                sum = sum + distance;
                pullX = pullX + dx / distance;
                pullY = pullY + dy / distance;
            }
        }

        return sum / (1 + Math.Sqrt(pullX * pullX + pullY * pullY) / buses.Length);
    }

    /// <summary>How far a weight lies outside what so many districts may hold under the tolerance.</summary>
    public double Excess(double weight, int districts = 1) =>
        weight > districts * Heaviest ? weight - districts * Heaviest
        : weight < districts * Lightest ? districts * Lightest - weight
        : 0;

    /// <summary>The fewest and the most districts that a connected set of buses could hold under the tolerance.</summary>
    public (int Fewest, int Most) DistrictRange(double weight, int buses) =>
        ((int)Math.Max(1, Math.Ceiling(weight / Heaviest)), (int)(Lightest > 0 ? Math.Min(buses, Math.Floor(weight / Lightest)) : buses));

    /// <summary>The least tolerance that a plan meets.</summary>
    public double ToleranceOf(int[] labels)
    {
        var totals = new double[Count];
        for (var bus = 0; bus < BusCount; bus++)
            totals[labels[bus]] += Weights[bus];
        return totals.Max(total => Math.Abs(total - Mean)) / Mean;
    }

    private (double X, double Y) CentroidOf(ReadOnlySpan<int> buses)
    {
        var (x, y) = (0.0, 0.0);
        foreach (var bus in buses)
            (x, y) = (x + X[bus], y + Y[bus]);
        return (x / buses.Length, y / buses.Length);
    }

    private IEnumerable<int[]> Groups(IReadOnlyList<IReadOnlyList<string>> groups) =>
        groups.Select(group => group.Select(Network.IndexOfBus).ToArray());

    private static double[] Centred(double[] values)
    {
        var centre = values[0] + values.Average(value => value - values[0]);
        return Array.ConvertAll(values, value => value - centre);
    }
}
