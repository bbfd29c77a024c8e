namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>How common each change of shape is in this export, as logarithms of its chance at one line or bus.</summary>
internal sealed record ChangeOdds
{
    public const double MovedEnd = -7;

    /// <summary>To one particular bus nearby.</summary>
    public const double MovedNearby = -9;

    /// <summary>A line that is cut once is often cut again.</summary>
    public const double FurtherPiece = -1.5;

    /// <summary>Lines are often split for a new lateral, and joined when one goes.</summary>
    public const double BranchAtCut = -2.5;

    public double Split { get; init; } = -4;

    public double Join { get; init; } = -4;

    public double Removal { get; init; } = -4;

    public double Addition { get; init; } = -4;

    /// <summary>No line seems to have been split or joined, so that is not suspected where nothing points to it.</summary>
    public bool ShapeKept { get; init; }

    public ChangeOdds LearnedFrom(ChangeTally tally)
    {
        static double Rate(double events, double chances, double least) =>
            Math.Log(Math.Clamp((events + 0.2) / (chances + 10), least, 0.5));

        // The floors keep a step along bare poles from ever being certain, and allow for a lateral that was replaced by another.
        return this with
        {
            Split = Rate(tally.Splits, tally.Steps, 2e-4),
            Join = Rate(tally.Joins, tally.Steps, 2e-4),
            Removal = Rate(tally.Removals, tally.Buses, 0.01),
            Addition = Rate(tally.Additions, tally.Buses, 0.01),
        };
    }
}

/// <summary>The changes that a search came across, each counted by its probability.</summary>
internal sealed class ChangeTally
{
    public double Steps { get; set; }

    public double Splits { get; set; }

    public double Joins { get; set; }

    public double Buses { get; set; }

    public double Removals { get; set; }

    public double Additions { get; set; }
}
