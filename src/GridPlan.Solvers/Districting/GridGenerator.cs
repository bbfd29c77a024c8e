using GridPlan.Model;
using GridPlan.Model.Networks;

namespace GridPlan.Solvers.Districting;

/// <summary>The settings of a synthetic transmission grid. The defaults are the paper's.</summary>
public sealed record GridRecipe
{
    /// <summary>From 2 to 20,000.</summary>
    public int Buses { get; init; } = 30;

    /// <summary>Lines beyond a spanning tree, up to 100,000. Null takes a tenth of the number of buses.</summary>
    public int? ExtraLines { get; init; }

    /// <summary>The chance of taking the shortest line on offer, from 0.01 to 1. At 1 the grid holds its minimum spanning tree.</summary>
    public double Gamma { get; init; } = 0.9;

    public GridDistribution Distribution { get; init; }

    public int Seed { get; init; } = 1;
}

/// <summary>How coordinates and revenues are drawn.</summary>
public enum GridDistribution
{
    /// <summary>Evenly over the range of Ghana's.</summary>
    Uniform,

    /// <summary>By inverse transformation of Ghana's, so that a few buses earn most of the revenue.</summary>
    Ghana,
}

/// <summary>
/// The random test problem generator of Bergey, Ragsdale and Hoskote: a greedy random spanning tree, plus short extra lines.
/// </summary>
public static class GridGenerator
{
    private const int MaxBuses = 20_000;
    private const int MaxExtraLines = 100_000;
    private const double LeastGamma = 0.01;

    // The columns of the paper's table 1 (World Bank data), each in rising order.
    private static readonly double[] GhanaX =
    [
        6,
        6,
        6.5,
        7.5,
        8,
        8.5,
        8.5,
        9,
        10,
        10,
        11,
        11,
        14,
        14,
        17,
        17,
        17,
        18,
        19.3,
        21,
        23,
        23,
        23,
        25,
        25,
        26,
        26.5,
        27,
    ];

    private static readonly double[] GhanaY =
    [
        3,
        5,
        6,
        6.5,
        7,
        8,
        8,
        9,
        11,
        11.5,
        11.5,
        12,
        12.5,
        13,
        13,
        13,
        15,
        15,
        16,
        16,
        18,
        20,
        20.5,
        23,
        34.5,
        35,
        35,
        45,
    ];

    private static readonly double[] GhanaRevenue =
    [
        0.006,
        0.007,
        0.01,
        0.163,
        0.208,
        0.294,
        0.403,
        0.434,
        0.571,
        0.616,
        0.623,
        0.873,
        0.985,
        1.053,
        1.111,
        1.127,
        1.479,
        1.585,
        1.61,
        1.654,
        1.943,
        1.978,
        2.511,
        3.104,
        5.112,
        11.284,
        12.369,
        30.518,
    ];

    /// <summary>A connected, meshed grid with coordinates and revenues. The same recipe gives the same grid.</summary>
    /// <exception cref="InvalidInputException">A setting is out of range.</exception>
    public static Network Generate(GridRecipe recipe, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(recipe);
        var extraLines = recipe.ExtraLines ?? recipe.Buses / 10;
        Validate(recipe, extraLines);

        var random = new Random(recipe.Seed);
        double[] Draw(double[] sample) => [.. Enumerable.Range(0, recipe.Buses).Select(_ => Quantile(sample, recipe.Distribution, random))];
        var x = Draw(GhanaX);
        var y = Draw(GhanaY);
        var revenue = Draw(GhanaRevenue);

        var (inTree, links) = (new bool[recipe.Buses], new List<(int From, int To)>());
        var treeOffers = new LineOffers(x, y, (_, to) => !inTree[to]);
        for (var bus = 0; links.Count < recipe.Buses - 1; bus = links[^1].To)
        {
            cancellation.ThrowIfCancellationRequested();
            inTree[bus] = true;
            treeOffers.Open(bus);
            links.Add(treeOffers.Take(recipe.Gamma, random));
        }

        var built = links.Select(link => (Math.Min(link.From, link.To), Math.Max(link.From, link.To))).ToHashSet();
        var extraOffers = new LineOffers(x, y, (from, to) => from < to && !built.Contains((from, to)));
        for (var bus = 0; bus < recipe.Buses && extraLines > 0; bus++)
            extraOffers.Open(bus);
        for (var line = 0; line < extraLines; line++)
        {
            cancellation.ThrowIfCancellationRequested();
            links.Add(extraOffers.Take(recipe.Gamma, random));
        }

        return new Network(
            Enumerable
                .Range(0, recipe.Buses)
                .Select(bus => new Bus
                {
                    Id = $"{bus + 1}",
                    X = x[bus],
                    Y = y[bus],
                    Revenue = revenue[bus],
                }),
            links.Select(link => new Line
            {
                Id = $"{link.From + 1}-{link.To + 1}",
                From = $"{link.From + 1}",
                To = $"{link.To + 1}",
            })
        );
    }

