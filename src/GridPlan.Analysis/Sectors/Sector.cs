using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Sectors;

/// <summary>A largest connected part with no device inside it. Sectors refer to each other by their index in one tree.</summary>
internal struct Sector
{
    /// <summary>-1 for the first sector of an area.</summary>
    public int Parent;

    /// <summary>The sectors below this one run up to here.</summary>
    public int End;

    /// <summary>The position of the line whose device starts the sector, or of its source, less the start of the area.</summary>
    public int TopOffset;

    /// <summary>The device that starts the sector; none for a source.</summary>
    public Device Device;

    /// <summary>How long that device takes to act.</summary>
    public double Hours;

    /// <summary>False for a line with a device at each end.</summary>
    public bool HasBuses;

    /// <summary>The sector, this or one above, whose device or source clears this one's faults.</summary>
    public int Clearing;

    /// <summary>The nearest sector above that is cut off sooner after a fault here. Unused where this one is cut off at once.</summary>
    public int SoonerAbove;

    /// <summary>The next sector in order whose device acts sooner.</summary>
    public int SoonerNext;

    /// <summary>Its entry in <see cref="SectorTree.Sites"/>, or -1 if it holds no line.</summary>
    public int Site;

    public Load Own;

    /// <summary>Its own load and that of every sector below.</summary>
    public Load Below;

    /// <summary>The sum of its own apparent loads.</summary>
    public double Kva;
}

/// <summary>The lines whose faults are isolated alike: those of a sector, or one line that a switch spans.</summary>
internal struct FaultSite
{
    /// <summary>The sector of the fault; the upper one for a spanned line.</summary>
    public int Sector;

    /// <summary>The sector whose device or source clears the fault. Any clearing device between the two has failed.</summary>
    public int Clearing;

    /// <summary>The position of the spanned line less the start of the area, or -1.</summary>
    public int SpannedOffset;

    /// <summary>The start of its chain in <see cref="SectorTree.Groups"/>.</summary>
    public int FirstGroup;

    /// <summary>Temporary faults a year, of all its lines.</summary>
    public double TemporaryRate;

    /// <summary>Whether a sector's device is a switch on the faulted line itself, and so isolates nothing.</summary>
    public readonly bool Bridges(in Sector sector) => sector.TopOffset == SpannedOffset && sector.Device == Device.Switch;

    /// <summary>Whether the fault lies in a sector or below it.</summary>
    public readonly bool IsWithin(int index, in Sector sector) => index <= Sector && Sector < sector.End;
}

/// <summary>Lines of one site whose faults take the same times to find and to repair.</summary>
internal struct FaultGroup
{
    public int Site;
    public double LocationHours;
    public double RepairHours;
    public double FailureRate;
    public int Lines;

    /// <summary>The site's next group, or -1.</summary>
    public int Next;

    /// <summary>The first stage of an outage that takes any time.</summary>
    public readonly int FirstStage => LocationHours > 0 ? 0 : 1;

    public readonly bool TakesAsLongAs(in LineFailure failure) =>
        RepairHours == failure.RepairHours && LocationHours == failure.LocationHours;
}
