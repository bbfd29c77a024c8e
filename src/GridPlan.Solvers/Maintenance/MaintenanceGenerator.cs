using GridPlan.Model;
using GridPlan.Model.Maintenance;

namespace GridPlan.Solvers.Maintenance;

/// <summary>The size and tightness of a synthetic maintenance problem.</summary>
public sealed record MaintenanceRecipe
{
    public int Pieces { get; init; } = 400;

    public int Years { get; init; } = 3;

    /// <summary>Levels of each type, doing nothing among them.</summary>
    public int Levels { get; init; } = 3;

    public double Beta { get; init; } = 0.2;

    /// <summary>Each year's budget, as a share of what the highest level for every piece would cost. Null for no budgets.</summary>
    public double? BudgetShare { get; init; }

    public int Seed { get; init; } = 1;
}

/// <summary>Invents maintenance problems. The same recipe always gives the same problem.</summary>
public static class MaintenanceGenerator
{
    private const int PiecesPerSection = 8;
    private const int SectionsPerFeeder = 10;

    private static readonly (string Id, double FailureRate, double CorrectiveCost, double OverhaulCost)[] Kinds =
    [
        ("transformer", 0.03, 4_000, 600),
        ("recloser", 0.04, 2_500, 450),
        ("regulator", 0.03, 3_500, 700),
        ("capacitor", 0.05, 900, 180),
        ("switch", 0.02, 700, 120),
        ("span", 0.08, 600, 260),
    ];

    /// <exception cref="InvalidInputException">The recipe is out of range.</exception>
    public static MaintenanceProblem Generate(MaintenanceRecipe recipe)
    {
        Validate(recipe);
        var random = new Random(recipe.Seed);
        var types = Array.ConvertAll(Kinds, kind => new MaintenanceType
        {
            Id = kind.Id,
            Levels = Levels(recipe.Levels, kind.OverhaulCost, random),
        });
        var (sections, customers) = Sections((recipe.Pieces + PiecesPerSection - 1) / PiecesPerSection, random);
        var (equipment, fullCost) = (new List<MaintenancePiece>(recipe.Pieces), 0.0);
        for (var i = 1; i <= recipe.Pieces; i++)
        {
            var kind = random.Next(Kinds.Length);
            fullCost += types[kind].Levels[^1].Cost;
            equipment.Add(
                new()
                {
                    Id = $"e{i}",
                    Section = sections[random.Next(sections.Count)].Id,
                    Type = Kinds[kind].Id,
                    FailureRate = Math.Round(Kinds[kind].FailureRate * Between(random, 0.4, 1.6), 6),
                    CorrectiveCost = Math.Round(Kinds[kind].CorrectiveCost * Between(random, 0.7, 1.3)),
                }
            );
        }

        var terms = new MaintenanceTerms
        {
            Years = recipe.Years,
            DiscountRate = 0.08,
            TotalCustomers = customers,
            Beta = recipe.Beta,
            Budgets = recipe.BudgetShare is { } share ? [.. Enumerable.Repeat(Math.Round(share * fullCost), recipe.Years)] : null,
        };
        return new(terms, sections, equipment, types);
    }

    /// <summary>From doing nothing to an overhaul, with diminishing returns.</summary>
    private static MaintenanceLevel[] Levels(int count, double overhaulCost, Random random)
    {
        var (neglected, overhauled) = (Between(random, 1.15, 1.5), Between(random, 0.7, 0.9));
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(level =>
                {
                    var effort = (double)level / (count - 1);
                    return new MaintenanceLevel
                    {
                        Id =
                            level == 0 ? "none"
                            : level == count - 1 ? "major"
                            : count == 3 ? "minor"
                            : $"minor-{level}",
                        Cost = Math.Round(overhaulCost * Math.Pow(effort, 1.6)),
                        Multiplier = Math.Round(neglected + (overhauled - neglected) * effort, 4),
                    };
                }),
        ];
    }

    /// <summary>Feeders whose first section interrupts all of their customers, and whose others interrupt a part.</summary>
    private static (List<MaintenanceSection> Sections, double Customers) Sections(int count, Random random)
    {
        var sections = new List<MaintenanceSection>(count);
        var customers = 0.0;
        var onFeeder = 0;
        for (var i = 0; i < count; i++)
        {
            var first = i % SectionsPerFeeder == 0;
            if (first)
                customers += onFeeder = random.Next(800, 3_000);
            sections.Add(
                new()
                {
                    Id = $"s{i + 1}",
                    CustomersInterrupted = first ? onFeeder : Math.Round(onFeeder * Between(random, 0.05, 0.8)),
                    BaseFailureRate = Math.Round(Between(random, 0.02, 0.15), 4),
                }
            );
        }

        return (sections, customers);
    }

    private static double Between(Random random, double low, double high) => low + (high - low) * random.NextDouble();

    private static void Validate(MaintenanceRecipe recipe)
    {
        var problems = new List<InputProblem>();
        var check = new ElementCheck(problems, "recipe", null);
        Require("years", recipe.Years, 1, MaintenanceProblem.MaxYears);
        Require("pieces", recipe.Pieces, 1, MaintenanceProblem.MaxPieceYears / Math.Clamp(recipe.Years, 1, MaintenanceProblem.MaxYears));
        Require("levels", recipe.Levels, 2, MaintenanceProblem.MaxLevels);
        Require("beta", recipe.Beta, 0, 1);
        Require("budget share", recipe.BudgetShare ?? 0, 0, 1);
        InvalidInputException.ThrowIfAny(problems);

        void Require(string field, double value, int least, int most)
        {
            if (!(value >= least && value <= most))
                check.Fail(field, $"{value} is out of range.", $"Give {least} to {most:N0}.");
        }
    }
}