    private static void Validate(GridRecipe recipe, int extraLines)
    {
        var problems = new List<InputProblem>();
        var check = new ElementCheck(problems, "grid", null);
        var room = Math.Min(MaxExtraLines, (recipe.Buses - 1L) * (recipe.Buses - 2L) / 2);
        if (recipe.Buses is < 2 or > MaxBuses)
            check.Fail("buses", $"{recipe.Buses} is out of range.", $"Give a number from 2 to {MaxBuses:N0}.");
        else if (extraLines < 0 || extraLines > room)
            check.Fail("extra lines", $"{extraLines} is out of range for {recipe.Buses:N0} buses.", $"Give a number from 0 to {room:N0}.");
        if (recipe.Gamma is not (>= LeastGamma and <= 1))
            check.Fail("gamma", $"{recipe.Gamma} is out of range.", $"Give a number from {LeastGamma} to 1.");
        check.Defined("distribution", recipe.Distribution);
        InvalidInputException.ThrowIfAny(problems);
    }

    private static double Quantile(double[] sorted, GridDistribution distribution, Random random)
    {
        double[] knots = distribution == GridDistribution.Uniform ? [sorted[0], sorted[^1]] : sorted;
        var position = random.NextDouble() * (knots.Length - 1);
        var knot = (int)position;
        return Math.Round(double.Lerp(knots[knot], knots[knot + 1], position - knot), 4);
    }

    /// <summary>The lines that could be built, shortest first. A bus's next line is looked for only once its last has come up.</summary>
    private sealed class LineOffers(double[] x, double[] y, Func<int, int, bool> isAllowed)
    {
        private readonly PriorityQueue<(Offer Offer, bool IsLatest), (double, int, int)> _queue = new();

        public void Open(int bus) => QueueNext(new Offer(-1, bus, -1));

        /// <summary>Goes down the list and takes each line with the given chance, starting over if the list runs out.</summary>
        public (int From, int To) Take(double chance, Random random)
        {
            var passed = new List<Offer>();
            void PutBack()
            {
                foreach (var offer in passed)
                    _queue.Enqueue((offer, false), offer.Key);
                passed.Clear();
            }

            while (true)
            {
                if (_queue.Count == 0)
                    PutBack();
                var (offer, isLatest) = _queue.Dequeue();
                if (isLatest)
                    QueueNext(offer);
                if (!isAllowed(offer.From, offer.To))
                    continue;
                if (random.NextDouble() < chance)
                {
                    PutBack();
                    return (offer.From, offer.To);
                }

                passed.Add(offer);
            }
        }

        private void QueueNext(Offer last)
        {
            var (from, next) = (last.From, new Offer(double.PositiveInfinity, last.From, -1));
            for (var to = 0; to < x.Length; to++)
            {
                var squared = (x[to] - x[from]) * (x[to] - x[from]) + (y[to] - y[from]) * (y[to] - y[from]);
                var comesLater = squared > last.SquaredLength || (squared == last.SquaredLength && to > last.To);
                if (squared < next.SquaredLength && comesLater && isAllowed(from, to))
                    next = new(squared, from, to);
            }

            if (next.To >= 0)
                _queue.Enqueue((next, true), next.Key);
        }

        private readonly record struct Offer(double SquaredLength, int From, int To)
        {
            public (double, int, int) Key => (SquaredLength, From, To);
        }
    }
}
