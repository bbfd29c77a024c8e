using System.Text.Json.Serialization;

namespace GridPlan.Model.Outages;

/// <summary>A group of customers that went off and came back together.</summary>
public readonly record struct OutageRow
{
    /// <summary>On the utility's own clock. The row counts wholly on this day.</summary>
    public required DateTime Start { get; init; }

    /// <summary>The time that really passed, whatever the clocks did. Null if the log gives no end.</summary>
    public double? Minutes { get; init; }

    public required double Customers { get; init; }

    /// <summary>The same for the steps of one event: a hash of the log's id. Zero without an id.</summary>
    public long Event { get; init; }

    public string? Feeder { get; init; }

    /// <summary>Tells apart feeders that have the same code.</summary>
    public string? Substation { get; init; }

    /// <summary>The line, bus or equipment that failed, or the line whose device cleared the fault.</summary>
    public string? Element { get; init; }

    public string? Cause { get; init; }

    /// <summary>The code under which a regulator lets the row be left out. Null for none, which logs write as 0.</summary>
    public string? Exclusion { get; init; }

    public bool Planned { get; init; }

    /// <summary>Whether the log puts it below 1 kV.</summary>
    public bool LowVoltage { get; init; }

    /// <summary>Where it stands in its file, counted from 1.</summary>
    public int Row { get; init; }

    [JsonIgnore]
    public DateOnly Day => DateOnly.FromDateTime(Start);
}
