using GridPlan.Model.Networks;

namespace GridPlan.Analysis.Sectors;

/// <summary>The sectors of one area in depth-first order, and its lines grouped by the effect of their faults.</summary>
internal sealed class SectorTree
{
    private readonly int[] _sectorOfBus;
    private readonly int[] _sectorOfLine;
    private readonly int[] _groupOfLine;
    private readonly double[] _tieHours;
    private readonly Buffer<double> _ownKwByCurve;
    private readonly Buffer<double> _belowKwByCurve;
    private readonly bool _automationFails;

    public SectorTree(Area area, bool[]? extraSwitches = null, bool automationFails = false)
    {
        Area = area;
        _automationFails = automationFails;
        var size = area.Segments.Length;
        Sectors = new();
        Sites = new();
        Groups = new();
        _sectorOfBus = new int[size];
        _sectorOfLine = new int[size];
        _groupOfLine = new int[size];
        _ownKwByCurve = new();
        _belowKwByCurve = new();
        _tieHours = new double[area.TieHours.Length];
        Build(extraSwitches);
    }

    /// <summary>The same sectors for an area that has moved. They share their memory, so neither may be built again.</summary>
    public SectorTree(SectorTree origin, Area moved)
    {
        Area = moved;
        Sectors = origin.Sectors;
        Sites = origin.Sites;
        Groups = origin.Groups;
        _sectorOfBus = origin._sectorOfBus;
        _sectorOfLine = origin._sectorOfLine;
        _groupOfLine = origin._groupOfLine;
        _tieHours = origin._tieHours;
        _ownKwByCurve = origin._ownKwByCurve;
        _belowKwByCurve = origin._belowKwByCurve;
    }

    public Area Area { get; }

    public Buffer<Sector> Sectors { get; }

    public Buffer<FaultSite> Sites { get; }

    public Buffer<FaultGroup> Groups { get; }

    /// <summary>The position of the line whose device starts a sector, or of its source.</summary>
    public int TopOf(int sector) => Area.Start + Sectors[sector].TopOffset;

    public int SectorOfBus(int position) => _sectorOfBus[position - Area.Start];

    public int SectorOfLine(int position) => _sectorOfLine[position - Area.Start];

    /// <summary>Lines in parallel have a group each, of which this is the first.</summary>
    public int GroupOfLine(int position) => _groupOfLine[position - Area.Start];

    /// <summary>How long the tie with this end, an index into <see cref="Layout.TieEnds"/>, takes to close.</summary>
    public double TieHours(int end) => _tieHours[end - Area.FirstTieEnd];

    public double KwOnCurve(int sector, bool withBelow, int curve) =>
        (withBelow ? _belowKwByCurve : _ownKwByCurve)[sector * Area.CurveCount + curve];

    /// <summary>The tie ends in a sector and all below it.</summary>
    public (int First, int End) TieEndsBelow(int sector)
    {
        var (before, top) = (Area.TieEndsBefore, Sectors[sector].TopOffset);
        var end = Math.Min(Area.Layout.End[Area.Start + top] - Area.Start, before.Length - 1);
        return (Area.FirstTieEnd + before[top], Area.FirstTieEnd + before[end]);
    }

    /// <summary>The highest sector that is still joined to a faulted one after some hours.</summary>
    /// <param name="site">The fault.</param>
    /// <param name="hours">The time since the fault.</param>
    /// <param name="nextHours">Lowered to the time at which the answer changes.</param>
    public int TopOfFaultedZone(in FaultSite site, double hours, ref double nextHours)
    {
        for (var sector = site.Sector; ; sector = Sectors[sector].Parent)
        {
            for (; HoursToCutOff(sector) > hours; sector = Sectors[sector].SoonerAbove)
                nextHours = Math.Min(nextHours, Sectors[sector].Hours);
            if (sector == site.Clearing || HoursToOpen(sector, site) <= hours)
                return sector;
            nextHours = Math.Min(nextHours, HoursToOpen(sector, site));
        }
    }

    /// <summary>How long a sector's device takes after a fault. A breaker or recloser that failed to clear it is opened by hand.</summary>
    public double HoursToOpen(int index, in FaultSite site)
    {
        ref readonly var sector = ref Sectors[index];
        var hasFailed = index > site.Clearing && sector.Device is Device.Breaker or Device.Recloser && site.IsWithin(index, sector);
        return hasFailed ? Area.Segments[sector.TopOffset].ManualHours : sector.Hours;
    }

