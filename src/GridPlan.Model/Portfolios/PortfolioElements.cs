using System.Collections.ObjectModel;

namespace GridPlan.Model.Portfolios;

/// <summary>Takes a portfolio apart into elements and puts it together again.</summary>
internal static class PortfolioElements
{
    public static IEnumerable<object> Of(Portfolio portfolio) =>
        [.. portfolio.Actions, .. portfolio.Years.Select(NumberedYear.Of), PortfolioTerms.Of(portfolio)];

    /// <param name="elements">With the years in order.</param>
    public static Portfolio Assemble(IReadOnlyList<object> elements)
    {
        var years = elements.OfType<NumberedYear>().ToList();
        if (years.Where((year, index) => year.Year != index + 1).FirstOrDefault() is { } stray)
        {
            var problem = new InputProblem("Years must run from 1 without a gap.", "Add or remove only the last.");
            throw new InvalidInputException([problem with { ElementKind = "year", ElementId = PortfolioTypes.Year.IdOf(stray) }]);
        }

        return new Portfolio(
            elements.OfType<PortfolioTerms>().Single().DiscountRate,
            years.Select(year => year.WithoutNumber()),
            elements.OfType<LossAction>()
        );
    }
}

/// <summary>A <see cref="PortfolioYear"/> as an element, which needs an id.</summary>
internal sealed record NumberedYear
{
    public required int Year { get; init; }

    public required double Goal { get; init; }

    public IReadOnlyDictionary<string, double> Budgets { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    public static NumberedYear Of(PortfolioYear year, int index) => new() { Year = index + 1, Goal = year.Goal, Budgets = year.Budgets };

    public PortfolioYear WithoutNumber() => new() { Goal = Goal, Budgets = Budgets };
}

internal sealed record PortfolioTerms
{
    public required double DiscountRate { get; init; }

    public static PortfolioTerms Of(Portfolio portfolio) => new() { DiscountRate = portfolio.DiscountRate };
}
