using System.Runtime.InteropServices;

namespace GridPlan.Solvers.Districting.Enumeration;

/// <summary>A connected set of buses that earlier districts have left over, with the best ways found to divide it.</summary>
/// <param name="buses">In the order of <see cref="DistrictProblem.Islands"/>.</param>
/// <param name="range">How many districts it can hold.</param>
internal sealed class BusRegion(int[] buses, (int Fewest, int Most) range)
{
    public int[] Buses { get; } = buses;

    public int Fewest { get; } = range.Fewest;

    public int Most { get; } = range.Most;

    /// <summary>By number of districts: the Pareto layers of its divisions, one after another, once they are known.</summary>
    public Divisions?[] ByCount { get; } = new Divisions?[Math.Max(0, range.Most) + 1];
}

/// <summary>The divisions of a region that can be part of a plan worth having, and the least of each objective among them.</summary>
internal sealed record Divisions(Scored<Division>[] Options, double LeastDeviation, double LeastCompactness)
{
    public static Divisions None { get; } = new([], double.PositiveInfinity, double.PositiveInfinity);

    public static Divisions Of(ParetoLayers<Division> layers) =>
        layers.Front is [var first, ..] and [.., var last] ? new([.. layers.All], first.Deviation, last.Compactness) : None;
}

/// <summary>Some districts, as a tree whose parts are shared between plans.</summary>
/// <param name="District">The buses of one district; empty where the division only gathers its parts.</param>
/// <param name="Parts">The divisions of what remains.</param>
internal sealed record Division(int[] District, Division[] Parts)
{
    public int[] ToLabels(int busCount)
    {
        var labels = new int[busCount];
        var label = 0;
        var pending = new Stack<Division>([this]);
        while (pending.TryPop(out var division))
        {
            foreach (var bus in division.District)
                labels[bus] = label;
            if (division.District.Length > 0)
                label++;
            foreach (var part in division.Parts)
                pending.Push(part);
        }

        return labels;
    }
}

/// <summary>Compares lists of buses by content, so that a region can be looked up without copying its buses.</summary>
internal sealed class BusListComparer : IEqualityComparer<int[]>, IAlternateEqualityComparer<ReadOnlySpan<int>, int[]>
{
    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public bool Equals(ReadOnlySpan<int> alternate, int[] other) => alternate.SequenceEqual(other);

    public int GetHashCode(int[] obj) => GetHashCode(obj.AsSpan());

    public int GetHashCode(ReadOnlySpan<int> alternate)
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(alternate));
        return hash.ToHashCode();
    }

    public int[] Create(ReadOnlySpan<int> alternate) => alternate.ToArray();
}
