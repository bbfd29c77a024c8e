using GridPlan.Model.Networks;

namespace GridPlan.Formats.Tables;

internal static class DevicePlacement
{
    /// <summary>A table with one column of devices means the end nearer the source, which <c>from</c> need not be.</summary>
    public static Network AtSourceSide(Network network, Table lines)
    {
        var feeding = network.Topology.ParentLine;
        var reversed = Enumerable
            .Range(0, feeding.Length)
            .Where(bus => feeding[bus] >= 0 && network.Lines[feeding[bus]].From == network.Buses[bus].Id)
            .Select(bus => network.Lines[feeding[bus]])
            .Where(line => line.FromDevice != Device.None)
            .ToList();
        lines.Log.Conversions.Add(
            $"{lines.File}: each device sits at the end of its line that is nearer the source, and a tie's at its from end."
        );
        return reversed.Count == 0
            ? network
            : network.With(lines: reversed.Select(line => line with { FromDevice = Device.None, ToDevice = line.FromDevice }));
    }
}
