namespace GridPlan.Analysis.Sectors;

/// <summary>The sector of every bus and line. A sector is a largest connected part with no device inside it.</summary>
public sealed record SectorMap
{
    /// <summary>Sectors are numbered from 0 up to this.</summary>
    public int Count { get; init; }

    /// <summary>In the order of the network's buses; -1 for one on an island, which is left out.</summary>
    public IReadOnlyList<int> OfBus { get; init; } = [];

    /// <summary>In the order of the network's lines; -1 for a tie or a line of an island.</summary>
    public IReadOnlyList<int> OfLine { get; init; } = [];

    internal static SectorMap Of(CompiledNetwork compiled)
    {
        var (layout, count) = (compiled.Layout, 0);
        var (ofBus, ofLine) = (new int[compiled.Network.Buses.Length], new int[compiled.Network.Lines.Length]);
        Array.Fill(ofBus, -1);
        Array.Fill(ofLine, -1);
        foreach (var area in compiled.Areas)
        {
            for (var position = area.Start; position < area.Start + area.Segments.Length; position++)
            {
                ofBus[layout.Bus[position]] = count + area.Tree.SectorOfBus(position);
                foreach (var line in layout.LinesAt(position))
                    ofLine[line] = count + area.Tree.SectorOfLine(position);
            }

            count += area.Tree.Sectors.Count;
        }

        return new SectorMap
        {
            Count = count,
            OfBus = ofBus,
            OfLine = ofLine,
        };
    }
}
