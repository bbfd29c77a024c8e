using GridPlan.Model;
using GridPlan.Model.Outages;

namespace GridPlan.Analysis.Outages;

/// <summary>Which rows of a log count, and over how many customers.</summary>
public sealed record OutageSettings
{
    /// <summary>The customers served. Null takes them from the log, if it has them.</summary>
    public double? Customers { get; init; }

    public OutageRules Rules { get; init; }

    /// <summary>The first local day. Null is that of the first row.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last local day, which is included. Null is that of the last row.</summary>
    public DateOnly? To { get; init; }

    /// <exception cref="InvalidInputException">A setting is impossible, or the period misses the log.</exception>
    internal OutagePeriod PeriodOf(OutageLog log)
    {
        var problems = new List<InputProblem>();
        var check = new ElementCheck(problems, "settings", null);
        check.Positive("customers", Customers);
        check.Defined("rules", Rules);
        if (From?.Year is < 1950 or > 2199 || To?.Year is < 1950 or > 2199)
            check.Fail("from", "The period must lie within 1950 to 2199.", "Correct the year.");
        else if (From > To)
            check.Fail("to", $"{To:O} lies before {From:O}.", "Swap them.");
        else if (From > log.LastDay || To < log.FirstDay)
            check.Fail("from", $"The log runs from {log.FirstDay:O} to {log.LastDay:O}, outside the period.", "Choose days within it.");
        InvalidInputException.ThrowIfAny(problems);
        return new(From ?? log.FirstDay, To ?? log.LastDay);
    }

    internal bool Excludes(in OutageRow row) => Rules == OutageRules.Aneel && row.Exclusion is not null;

    /// <summary>A row without an end is taken as sustained.</summary>
    internal bool IsSustained(in OutageRow row) =>
        row.Minutes is not { } minutes || (Rules == OutageRules.Aneel ? minutes >= 3 : minutes > 5);
}

public enum OutageRules
{
    /// <summary>An interruption is sustained after more than 5 minutes, and nothing is left out.</summary>
    Ieee1366,

    /// <summary>DEC and FEC: sustained from 3 minutes, without the rows that have an exclusion code.</summary>
    Aneel,
}

/// <summary>Local days, both ends included.</summary>
internal readonly record struct OutagePeriod(DateOnly From, DateOnly To)
{
    public int Days => To.DayNumber - From.DayNumber + 1;

    public bool Contains(DateOnly day) => day >= From && day <= To;
}
