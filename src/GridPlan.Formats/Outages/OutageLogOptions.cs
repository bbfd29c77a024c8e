namespace GridPlan.Formats.Outages;

/// <summary>Settles what an outage log leaves open.</summary>
public sealed record OutageLogOptions
{
    /// <summary>Encoding, delimiter, decimal separator, and a mapping of the table <c>outages</c>.</summary>
    public ImportOptions Table { get; init; } = new();

    /// <summary>
    /// The utility's zone, such as <c>America/Vancouver</c>. It decides the day of a time with an offset, and how long an interruption
    /// lasted across a change of the clocks. Null takes every time as it is written.
    /// </summary>
    public string? TimeZone { get; init; }

    /// <summary>Null lets the dates themselves settle it.</summary>
    public DateOrder? DateOrder { get; init; }
}

/// <summary>How a date such as 03/04/24 is meant.</summary>
public enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}
