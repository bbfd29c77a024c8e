using System.Text.Json.Serialization;
using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Model.Portfolios;
using GridPlan.Scenarios;

namespace GridPlan.Grains.Versions;

/// <summary>A whole network or portfolio, as it is stored and sent between silos.</summary>
internal sealed record ContentDocument(
    [property: JsonConverter(typeof(NetworkPartsJson))] NetworkParts? Network,
    ContentDocument.PortfolioPart? Portfolio
)
{
    public static ContentDocument Of(Network network) => new(network.Parts, null);

    public static ContentDocument Of(Portfolio portfolio) => new(null, new(portfolio.DiscountRate, portfolio.Years, portfolio.Actions));

    public Content ToContent() =>
        this switch
        {
            ({ } network, null) => Content.OfParts(network),
            (null, { } portfolio) => Content.Of(null, new Portfolio(portfolio.DiscountRate, portfolio.Years, portfolio.Actions)),
            _ => throw new InvalidInputException("The document must hold either a network or a portfolio."),
        };

    internal sealed record PortfolioPart(double DiscountRate, IReadOnlyList<PortfolioYear> Years, IReadOnlyList<LossAction> Actions);
}
