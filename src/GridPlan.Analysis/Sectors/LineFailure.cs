using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Sectors;

/// <summary>How often a line fails, with its equipment, and how long a fault takes to find and then to repair.</summary>
/// <remarks>Temporary faults come on top of <see cref="Rate"/>, and take neither time.</remarks>
internal readonly record struct LineFailure(double Rate, double LocationHours, double RepairHours, double TemporaryRate)
{
    public double HoursUntilRepaired => LocationHours + RepairHours;

    public static LineFailure Of(Line line, Assumptions assumptions, double equipmentRate) =>
        new(
            (AssumedValues.OwnFailureRate(line, assumptions) ?? 0) + equipmentRate,
            line.LocationHours ?? 0,
            AssumedValues.RepairHours(line, assumptions),
            line.TemporaryRate ?? 0
        );
}
