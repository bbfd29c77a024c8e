using GridPlan.Model.Networks;
using GridPlan.Scenarios.Elements;
using GridPlan.Scenarios.Identity;

namespace GridPlan.Testing;

/// <summary>Counts how correspondences compare with the truth, over buses, lines and equipment.</summary>
public sealed class MatchScore
{
    public int Surviving { get; private set; }

    /// <summary>Surviving elements that were matched rightly and without doubt.</summary>
    public int Certain { get; private set; }

    /// <summary>Surviving elements that were called removed without doubt.</summary>
    public List<string> Lost { get; } = [];

    /// <summary>Elements that were matched without doubt to the wrong ones, or the wrong way round.</summary>
    public List<string> Wrong { get; } = [];

    public List<string> InDoubt { get; } = [];

    public double CertainShare => (double)Certain / Surviving;

    /// <param name="label">Starts the lists' entries.</param>
    public void Add(Network before, EvolvedNetwork truth, Correspondence found, string label)
    {
        var matches = found.Matches.Where(match => match.OldId is not null).ToDictionary(match => (match.ElementKind, match.OldId));
        void Judge(ElementKind kind, string id, string[] expected, bool isReversed = false)
        {
            var match = matches.GetValueOrDefault((kind, id));
            var ids = match?.NewIds ?? [id];
            var isTurned =
                match?.Outcome is null or MatchOutcome.Renamed or MatchOutcome.Reversed
                && isReversed != (match?.Outcome == MatchOutcome.Reversed);
            Surviving += expected.Length > 0 ? 1 : 0;
            var list =
                match?.Outcome == MatchOutcome.InDoubt ? (expected.Length > 0 ? InDoubt : null)
                : ids.Count == 0 ? (expected.Length > 0 ? Lost : null)
                : !ids.SequenceEqual(expected) || isTurned ? Wrong
                : null;
            list?.Add($"{label}: {kind} {id} is [{string.Join(' ', expected)}], not {match?.Outcome} [{string.Join(' ', ids)}]");
            Certain += list is null && expected.Length > 0 ? 1 : 0;
        }

        foreach (var bus in before.Buses)
            Judge(ElementKind.Bus, bus.Id, truth.Buses.TryGetValue(bus.Id, out var id) ? [id] : []);
        foreach (var line in before.Lines)
        {
            var pieces = truth.Lines.GetValueOrDefault(line.Id, []);
            Judge(ElementKind.Line, line.Id, [.. pieces.Select(piece => piece.NewId)], pieces is [{ IsReversed: true }]);
        }

        foreach (var piece in before.Equipment)
            Judge(ElementKind.Equipment, piece.Id, truth.Equipment.TryGetValue(piece.Id, out var id) ? [id] : []);
    }
}
