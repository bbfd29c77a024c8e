namespace GridPlan.Model;

internal static class Counted
{
    /// <summary>A count with its noun: "1 row", "2 rows".</summary>
    public static string Of(long count, string one, string? many = null) => $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";
}
