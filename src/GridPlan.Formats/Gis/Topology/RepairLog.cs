using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Gis.Topology;

/// <summary>Keeps each repair for the report, and gives the import's log one sentence for each kind.</summary>
internal sealed class RepairLog(Ground ground)
{
    private readonly SortedDictionary<MapRepairKind, List<MapRepair>> _kept = [];

    public static string Distance(double metres) =>
        metres < 0.001 ? "less than 1 mm"
        : metres < 0.1 ? $"{metres * 1000:0} mm"
        : $"{metres:#,0.##} m";

    public void Add(MapRepairKind kind, string element, Place place, Vertex? at, string message)
    {
        if (!_kept.TryGetValue(kind, out var repairs))
            _kept[kind] = repairs = [];
        var position = at is { } vertex ? ground.Round(vertex) : ((double X, double Y)?)null;
        repairs.Add(
            new()
            {
                Kind = kind,
                Element = element,
                Source = (place with { File = Path.GetFileName(place.File) }).ToString(),
                Message = message,
                X = position?.X,
                Y = position?.Y,
            }
        );
    }

    public void Add(MapRepairKind kind, Edge edge, Vertex? at, string message) => Add(kind, edge.Id, edge.Place, at, message);

    public void Report(string file, ImportLog log)
    {
        foreach (var (kind, repairs) in _kept)
        {
            log.Repairs.AddRange(repairs);
            var elements = Spelling.List([.. repairs.Select(repair => repair.Element).Distinct()]);
            if (Doubt(kind) is { } doubt)
                log.Warn(new Place(file), $"{doubt} ({repairs.Count:N0}): {elements}.");
            else if (Mending(kind) is { } mending)
                log.Conversions.Add($"{mending} ({repairs.Count:N0}).");
        }
    }

    // The network reports its loops and islands itself.
    private static string? Doubt(MapRepairKind kind) =>
        kind switch
        {
            MapRepairKind.LeftOut => "Features that lie on no line or lead nowhere were left out",
            MapRepairKind.SwitchBypassed => "Open switches that would cut customers off were taken to lie beside the line",
            MapRepairKind.KeptApart => "Lines that meet were kept apart, as joining them would close a loop",
            MapRepairKind.SideGuessed => "Switches at a junction were put on the line that branches off",
            MapRepairKind.AwayFromNode => "Lines are drawn away from the nodes that their columns name, and follow the columns",
            _ => null,
        };

    private static string? Mending(MapRepairKind kind) =>
        kind switch
        {
            MapRepairKind.Dropped => "Duplicates and lines without length were dropped",
            MapRepairKind.TieRecovered => "Open switches with a loose side were joined to the line at their position, as ties",
            MapRepairKind.Moved => "Points beside a line were put on it",
            MapRepairKind.Split => "Lines were split where another ends on them",
            MapRepairKind.Snapped => "Line ends were snapped together",
            _ => null,
        };
}
