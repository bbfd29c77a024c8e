using GridPlan.Analysis.Outages;
using GridPlan.Analysis.Restoration;

namespace GridPlan.Analysis.Calibration;

/// <summary>Which part of the outage record a network is fitted to.</summary>
public sealed record CalibrationStudy
{
    public OutageRules Rules { get; init; }

    /// <summary>The first local day that the record covers. Null is that of its first row.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last, which is included. Null is that of its last row.</summary>
    public DateOnly? To { get; init; }

    public MajorEventChoice MajorEvents { get; init; }

    /// <summary>The restoration under which the network is to give the record.</summary>
    public RestorationMode Restoration { get; init; }
}

public enum MajorEventChoice
{
    Include,

    /// <summary>Leaves out their faults, and shortens the period by those days.</summary>
    Exclude,
}
