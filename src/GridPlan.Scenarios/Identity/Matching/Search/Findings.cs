using System.Runtime.InteropServices;

namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>The pairs that an <see cref="Alignment"/> found at all probable.</summary>
internal sealed class Findings
{
    /// <summary>A pair is certain if all other explanations together are less probable than this.</summary>
    public const double Doubt = 1e-4;

    /// <summary>Explored is the part of the probability for which what lies beyond the buses was looked at.</summary>
    public List<(IndexPair Pair, double Probability, double Explored)> Buses { get; } = [];

    public List<(IndexPair Pair, double Probability)> Lines { get; } = [];

    /// <summary>Runs of arms from the root that are certainly the same.</summary>
    public List<(int[] Old, int[] New)> CertainRuns { get; } = [];

    public ChangeTally Tally { get; } = new();

    public List<IndexPair> CertainBuses() => [.. Buses.Where(bus => bus.Explored > 1 - Doubt).Select(bus => bus.Pair)];

    public void Clear()
    {
        Buses.Clear();
        Lines.Clear();
        CertainRuns.Clear();
    }

    /// <param name="first">Where the older bus's pairs start.</param>
    public void AddBus(int first, IndexPair pair, double probability, bool isExplored)
    {
        var place = first;
        while (place < Buses.Count && Buses[place].Pair != pair)
            place++;
        if (place == Buses.Count)
            Buses.Add((pair, 0, 0));
        ref var found = ref CollectionsMarshal.AsSpan(Buses)[place];
        found.Probability += probability;
        found.Explored += isExplored ? probability : 0;
    }

    public void AddLines(ReadOnlySpan<int> old, ReadOnlySpan<int> current, double probability, bool isComplete)
    {
        Tally.Steps += probability;
        Tally.Joins += old.Length > 1 ? probability : 0;
        Tally.Splits += current.Length > 1 ? probability : 0;
        if (isComplete && probability > 1 - Doubt)
            CertainRuns.Add((old.ToArray(), current.ToArray()));
        if (probability < Candidates.LeastProbability)
            return;
        foreach (var oldArm in old)
        {
            foreach (var newArm in current)
                Lines.Add((new(oldArm / 2, newArm / 2), probability));
        }
    }
}

/// <summary>What the elements that are not certain may be.</summary>
internal sealed class Candidates
{
    public const double LeastProbability = 1e-3;

    public Dictionary<IndexPair, double> Buses { get; } = [];

    public Dictionary<IndexPair, double> Lines { get; } = [];

    public static void Add(Dictionary<IndexPair, double> candidates, IndexPair pair, double probability)
    {
        if (probability >= LeastProbability)
            candidates[pair] = Math.Max(probability, candidates.GetValueOrDefault(pair));
    }
}
