using GridPlan.Analysis.Sectors;

namespace GridPlan.Analysis.Restoration;

/// <summary>
/// Restoration without electrical limits. Each subtree that hangs from the faulted zone is dead or re-supplied as a whole,
/// so a fault costs only its zone's frontier and the ties below it, whatever the size of the feeder. For one thread.
/// </summary>
internal sealed class ConnectivityRestoration(Layout layout)
{
    // The parts that a fault cuts a network into. Subtrees below the zone are numbered after these.
    private const int Zone = -1,
        Supplied = 0,
        AboveZone = 1;

    private readonly Buffer<Part> _parts = new();
    private readonly Buffer<int> _partOfEnd = new();

    /// <summary>A node of a union-find forest.</summary>
    private record struct Part(int Sector, int JoinedTo);

    public void Plan(SectorTree tree, in FaultSite site, bool closesTies, Outage outage)
    {
        var clearing = site.Clearing;
        outage.Clear();
        outage.Include(tree, clearing, withBelow: true);
        outage.EndStage(0);
        for (double hours = 0, next; hours < double.PositiveInfinity; hours = next)
        {
            next = double.PositiveInfinity;
            var top = tree.TopOfFaultedZone(site, hours, ref next);

            // What lies between a blown fuse and the zone stays dead until the fuse is replaced.
            var dead = top != clearing && tree.Sectors[clearing].Hours > hours ? clearing : top;
            if (dead != top)
                next = Math.Min(next, tree.Sectors[clearing].Hours);

            if (closesTies && HasClosableTie(tree, dead, hours, ref next))
            {
                Partition(tree, site, dead, top, hours, ref next);
                JoinOverTies(tree, dead, hours);
                if (Find(AboveZone) == Supplied)
                    dead = top;
                for (var part = AboveZone + 1; part < _parts.Count; part++)
                {
                    if (Find(part) == Supplied)
                        outage.Exclude(tree, _parts[part].Sector);
                }
            }

            outage.Include(tree, dead, withBelow: true);
            outage.EndStage(hours);
        }
    }

    private static bool HasClosableTie(SectorTree tree, int dead, double hours, ref double nextHours)
    {
        var (found, (first, last)) = (false, tree.TieEndsBelow(dead));
        for (var end = first; end < last; end++)
        {
            if (tree.TieHours(end) <= hours)
                found = true;
            else if (tree.TieHours(end) < nextHours)
                nextHours = tree.TieHours(end);
        }

        return found;
    }

    /// <summary>Finds the part that each tie end of the dead load lies in.</summary>
    private void Partition(SectorTree tree, in FaultSite site, int dead, int top, double hours, ref double nextHours)
    {
        var (first, last) = tree.TieEndsBelow(dead);
        _partOfEnd.Reset(last - first);
        _parts.Clear();
        _parts.Add(new Part(-1, Supplied));
        _parts.Add(new Part(dead, AboveZone));
        Assign(dead, AboveZone);
        Assign(top, Zone);
        for (var index = top + 1; index < tree.Sectors[top].End;)
        {
            ref readonly var sector = ref tree.Sectors[index];
            if (sector.Hours > hours)
            {
                (nextHours, index) = (Math.Min(nextHours, sector.Hours), sector.SoonerNext);
            }
            else if (site.Bridges(sector) || site.IsWithin(index, sector))
            {
                index++;
            }
            else
            {
                if (Assign(index, _parts.Count))
                    _parts.Add(new Part(index, _parts.Count));
                index = sector.End;
            }
        }

        bool Assign(int subtree, int part)
        {
            var (from, until) = tree.TieEndsBelow(subtree);
            for (var end = from; end < until; end++)
                _partOfEnd[end - first] = part;
            return until > from;
        }
    }

    private void JoinOverTies(SectorTree tree, int dead, double hours)
    {
        var (first, last) = tree.TieEndsBelow(dead);
        for (var end = first; end < last; end++)
        {
            var twin = layout.TieEnds[end].Twin;
            var (near, far) = (_partOfEnd[end - first], twin >= first && twin < last ? _partOfEnd[twin - first] : Supplied);
            if (near == Zone || far == Zone || tree.TieHours(end) > hours)
                continue;
            (near, far) = (Find(near), Find(far));
            _parts[Math.Max(near, far)].JoinedTo = Math.Min(near, far);
        }
    }

    private int Find(int part)
    {
        while (_parts[part].JoinedTo != part)
            part = _parts[part].JoinedTo = _parts[_parts[part].JoinedTo].JoinedTo;
        return part;
    }
}
