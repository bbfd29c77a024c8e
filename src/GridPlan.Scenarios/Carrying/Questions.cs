using GridPlan.Model;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Merging;

namespace GridPlan.Scenarios.Carrying;

/// <summary>What carrying a plan has to ask of a person, and the answers that they have given so far.</summary>
internal sealed class Questions(IReadOnlyList<Resolution> resolutions, Content target)
{
    private readonly ILookup<ElementKey, Resolution> _answers = resolutions.ToLookup(answer => answer.Key);
    private readonly HashSet<Resolution> _used = [];

    public List<Conflict> Open { get; } = [];

    /// <summary>The resolutions that are left for the merge of fields.</summary>
    public List<Resolution> Unused() => [.. resolutions.Where(answer => !_used.Contains(answer) && answer.MoveTo is null)];

    /// <summary>Null, with the question left open, unless an answer takes one of its choices or moves the item.</summary>
    /// <param name="movesTo">The kind of element that the item can be moved to, if it can.</param>
    public Resolution? Ask(Conflict question, ElementKind? movesTo = null)
    {
        var key = new ElementKey(question.ElementKind, question.ElementId);
        var given = _answers[key]
            .Where(answer => answer.Field is null || answer.Field == question.Field || question.Field is null)
            .ToList();
        _used.UnionWith(given);
        var answer = given.LastOrDefault();
        if (answer?.MoveTo is not null && movesTo is { } kind)
            return RequireTarget(answer, kind);

        // What was there before the plan and what the network has are the same thing here: no plan.
        var side = answer?.Take == MergeSide.Base ? MergeSide.Theirs : answer?.Take;
        if (answer is { MoveTo: null } && question.Choices.Any(choice => choice.MoveTo is null && choice.Take == side))
            return answer with { Take = side!.Value };
        Open.Add(question);
        return null;
    }

    /// <summary>Whether a person has the scenario keep an element that the network has lost.</summary>
    public bool Restores(ElementKey key) => _answers[key].LastOrDefault() is { Take: not MergeSide.Theirs, MoveTo: null };

    /// <summary>Where a person has moved what the plan does to an element, whether or not that was in question.</summary>
    public string? MoveOf(ElementKey key)
    {
        if (_answers[key].LastOrDefault(answer => answer.MoveTo is not null) is not { } move)
            return null;
        _used.UnionWith(_answers[key]);
        return RequireTarget(move, key.Kind).MoveTo;
    }

    private Resolution RequireTarget(Resolution answer, ElementKind kind)
    {
        var place = new ElementKey(kind, answer.MoveTo!);
        return target.Find(place) is not null
            ? answer
            : throw new InvalidInputException([
                answer.Key.Problem($"The network has no {place.KindName} '{place.Id}' to move it to.", "Check the id.", "moveTo"),
            ]);
    }
}
