using GridPlan.Api.Schema;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Identity;

namespace GridPlan.Api.Reimports;

/// <summary>Which element is which between two states of a network. An element that it does not name has kept its id.</summary>
[GraphQLName("Correspondence")]
internal sealed class CorrespondenceNode(IReadOnlyList<ElementMatch> matches)
{
    public IReadOnlyList<MatchCount> Counts =>
        [
            .. matches
                .CountBy(match => (match.ElementKind, match.Outcome))
                .OrderBy(count => count.Key)
                .Select(count => new MatchCount(count.Key.ElementKind, count.Key.Outcome, count.Value)),
        ];

    /// <param name="id">Only those with this old or new id.</param>
    [Sliced]
    public IReadOnlyList<ElementMatch> GetMatches(ElementKind? kind, MatchOutcome? outcome, string? id) =>
        [
            .. matches.Where(match =>
                match.ElementKind == (kind ?? match.ElementKind)
                && match.Outcome == (outcome ?? match.Outcome)
                && (id is null || match.OldId == id || match.NewIds.Contains(id))
            ),
        ];
}

internal sealed record MatchCount(ElementKind ElementKind, MatchOutcome Outcome, int Count);
