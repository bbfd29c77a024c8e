using System.Diagnostics;
using GridPlan.Model;

namespace GridPlan.Scenarios.Merging;

/// <summary>Gives each conflict the choices that lead to a valid result, by trying them.</summary>
internal static class ConflictChoices
{
    // Each trial is a merge. With more conflicts than this, the later ones are tried once the first are settled.
    private const int MostTried = 12;
    private const int MostRounds = 4;

    // A plan that touches every bus of a large network takes seconds to merge.
    private static readonly TimeSpan LongestTrying = TimeSpan.FromSeconds(10);

    public static MergeOutcome Offer(IReadOnlyList<Resolution> resolutions, Func<IReadOnlyList<Resolution>, MergeOutcome> merge)
    {
        var outcome = merge(resolutions);
        var clock = Stopwatch.StartNew();
        var settled = resolutions.Select(resolution => (resolution.Key, resolution.Field)).ToHashSet();
        var offered = new List<Conflict>();
        var idle = new List<Conflict>();
        foreach (var conflict in outcome.Conflicts)
        {
            var choices = Candidates(conflict);
            var isTried = offered.Count + idle.Count < MostTried && clock.Elapsed < LongestTrying;
            var valid = isTried ? choices.FindAll(choice => CanFinish([.. resolutions, conflict.Resolve(choice)], merge)) : choices;

            // Several elements share the blame for a loop or an island. One that cannot mend it, or has failed to, is not asked about.
            var isIdle =
                conflict.Reason is ConflictReason.Loop or ConflictReason.Island
                && (valid.Count == 0 || settled.Contains((new(conflict.ElementKind, conflict.ElementId), conflict.Field)));
            (isIdle ? idle : offered).Add(conflict with { Choices = valid.Count > 0 ? valid : choices });
        }

        return outcome with
        {
            Conflicts = offered.Count > 0 ? offered : idle,
        };
    }

    private static List<ConflictChoice> Candidates(Conflict conflict) =>
        [.. conflict.Choices, .. conflict.HasOwnSides ? [] : conflict.Sides("Keep this scenario's", "Take the other side's")];

    /// <summary>Whether the merge goes through with these resolutions, when every other conflict takes one side or the other.</summary>
    private static bool CanFinish(List<Resolution> chosen, Func<IReadOnlyList<Resolution>, MergeOutcome> merge) =>
        CanFinish(chosen, MergeSide.Theirs, merge) || CanFinish(chosen, MergeSide.Ours, merge);

    private static bool CanFinish(List<Resolution> chosen, MergeSide otherwise, Func<IReadOnlyList<Resolution>, MergeOutcome> merge)
    {
        List<Resolution> resolutions = [.. chosen];
        for (var round = 0; round < MostRounds; round++)
        {
            IReadOnlyList<Conflict> conflicts;
            try
            {
                conflicts = merge(resolutions).Conflicts;
            }
            catch (InvalidInputException)
            {
                return false;
            }

            var settled = resolutions.Select(resolution => (resolution.Key, resolution.Field)).ToHashSet();
            var further = conflicts
                .Select(conflict => conflict.Resolve(new(otherwise, "")))
                .Where(next =>
                    !settled.Contains((next.Key, next.Field)) && (next.Key != chosen[^1].Key || round == 0 && next.Field is not null)
                )
                .ToList();
            if (further.Count == 0)
                return conflicts.Count == 0;

            // Later resolutions win, and the one on trial must.
            resolutions.InsertRange(0, further);
        }

        return false;
    }
}
