using GridPlan.Model;
using GridPlan.Model.Networks;
using GridPlan.Model.Portfolios;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios;

/// <summary>Edits on top of a content that need not be valid until they are built.</summary>
internal sealed class Draft(Content origin)
{
    // Null marks a removed element.
    private readonly Dictionary<ElementKey, object?> _edited = [];

    public Content Origin { get; } = origin;

    public IEnumerable<ElementKey> EditedKeys => _edited.Keys;

    public object? this[ElementKey key]
    {
        get => _edited.TryGetValue(key, out var element) ? element : Origin.Find(key);
        set
        {
            if (ElementJson.Same(value, Origin.Find(key)))
                _edited.Remove(key);
            else
                _edited[key] = value;
        }
    }

    /// <summary>The draft that turns one content into another.</summary>
    public static Draft Between(Content origin, Content target)
    {
        var draft = new Draft(origin);
        foreach (var (key, _, after) in Diff.Elements(origin, target))
            draft._edited[key] = after;
        return draft;
    }

    /// <summary>Shares whatever the edits left alone with the origin.</summary>
    /// <exception cref="InvalidInputException">With every problem found, but for loops and islands.</exception>
    public Content Build()
    {
        if (_edited.Count == 0)
            return Origin;
        var digest = _edited.Aggregate(Origin.Digest, (sum, edit) =>
            sum + ElementJson.Digest(edit.Value) - ElementJson.Digest(Origin.Find(edit.Key))
        );
        var portfolio = _edited.Keys.Any(IsOfPortfolio) ? BuildPortfolio() : Origin.Portfolio;
        if (_edited.Keys.All(IsOfPortfolio))
            return new Content(Origin.BaseNetwork, Origin.Network, Origin.Growth, portfolio, digest);

        var network = BuildNetwork();
        var growth = Content.Sorted(Origin.Growth.Where(IsUntouched).Concat(_edited.Values.OfType<LoadGrowth>()));
        return new Content(network, GrowthRules.Apply(network, growth), growth, portfolio, digest);
    }

    public Network BuildNetwork()
    {
        var edits = _edited.Where(edit => edit.Key.Kind.IsOfNetwork());
        var network = Origin.BaseNetwork ?? throw Lacks("network");
        return network.Apply([.. edits.Select(edit => new NetworkEdit(edit.Key.Kind.Type(), edit.Key.Id, edit.Value))]);
    }

    private static bool IsOfPortfolio(ElementKey key) => key.Kind.IsOfPortfolio();

    private static InvalidInputException Lacks(string part) => new($"This version has no {part} to change.", $"Use one that has a {part}.");

    private Portfolio BuildPortfolio()
    {
        var kept = PortfolioElements.Of(Origin.Portfolio ?? throw Lacks("portfolio")).Where(IsUntouched);
        var edited = _edited.Where(edit => IsOfPortfolio(edit.Key)).Select(edit => edit.Value).OfType<object>();
        return PortfolioElements.Assemble(Content.Sorted(kept.Concat(edited)));
    }

    private bool IsUntouched(object element) => !_edited.ContainsKey(ElementKey.Of(element));
}