    /// <summary>Finds the sectors in one pass over the area.</summary>
    /// <param name="extraSwitches">By line: whether it gets a switch, where <see cref="SwitchInstallation"/> would put it.</param>
    public void Build(bool[]? extraSwitches)
    {
        Sectors.Clear();
        Sites.Clear();
        Groups.Clear();
        var (layout, start, segments) = (Area.Layout, Area.Start, Area.Segments);
        for (var offset = 0; offset < segments.Length; offset++)
        {
            ref readonly var segment = ref segments[offset];
            var (position, line) = (start + offset, layout.Line[start + offset]);
            int sector;
            if (line < 0)
            {
                sector = AddSector(-1, offset, Device.None, 0);
            }
            else
            {
                var above = offset == 0 ? -1 : _sectorOfBus[layout.Parent[position] - start];
                var upper = extraSwitches is not null && extraSwitches[line] ? Device.Switch : segment.Upper;
                sector = _sectorOfLine[offset] = upper == Device.None ? above : AddSector(above, offset, upper, segment.UpperHours);
                var spanned = Area.SwitchesSpanLines && (upper == Device.Switch || segment.Lower == Device.Switch);
                var site = spanned ? AddSite(upper == Device.Switch ? above : sector, offset) : SiteOf(sector);
                _groupOfLine[offset] =
                    segment.IsParallel ? AddParallelFaults(site, offset) : AddFault(site, segment.Failure, merges: true);
                if (segment.Lower != Device.None)
                    sector = AddSector(sector, offset, segment.Lower, segment.LowerHours);
            }

            _sectorOfBus[offset] = sector;
            ref var home = ref Sectors[sector];
            home.Own += segment.Load;
            home.Kva += segment.Kva;
            home.HasBuses = true;
        }

        for (var end = 0; end < _tieHours.Length; end++)
        {
            var hours = extraSwitches?[layout.TieEnds[Area.FirstTieEnd + end].Line] == true ? 0 : Area.TieHours[end];
            _tieHours[end] = _automationFails && double.IsFinite(hours) ? Area.TieHoursByHand[end] : hours;
        }

        SumUpwards();
        if (Area.CurveCount > 0)
            SumByCurve();
    }

    /// <summary>A clearing device is open from the start, however slow it is to operate.</summary>
    private double HoursToCutOff(int sector) => Sectors[sector].Clearing == sector ? 0 : Sectors[sector].Hours;

    private int AddSector(int parent, int offset, Device device, double switchingHours)
    {
        var index = Sectors.Count;
        var hours = _automationFails && device == Device.Switch ? Area.Segments[offset].ManualHours : device.HoursToAct(switchingHours);
        var clearing = parent < 0 || device.Clears() ? index : Sectors[parent].Clearing;
        var sooner = parent;
        if (clearing != index && hours > 0)
        {
            while (HoursToCutOff(sooner) >= hours)
                sooner = Sectors[sooner].SoonerAbove;
        }

        return Sectors.Add(
            new Sector
            {
                Parent = parent,
                End = index + 1,
                TopOffset = offset,
                Device = device,
                Hours = hours,
                Clearing = clearing,
                SoonerAbove = sooner,
                Site = -1,
            }
        );
    }

    private int AddSite(int sector, int spannedOffset) =>
        Sites.Add(
            new FaultSite
            {
                Sector = sector,
                Clearing = Sectors[sector].Clearing,
                SpannedOffset = spannedOffset,
                FirstGroup = -1,
            }
        );

    private int SiteOf(int sector)
    {
        ref var site = ref Sectors[sector].Site;
        return site >= 0 ? site : site = AddSite(sector, -1);
    }

    private int AddParallelFaults(int site, int offset)
    {
        var first = Groups.Count;
        foreach (ref readonly var failure in Area.FailuresAt(offset))
            AddFault(site, failure, merges: false);
        return first;
    }

    private int AddFault(int site, in LineFailure failure, bool merges)
    {
        Sites[site].TemporaryRate += failure.TemporaryRate;
        ref var first = ref Sites[site].FirstGroup;
        if (!merges || first < 0 || !Groups[first].TakesAsLongAs(failure))
            first = Groups.Add(
                new FaultGroup
                {
                    Site = site,
                    LocationHours = failure.LocationHours,
                    RepairHours = failure.RepairHours,
                    Next = first,
                }
            );
        ref var group = ref Groups[first];
        group.FailureRate += failure.Rate;
        group.Lines++;
        return first;
    }

    private void SumUpwards()
    {
        var sectors = Sectors.Span;
        for (var index = sectors.Length - 1; index >= 0; index--)
        {
            ref var sector = ref sectors[index];
            sector.Below += sector.Own;
            var next = index + 1;
            while (next < sectors.Length && sectors[next].Hours >= sector.Hours)
                next = sectors[next].SoonerNext;
            sector.SoonerNext = next;
            if (sector.Parent < 0)
                continue;
            ref var parent = ref sectors[sector.Parent];
            parent.Below += sector.Below;
            parent.End = Math.Max(parent.End, sector.End);
        }
    }

    private void SumByCurve()
    {
        var curves = Area.CurveCount;
        _ownKwByCurve.Reset(Sectors.Count * curves);
        _belowKwByCurve.Reset(Sectors.Count * curves);
        for (var offset = 0; offset < Area.Segments.Length; offset++)
        {
            ref readonly var segment = ref Area.Segments[offset];
            if (segment.Curve >= 0)
                _ownKwByCurve[_sectorOfBus[offset] * curves + segment.Curve] += segment.Load.Kw;
        }

        for (var entry = _ownKwByCurve.Count - 1; entry >= 0; entry--)
        {
            _belowKwByCurve[entry] += _ownKwByCurve[entry];
            if (entry >= curves)
                _belowKwByCurve[Sectors[entry / curves].Parent * curves + entry % curves] += _belowKwByCurve[entry];
        }
    }
}
