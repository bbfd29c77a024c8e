using GridPlan.Model.Networks;

namespace GridPlan.Testing;

public enum IdChange
{
    Kept,

    /// <summary>Dealt out again from the same pool.</summary>
    Shuffled,

    /// <summary>A third get ids that were never used.</summary>
    PartlyRenumbered,

    /// <summary>Counted in the order of the rows, so that each element that comes or goes shifts all those after it.</summary>
    Counted,

    /// <summary>Kept, but what is new takes the ids of what was removed.</summary>
    Recycled,
}

public enum CoordinateChange
{
    Kept,

    /// <summary>By about a thirtieth of a typical span.</summary>
    Jittered,
    Absent,

    /// <summary>Jittered, and absent at half of the buses.</summary>
    PartlyAbsent,

    /// <summary>Jittered, turned, stretched and moved.</summary>
    OtherSystem,
}

/// <summary>How the next export differs. A share is each element's chance.</summary>
public sealed record EvolutionOptions
{
    /// <summary>Other ids, and nothing else.</summary>
    public static EvolutionOptions RenumberedOnly { get; } =
        new()
        {
            Coordinates = CoordinateChange.Kept,
            ReversedShare = 0,
            SplitShare = 0,
            JoinedShare = 0,
            RemovedShare = 0,
            AddedShare = 0,
            RevisedShare = 0,
            MovedOpenPoints = 0,
            GrowLoads = false,
        };

    public IdChange Ids { get; init; } = IdChange.Shuffled;

    public CoordinateChange Coordinates { get; init; } = CoordinateChange.Jittered;

    public double ReversedShare { get; init; } = 0.2;

    public double SplitShare { get; init; } = 0.03;

    /// <summary>Of the poles that have no load and two lines.</summary>
    public double JoinedShare { get; init; } = 0.05;

    /// <summary>Of the ends of laterals, the ties and the equipment.</summary>
    public double RemovedShare { get; init; } = 0.04;

    /// <summary>Of the buses, which get a new lateral. So does every third new pole.</summary>
    public double AddedShare { get; init; } = 0.015;

    /// <summary>Of the lines, which get another conductor, and of the loads, which change a lot.</summary>
    public double RevisedShare { get; init; } = 0.01;

    public int MovedOpenPoints { get; init; } = 1;

    /// <summary>Lines whose upper end is moved to the next bus up.</summary>
    public int MovedEnds { get; init; }

    /// <summary>All by up to 10%, each by up to 3% more or less, and now and then by a customer.</summary>
    public bool GrowLoads { get; init; } = true;
}

/// <summary>What an older line shares with a newer one, as shares of each from its <c>from</c> end.</summary>
public sealed record LinePiece(string NewId, double OldStart, double OldEnd, double NewStart, double NewEnd)
{
    public bool IsReversed => NewStart > NewEnd;
}

/// <summary>An export and the truth about it, by the older ids. What the maps lack was removed, and what they do not lead to is new.</summary>
/// <param name="Lines">Each line's pieces from its old start.</param>
public sealed record EvolvedNetwork(
    Network Network,
    IReadOnlyDictionary<string, string> Buses,
    IReadOnlyDictionary<string, IReadOnlyList<LinePiece>> Lines,
    IReadOnlyDictionary<string, string> Equipment
);
