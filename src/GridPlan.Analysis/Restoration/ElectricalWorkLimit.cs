using GridPlan.Analysis.Sectors;
using GridPlan.Model;

namespace GridPlan.Analysis.Restoration;

/// <summary>Refuses a network whose electrical restoration could take hours.</summary>
internal static class ElectricalWorkLimit
{
    private const double MostBusVisits = 1e11;

    // Putting a sector out and back costs about as much as this many buses of a power flow.
    private const double BusVisitsPerSector = 20;

    /// <summary>A fault above a tie can cost a power flow of its area for each sector below it.</summary>
    /// <param name="compiled">The network.</param>
    /// <param name="checksEveryFault">Whether faults with no tie below them need power flows too.</param>
    public static void Require(CompiledNetwork compiled, bool checksEveryFault)
    {
        foreach (var area in compiled.Areas)
        {
            var (tree, busVisits) = (area.Tree, 0.0);
            for (var sector = 0; sector < tree.Sectors.Count; sector++)
            {
                busVisits += AtStake(tree, sector) * area.Segments.Length;
                busVisits += AtStake(tree, tree.Sectors[sector].Clearing) * BusVisitsPerSector;
                if (compiled.Network.Assumptions.ProtectionSuccess < 1)
                    busVisits += AtStake(tree, 0) * BusVisitsPerSector;
            }

            if (busVisits <= MostBusVisits)
                continue;
            throw new InvalidInputException(
                $"The circuit of bus '{compiled.Grid.BusId(area.Start)}' is too large for electrical restoration: "
                    + $"it has {tree.Sectors.Count:N0} sectors on {area.Segments.Length:N0} buses.",
                "Use connectivity restoration, or leave out devices that are never operated."
            );
        }

        double AtStake(SectorTree tree, int sector)
        {
            var (first, last) = tree.TieEndsBelow(sector);
            return checksEveryFault || last > first ? tree.Sectors[sector].End - sector : 0;
        }
    }
}
