using System.Text.Json.Serialization;
using GridPlan.Scenarios.Elements;

namespace GridPlan.Scenarios.Identity;

/// <summary>
/// Says that an element of the older network is, wholly or in part, one of the newer. Without <paramref name="New"/> it was removed,
/// and without <paramref name="Old"/> it is new. A line that was split or joined has a link for each stretch.
/// </summary>
internal sealed record ElementLink(ElementKind Kind, string? Old, string? New)
{
    /// <summary>The evidence does not decide: this is one candidate of perhaps several, and it may be none of them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool InDoubt { get; init; }

    /// <summary>Null where all of the one is all of the other, the same way round.</summary>
    public Stretch? Stretch { get; init; }

    public ElementLink Inverse() => this with { Old = New, New = Old, Stretch = Stretch?.Inverse() };
}

/// <summary>
/// What two lines share, as shares of each one's length from its <c>from</c> end. <paramref name="OldStart"/> is below
/// <paramref name="OldEnd"/>; where the newer line runs the other way, <paramref name="NewStart"/> is above <paramref name="NewEnd"/>.
/// A stretch that reaches the end of a line has exactly 0 or 1 there.
/// </summary>
internal sealed record Stretch(double OldStart, double OldEnd, double NewStart, double NewEnd)
{
    // Smaller overlaps and gaps are the rounding of shares that meet at one bus.
    private const double Slack = 1e-9;

    public static Stretch Whole { get; } = new(0, 1, 0, 1);

    public static Stretch Reversed { get; } = new(0, 1, 1, 0);

    internal bool IsReversed => NewStart > NewEnd;

    internal double ShareOfOld => OldEnd - OldStart;

    internal double ShareOfNew => Math.Abs(NewEnd - NewStart);

    public Stretch Inverse() => IsReversed ? new(NewEnd, NewStart, OldEnd, OldStart) : new(NewStart, NewEnd, OldStart, OldEnd);

    /// <summary>What the oldest line shares with the newest by way of the one between them; null if nothing.</summary>
    public Stretch? Then(Stretch next)
    {
        var low = Math.Max(Math.Min(NewStart, NewEnd), next.OldStart);
        var high = Math.Min(Math.Max(NewStart, NewEnd), next.OldEnd);
        if (high - low < Slack)
            return null;
        var back = Inverse();
        var (start, end) = IsReversed ? (high, low) : (low, high);
        return new(back.NewAt(start), back.NewAt(end), next.NewAt(start), next.NewAt(end));
    }

    private double NewAt(double old)
    {
        var share = double.Lerp(NewStart, NewEnd, (old - OldStart) / ShareOfOld);
        return share < Slack ? 0 : share > 1 - Slack ? 1 : share;
    }
}
