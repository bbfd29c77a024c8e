using GridPlan.Analysis.Reliability;
using GridPlan.Analysis.Simulation;
using GridPlan.Grains.Versions;
using GridPlan.Solvers.Districting;
using GridPlan.Solvers.Maintenance;
using GridPlan.Solvers.Portfolios;
using GridPlan.Solvers.Switching;

namespace GridPlan.Grains.Studies;

/// <summary>What a run is to do. Exactly one member is set.</summary>
internal sealed record Study
{
    public SwitchStudy? Switches { get; init; }

    public PortfolioStudy? Portfolio { get; init; }

    public NetworkMaintenanceStudy? Maintenance { get; init; }

    public DistrictStudy? Districts { get; init; }

    public SimulationStudy? Simulation { get; init; }

    /// <summary>Takes this version and a baseline through the same simulated years.</summary>
    public PairedSimulationStudy? SimulationComparison { get; init; }

    /// <summary>The system's indices alone, for a sweep or for an evaluation too long for a query.</summary>
    public ReliabilitySettings? Reliability { get; init; }

    /// <summary>Refuses at once what could only fail later. The solver checks the settings themselves.</summary>
    internal void RequireInputs(ResolvedVersion version)
    {
        if (Portfolio is not null)
            version.CompilePortfolio();
        else if (Districts is not null)
            version.RequireNetwork();
        else
            version.RequireNetwork().Topology.RequireRadial();
    }
}

internal sealed record PairedSimulationStudy
{
    public required string BaselineVersionId { get; init; }

    public required SimulationStudy Simulation { get; init; }
}

/// <summary>Plans the maintenance of a version's equipment, with section weights from its own sectors and protection.</summary>
internal sealed record NetworkMaintenanceStudy
{
    public required MaintenanceHorizon Horizon { get; init; }

    public MaintenanceMethod Method { get; init; }

    /// <summary>Points of the cost against SAIFI curve, evenly spaced from a beta of 0 to 1; 0 gives no curve.</summary>
    public int CurvePoints { get; init; }
}
