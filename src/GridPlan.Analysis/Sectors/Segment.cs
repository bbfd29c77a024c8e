using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Sectors;

/// <summary>The effective data of one position: a bus and the line that feeds it.</summary>
internal struct Segment
{
    public Load Load;
    public double Kva;

    /// <summary>Of the line that stands for the position. <see cref="Area.FailuresAt"/> has those of lines in parallel.</summary>
    public LineFailure Failure;

    /// <summary>How long the devices take to act.</summary>
    public double UpperHours;

    public double LowerHours;

    /// <summary>How long a breaker, recloser or switch takes once it has failed and is operated by hand.</summary>
    public double ManualHours;

    public Device Upper;
    public Device Lower;

    /// <summary>The bus's damage curve, or -1.</summary>
    public int Curve;

    /// <summary>Whether several lines feed the bus.</summary>
    public bool IsParallel;

    public void ReadBus(Bus bus, Assumptions assumptions, DamageCosts costs)
    {
        Kva = AssumedValues.ApparentKva(bus);
        Curve = costs.CurveOf(bus);
        Load = new Load(AssumedValues.Customers(bus, assumptions), assumptions.Conventions == Conventions.Literature ? Kva : bus.PKw ?? 0);
    }

    public void ReadLine(Network network, int line, LineFailure failure)
    {
        ((Upper, UpperHours), (Lower, LowerHours)) = Devices.Of(network, line);
        ManualHours = Devices.ManualHours(network, line);
        Failure = failure;
        IsParallel = network.Topology.ParallelGroupOf(line) is not null;
    }
}
