using GridPlan.Solvers.Maintenance;

namespace GridPlan.Grains.Studies.Maintenance;

/// <summary>Plans the maintenance of a version's equipment, with section weights from its own sectors and protection.</summary>
internal sealed record NetworkMaintenanceStudy
{
    public required MaintenanceHorizon Horizon { get; init; }

    public MaintenanceMethod Method { get; init; }

    /// <summary>Points of the cost against SAIFI curve, evenly spaced from a beta of 0 to 1; 0 gives no curve.</summary>
    public int CurvePoints { get; init; }
}
