namespace GridPlan.Model.Outages;

/// <summary>What a utility recorded of its interruptions. It is evidence about a network, and no model of one.</summary>
public sealed class OutageLog
{
    public const int MaxRows = 5_000_000;

    /// <summary>The list is kept, not copied, as it may be very long.</summary>
    /// <exception cref="InvalidInputException">There is no row, too many, or one with an impossible value.</exception>
    public OutageLog(IReadOnlyList<OutageRow> rows)
    {
        if (rows.Count == 0)
            throw new InvalidInputException("The outage log has no usable rows.", "Give a row for each interruption.");
        if (rows.Count > MaxRows)
            throw new InvalidInputException($"The outage log has more than {MaxRows:N0} rows.", "Split it by period or by region.");
        var first = DateTime.MaxValue;
        var last = DateTime.MinValue;
        foreach (var row in rows)
        {
            if (!IsAmount(row.Customers) || !IsAmount(row.Minutes ?? 0))
                throw new InvalidInputException($"The outage of {row.Start:s} has impossible customers or minutes.", "Give zero or more.");
            first = row.Start < first ? row.Start : first;
            last = row.Start > last ? row.Start : last;
        }

        Rows = rows;
        FirstDay = DateOnly.FromDateTime(first);
        LastDay = DateOnly.FromDateTime(last);
    }

    public IReadOnlyList<OutageRow> Rows { get; }

    public DateOnly FirstDay { get; }

    public DateOnly LastDay { get; }

    /// <summary>The customers served in each area that the log names. One area without a name stands for the whole system.</summary>
    public IReadOnlyDictionary<string, double> CustomersByArea { get; init; } = new Dictionary<string, double>();

    /// <summary>The rows of the file that could not be used, and are not among <see cref="Rows"/>.</summary>
    public IReadOnlyList<LeftOutRows> LeftOut { get; init; } = [];

    internal static bool IsAmount(double value) => value is >= 0 and <= ElementCheck.LargestMagnitude;
}
