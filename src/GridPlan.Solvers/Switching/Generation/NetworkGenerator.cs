using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Solvers.Switching.Generation;

/// <summary>Synthetic networks after section 5.3 of Benavides (2010): a random graph, one substation and one type of cable.</summary>
public static class NetworkGenerator
{
    public const int MaxBuses = 100_000;
    public const int MaxTiesPerBus = 10;

    private const double OhmPerKm = 0.9341;
    private const double ReactanceOhmPerKm = 0.4905;
    private const double FailuresPerKm = 0.065;
    private const double AmpacityA = 500;
    private const double RepairHours = 2;
    private const double KwPerCustomer = 2.5;
    private const double CapacityOverLoad = 1.3;
    private const double ShortestLineKm = 0.001;

    /// <exception cref="InvalidInputException">A size is out of range.</exception>
    public static Network Generate(NetworkRecipe recipe)
    {
        Validate(recipe);
        var random = new Random(recipe.Seed);
        var graph = new RandomGraph(recipe.Topology, recipe.Buses, recipe.Ties ?? DefaultTies(recipe), random);
        var drawnKv = Math.Round(Between(random, 2.4, 34.5), 3);

        var buses = graph
            .Points.Select(
                (point, index) =>
                    new Bus
                    {
                        Id = $"{index}",
                        X = Math.Round(point.XKm, 4),
                        Y = Math.Round(point.YKm, 4),
                    }
            )
            .Select((bus, index) => index == recipe.Substation ? bus : WithLoad(bus, random))
            .ToArray();
        buses[recipe.Substation] = buses[recipe.Substation] with
        {
            Name = "Synthetic substation",
            Source = true,
            Kv = recipe.Kv ?? drawnKv,
            CapacityKva = Math.Ceiling(CapacityOverLoad * buses.Sum(AssumedValues.ApparentKva)),
        };

        var closed = BreadthFirstTree(graph, recipe.Substation);
        return new Network(buses, graph.Links.Select((link, index) => Cable(graph, link.From, link.To, isTie: !closed[index])));
    }

    private static void Validate(NetworkRecipe recipe)
    {
        var problems = new List<InputProblem>();
        var check = new ElementCheck(problems, "recipe", null);
        check.Defined("topology", recipe.Topology);
        check.Positive("kv", recipe.Kv);
        if (recipe.Buses is < 2 or > MaxBuses)
        {
            check.Fail("buses", $"{recipe.Buses} is out of range.", $"Give from 2 to {MaxBuses:N0}.");
        }
        else
        {
            if (recipe.Ties < 0 || recipe.Ties > MostTies(recipe.Buses))
                check.Fail("ties", $"{recipe.Ties} is out of range for {recipe.Buses} buses.", $"Give from 0 to {MostTies(recipe.Buses)}.");
            if (recipe.Substation < 0 || recipe.Substation >= recipe.Buses)
                check.Fail("substation", $"There is no bus {recipe.Substation}.", $"Give from 0 to {recipe.Buses - 1}.");
        }

        InvalidInputException.ThrowIfAny(problems);
    }

    private static int MostTies(int buses) => (int)Math.Min((buses - 1L) * (buses - 2) / 2, (long)MaxTiesPerBus * buses);

    private static int DefaultTies(NetworkRecipe recipe)
    {
        var perBus = recipe.Topology switch
        {
            GeneratedTopology.Hierarchical => 0.7,
            GeneratedTopology.Random => 3.5,
            _ => 3,
        };
        return Math.Min((int)(perBus * recipe.Buses), MostTies(recipe.Buses));
    }

    private static double Between(Random random, double least, double most) => least + (most - least) * random.NextDouble();

    private static Bus WithLoad(Bus bus, Random random)
    {
        var (loadKw, powerFactor) = (Math.Round(Between(random, 50, 250), 1), Between(random, 0.4, 1));
        return bus with
        {
            PKw = loadKw,
            QKvar = Math.Round(loadKw * Math.Tan(Math.Acos(powerFactor)), 1),
            Customers = Math.Round(loadKw / KwPerCustomer),
        };
    }

    private static Line Cable(RandomGraph graph, int from, int to, bool isTie)
    {
        var lengthKm = Math.Max(ShortestLineKm, Math.Round(graph.DistanceKm(from, to), 3));
        return new Line
        {
            Id = $"{from}-{to}",
            From = $"{from}",
            To = $"{to}",
            NormallyOpen = isTie,
            LengthKm = lengthKm,
            ROhm = Math.Round(lengthKm * OhmPerKm, 7),
            XOhm = Math.Round(lengthKm * ReactanceOhmPerKm, 7),
            AmpacityA = AmpacityA,
            FailureRate = isTie ? null : Math.Round(lengthKm * FailuresPerKm, 7),
            RepairHours = isTie ? null : RepairHours,
        };
    }

    /// <summary>By link: whether the search from the substation first reaches a bus over it.</summary>
    private static bool[] BreadthFirstTree(RandomGraph graph, int substation)
    {
        var linksAt = graph
            .Links.SelectMany(
                (link, index) => new (int Bus, int Link, int Other)[] { (link.From, index, link.To), (link.To, index, link.From) }
            )
            .ToLookup(end => end.Bus);
        var closed = new bool[graph.Links.Count];
        var reached = new HashSet<int> { substation };
        var pending = new Queue<int>([substation]);
        while (pending.TryDequeue(out var bus))
        {
            foreach (var (_, link, other) in linksAt[bus])
            {
                if (!reached.Add(other))
                    continue;
                closed[link] = true;
                pending.Enqueue(other);
            }
        }

        return closed;
    }
}
