namespace GridPlan.Model.Elements;

/// <summary>The values that a number may take. All are finite.</summary>
internal enum ValueRange
{
    Any,
    NotNegative,
    Positive,
    ZeroToOne,

    /// <summary>Above 0 and below 1.</summary>
    InsideZeroAndOne,

    /// <summary>From 0.5 to 2, as a voltage in per unit or a ratio is.</summary>
    NearOne,

    OneToThree,
}

/// <summary>Where a line's value goes when the line is split into pieces.</summary>
internal enum SplitRule
{
    /// <summary>Each piece gets its share by length, as with an impedance.</summary>
    ByLength,

    /// <summary>Each piece gets all of it, as with a rating.</summary>
    EveryPiece,

    /// <summary>One piece is enough, as with being open.</summary>
    OnePiece,

    /// <summary>It stays at the bus of the line's <c>from</c> end.</summary>
    AtFrom,

    /// <summary>It stays at the bus of the line's <c>to</c> end.</summary>
    AtTo,

    /// <summary>It goes to the piece nearest the source.</summary>
    NearestSource,

    /// <summary>Each piece gets its own stretch of the points.</summary>
    AlongRoute,
}

/// <summary>The results that a change makes stale.</summary>
[Flags]
internal enum Outdates
{
    Nothing = 0,

    /// <summary>Which bus hangs from which.</summary>
    Topology = 1,

    /// <summary>The compiled sectors, and what faults do under any restoration.</summary>
    Reliability = 2,

    PowerFlow = 4,

    Analyses = Reliability | PowerFlow,
    Everything = Topology | Analyses,
}
