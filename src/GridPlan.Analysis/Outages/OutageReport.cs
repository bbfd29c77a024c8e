using GridPlan.Model.Outages;

namespace GridPlan.Analysis.Outages;

/// <summary>What some rows of a log add up to. The indices are over the whole period, not a year, and over all customers served.</summary>
public record RecordedIndices
{
    /// <summary>Null without a count of the customers served.</summary>
    public double? Saifi { get; init; }

    /// <summary>Null without a count of the customers served, or where no row has an end.</summary>
    public double? SaidiHours { get; init; }

    /// <summary>Over the rows that have an end.</summary>
    public double? CaidiHours { get; init; }

    /// <summary>Null where SAIDI is.</summary>
    public double? Maifi { get; init; }

    /// <summary>The sustained rows.</summary>
    public int Rows { get; init; }

    public double CustomerInterruptions { get; init; }

    /// <summary>Null where no row has an end.</summary>
    public double? CustomerMinutes { get; init; }
}

/// <summary>What one feeder or cause adds to the system's indices.</summary>
public sealed record RecordedPart : RecordedIndices
{
    public RecordedPart() { }

    internal RecordedPart(RecordedIndices indices)
        : base(indices) { }

    /// <summary>A feeder whose code repeats across substations is <c>SUBSTATION/CODE</c>. Empty for the rows that name none.</summary>
    public required string Id { get; init; }
}

/// <summary>The part of one calendar year that lies in the period.</summary>
public sealed record RecordedYear : RecordedIndices
{
    public RecordedYear() { }

    internal RecordedYear(RecordedIndices indices)
        : base(indices) { }

    public int Year { get; init; }

    public int Days { get; init; }

    public required RecordedIndices WithoutMajorEvents { get; init; }

    /// <summary>Null where the record is too short for one, or has no ends.</summary>
    public MajorEventThreshold? Threshold { get; init; }
}

/// <summary>A day above exp(α + 2.5 β) is a major event day.</summary>
public sealed record MajorEventThreshold
{
    /// <summary>The mean of the logarithms of the daily customer-minutes.</summary>
    public double Alpha { get; init; }

    /// <summary>Their sample standard deviation.</summary>
    public double Beta { get; init; }

    /// <summary>The days with interruptions that it rests on.</summary>
    public int Days { get; init; }

    /// <summary>The first of those days.</summary>
    public DateOnly From { get; init; }

    public DateOnly To { get; init; }

    public double CustomerMinutes { get; init; }

    /// <summary>The threshold as a daily SAIDI.</summary>
    public double? SaidiHours { get; init; }
}

/// <summary>A day with sustained interruptions.</summary>
public sealed record RecordedDay(DateOnly Day, double CustomerInterruptions, double? CustomerMinutes, double? SaidiHours, bool MajorEvent);

/// <summary>The indices of an outage log, with planned work and major event days unless a part says otherwise.</summary>
public sealed record OutageReport : RecordedIndices
{
    public OutageReport() { }

    internal OutageReport(RecordedIndices indices)
        : base(indices) { }

    public OutageRules Rules { get; init; }

    public DateOnly From { get; init; }

    public DateOnly To { get; init; }

    public double? CustomersServed { get; init; }

    public IReadOnlyList<DateOnly> MajorEventDays { get; init; } = [];

    public required RecordedIndices WithoutMajorEvents { get; init; }

    public required RecordedIndices Unplanned { get; init; }

    public IReadOnlyList<RecordedYear> Years { get; init; } = [];

    /// <summary>The worst first, by customer-minutes and then by customer interruptions. Empty if no row names one.</summary>
    public IReadOnlyList<RecordedPart> Feeders { get; init; } = [];

    /// <inheritdoc cref="Feeders" />
    public IReadOnlyList<RecordedPart> Causes { get; init; } = [];

    public IReadOnlyList<RecordedDay> Days { get; init; } = [];

    /// <summary>Every row of the file that is not among the sustained ones.</summary>
    public IReadOnlyList<LeftOutRows> LeftOut { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
