namespace GridPlan.Analysis.Sectors;

/// <summary>The sectors of a network with a changeable set of extra switches. For one thread; an area is rebuilt when next read.</summary>
/// <param name="compiled">The network.</param>
/// <param name="automationFails">Whether automatic switches take the manual time. The sectors, sites and groups stay the same.</param>
internal sealed class SectorForest(CompiledNetwork compiled, bool automationFails = false)
{
    private readonly SectorTree?[] _current = Array.ConvertAll(compiled.Areas, SectorTree? (area) => automationFails ? null : area.Tree);
    private readonly SectorTree?[] _own = new SectorTree?[compiled.Areas.Length];
    private bool[]? _extraSwitches;

    public SectorTree this[int area] => _current[area] ?? Rebuild(area);

    public SectorTree At(int position) => this[compiled.Layout.AreaOf[position]];

    public bool HasExtraSwitch(int line) => _extraSwitches is not null && _extraSwitches[line];

    /// <summary>Adds or removes an extra switch. The line must have room for one.</summary>
    public void SetSwitch(int line, bool installed)
    {
        if (HasExtraSwitch(line) == installed)
            return;
        (_extraSwitches ??= new bool[compiled.Network.Lines.Length])[line] = installed;
        var (area, otherArea) = compiled.AreasOfLine(line);
        _current[area] = _current[otherArea] = null;
    }

    private SectorTree Rebuild(int area)
    {
        _own[area]?.Build(_extraSwitches);
        return _current[area] = _own[area] ??= new SectorTree(compiled.Areas[area], _extraSwitches, automationFails);
    }
}
