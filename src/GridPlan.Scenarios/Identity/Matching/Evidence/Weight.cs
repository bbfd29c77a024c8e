namespace GridPlan.Scenarios.Identity.Matching;

/// <summary>
/// Evidence that two elements are one, as the natural logarithm of how much likelier it is if they are than if they are not.
/// </summary>
/// <param name="Against">The part of it that speaks against; zero or less.</param>
internal readonly record struct Weight(double Total, double Against)
{
    public bool IsContradicted => Against < -1;

    public static Weight Of(double weight) => new(weight, Math.Min(weight, 0));

    /// <summary>For independent evidence.</summary>
    public static Weight operator +(Weight left, Weight right) => new(left.Total + right.Total, left.Against + right.Against);

    /// <summary>For evidence that goes together, such as length and resistance: only the strongest for and against count.</summary>
    public Weight Or(double weight)
    {
        var against = weight < Against ? weight : Against;
        var support = Total - Against;
        return new((weight > support ? weight : support) + against, against);
    }
}
